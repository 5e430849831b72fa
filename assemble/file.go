// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

const notConcluded = "No license is concluded, as the document's creator asked."

// describeFiles fills in what each file of a volume says, and what REUSE data
// says of it (clause 8).
func (b *builder) describeFiles(v *volume) {
	for i := range v.entries {
		b.describeFile(&v.entries[i])
	}
	b.applyREUSE(v)
}

func (b *builder) describeFile(e *entry) {
	if e.speaksForOthers && reuse.Wants(e.Name) {
		e.File = withoutAnnotations(e.File)
	}
	found, out := &e.Detected, e.out
	out.Types, out.Checksums, out.Findings = found.Types, e.Checksums, found.Licenses
	if found.Extra != nil {
		b.describeExtra(e, found.Extra)
	}
	e.verdict, out.CopyrightText = notSearched, spdx.NoAssertion
	if found.Searched {
		e.verdict, out.CopyrightText = b.licenses.judge(out.Findings), spdx.None
	}
	switch len(found.Copyrights) {
	case 0:
	case 1:
		out.CopyrightText = b.cut(found.Copyrights[0].Text)
	default:
		out.CopyrightText = b.cut(strings.Join(e.copyrights(), "\n"))
	}
	out.LicenseInfoInFile, out.LicenseConcluded = e.verdict.info, spdx.NoAssertion
	switch {
	case b.Conclude != ConcludeNone:
		out.LicenseConcluded = cmp.Or(e.verdict.concluded, spdx.NoAssertion)
		out.LicenseComments = joinLines(e.verdict.comment, out.LicenseComments)
	case len(out.Findings) > 0:
		out.LicenseComments = joinLines(e.verdict.notes, out.LicenseComments, notConcluded)
	}
	if e.Content == nil {
		return
	}
	if isNoticeFile(e.Name) && b.text(e) != "" {
		out.AttributionTexts = []string{b.text(e)}
	}
	if e.inLicenses {
		b.licenses.defineFromFolder(reuse.LicenseID(e.Name), e)
	}
}

func (e *entry) copyrights() []string {
	statements := make([]string, len(e.Detected.Copyrights))
	for i, c := range e.Detected.Copyrights {
		statements[i] = c.Text
	}
	return statements
}

// conclude sets a file's concluded license from outside the file, with the reason.
func (e *entry) conclude(license, reason string) {
	// The verdict's own reasons are about the conclusion that this one replaces.
	tagged := strings.TrimPrefix(strings.TrimPrefix(e.out.LicenseComments, e.verdict.comment), "\n")
	e.out.LicenseConcluded, e.out.LicenseComments = license, joinLines(e.verdict.notes, tagged, reason)
}

func (b *builder) describeExtra(e *entry, extra *detect.Extra) {
	out := e.out
	out.Contributors, out.Notice, out.AttributionTexts = extra.Contributors, extra.Notice, extra.Attributions
	for _, warning := range extra.Warnings {
		b.warnf("%s: %s", e.path(), warning)
	}
	b.applyTags(e, extra.Tags)
	for _, s := range extra.Snippets {
		s.LicenseInfoInSnippet = b.licenses.normalList(s.LicenseInfoInSnippet)
		if s.LicenseConcluded = b.licenses.normal(s.LicenseConcluded); b.Conclude == ConcludeNone && s.LicenseConcluded != "" {
			s.LicenseConcluded, s.LicenseComments = spdx.NoAssertion, joinLines(s.LicenseComments, notConcluded)
		}
		b.addSnippet(e, s)
	}
}

func (b *builder) addSnippet(e *entry, s spdx.Snippet) {
	s.File = e.out
	if s.ID == "" {
		s.ID = b.ids.derive("SPDXRef-Snippet-", fmt.Sprint(e.path(), "\x00", s.Bytes), 8)
	}
	b.doc.Snippets = append(b.doc.Snippets, s)
}

// applyTags applies the SPDX-File… tags (annex H). Those for what the scan
// measures itself, such as the name and the checksum, are passed over.
func (b *builder) applyTags(e *entry, tags []detect.Tag) {
	out := e.out
	var comments, licenseComments []string
	for _, tag := range tags {
		skip := func(why string) {
			b.warnf("%s: line %d: SPDX-%s is not applied: %s", e.path(), tag.Line, tag.Name, why)
		}
		switch name := strings.ToLower(tag.Name); name {
		case "filecomment":
			comments = append(comments, tag.Value)
		case "licensecomments":
			licenseComments = append(licenseComments, tag.Value)
		case "licenseconcluded":
			// The author's conclusion counts like a tag. It cannot hide what else is there.
			if license := b.licenses.parse(tag.Value); license != nil {
				out.Findings = append(slices.Clip(out.Findings), spdx.Finding{
					License: license.String(), Text: "SPDX-" + tag.Name + ": " + tag.Value,
					StartLine: tag.Line, EndLine: tag.Line, Method: spdx.MethodTag, Confidence: 100,
				})
			}
		case "filedependency":
			v := e.owner.volume
			other := cmp.Or(v.find(path.Join(folderOf(e.Name), tag.Value)), v.find(path.Join(e.owner.folder, tag.Value)))
			if other == nil {
				skip(fmt.Sprintf("there is no file %.80q", tag.Value))
			} else if !slices.Contains(out.Dependencies, other.out) {
				out.Dependencies = append(out.Dependencies, other.out)
			}
		case "artifactofprojectname":
			out.ArtifactOf = append(out.ArtifactOf, spdx.Project{Name: tag.Value})
		case "artifactofprojecthomepage", "artifactofprojecturi":
			switch last := len(out.ArtifactOf) - 1; {
			case last < 0 || config.CheckURL(tag.Value) != nil:
				skip("it must be a URL, and follow SPDX-ArtifactOfProjectName")
			case name == "artifactofprojecturi":
				out.ArtifactOf[last].URI = tag.Value
			default:
				out.ArtifactOf[last].HomePage = tag.Value
			}
		}
	}
	out.Comment = joinLines(out.Comment, b.cut(strings.Join(comments, "\n")))
	out.LicenseComments = b.cut(strings.Join(licenseComments, "\n"))
}
