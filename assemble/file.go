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
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// describeFiles fills in what each file of a tree says, and what REUSE data
// says of it (clause 8).
func (b *builder) describeFiles(v *draft.Tree) {
	for i := range v.Entries {
		b.describeFile(&v.Entries[i])
	}
	b.licenses.ApplyREUSE(v)
}

func (b *builder) describeFile(e *draft.File) {
	if e.IsREUSEData && reuse.Wants(e.Name) {
		e.File = conclude.WithoutAnnotations(e.File)
	}
	found, out := &e.Detected, e.Out
	out.Types, out.Checksums, out.Findings = found.Types, e.Checksums, found.Licenses
	if found.Extra != nil {
		b.describeExtra(e, found.Extra)
	}
	if out.CopyrightText = spdx.NoAssertion; found.Searched {
		out.CopyrightText = spdx.None
	}
	switch len(found.Copyrights) {
	case 0:
	case 1:
		out.CopyrightText = b.draft.Cut(found.Copyrights[0].Text)
	default:
		out.CopyrightText = b.draft.Cut(strings.Join(e.Copyrights(), "\n"))
	}
	b.noteChangedTerms(e)
	b.licenses.ConcludeFile(e)
	if e.Content != nil && pathrole.IsNoticeFile(e.Name) && b.draft.Text(e) != "" {
		out.AttributionTexts = []string{b.draft.Text(e)}
	}
}

func (b *builder) describeExtra(e *draft.File, extra *detect.Extra) {
	out := e.Out
	out.Contributors, out.Notice, out.AttributionTexts = extra.Contributors, extra.Notice, extra.Attributions
	for _, warning := range extra.Warnings {
		b.draft.Warnf("%s: %s", e.Path(), warning)
	}
	b.applyTags(e, extra.Tags)
	for _, s := range extra.Snippets {
		b.draft.AddSnippet(e, b.licenses.ConcludeSnippet(s))
	}
}

// applyTags applies the SPDX-File… tags (annex H). Those for what the scan
// measures itself, such as the name and the checksum, are passed over.
func (b *builder) applyTags(e *draft.File, tags []detect.Tag) {
	out := e.Out
	var comments, licenseComments []string
	for _, tag := range tags {
		skip := func(why string) {
			b.draft.Warnf("%s: line %d: SPDX-%s is not applied: %s", e.Path(), tag.Line, tag.Name, why)
		}
		switch name := strings.ToLower(tag.Name); name {
		case "filecomment":
			comments = append(comments, tag.Value)
		case "licensecomments":
			licenseComments = append(licenseComments, tag.Value)
		case "licenseconcluded":
			// The author's conclusion counts like a tag. It cannot hide what else is there.
			if license := b.licenses.Parse(tag.Value); license != nil {
				out.Findings = append(slices.Clip(out.Findings), spdx.Finding{
					License: license.String(), Text: "SPDX-" + tag.Name + ": " + tag.Value,
					StartLine: tag.Line, EndLine: tag.Line, Method: spdx.MethodTag, Confidence: 100,
				})
			}
		case "filedependency":
			v := e.Owner.Tree
			other := cmp.Or(v.Find(path.Join(draft.FolderOf(e.Name), tag.Value)), v.Find(path.Join(e.Owner.Folder, tag.Value)))
			if other == nil {
				skip(fmt.Sprintf("there is no file %.80q", tag.Value))
			} else if !slices.Contains(out.Dependencies, other.Out) {
				out.Dependencies = append(out.Dependencies, other.Out)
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
	out.Comment = joinLines(out.Comment, b.draft.Cut(strings.Join(comments, "\n")))
	out.LicenseComments = b.draft.Cut(strings.Join(licenseComments, "\n"))
}
