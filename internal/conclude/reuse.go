// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// ApplyREUSE adds to each file what its .license file, REUSE.toml and dep5 say.
// That goes into the conclusion and the copyright text, and never into
// LicenseInfoInFile.
func (l *Licenses) ApplyREUSE(v *draft.Tree) {
	var project reuse.Project
	sidecars := map[*draft.File]*draft.File{}
	for i := range v.Entries {
		e := &v.Entries[i]
		if !e.IsREUSEData {
			continue
		}
		if name, ok := strings.CutSuffix(e.Name, reuse.SidecarSuffix); ok && v.Find(name) != nil {
			sidecars[v.Find(name)] = e
		}
		if !reuse.Wants(e.Name) {
			continue
		}
		if e.Size > l.MaxParseBytes {
			l.Refuse(v, "", fmt.Errorf("%s: %w", e.Name, &limit.Error{What: "bytes in a manifest", Max: l.MaxParseBytes, Flag: "max-parse-bytes"}))
			continue
		}
		for _, warning := range project.Add(e.Name, e.Content) {
			l.Warnf("%s: %s", e.Path(), warning)
		}
	}
	if project.Empty() && len(sidecars) == 0 {
		return
	}
	for id, text := range project.Refs {
		l.define(spdx.ExtractedLicense{ID: id, Text: text, Comment: "REUSE data gives this as a license, and it is no license expression."}, extracted)
	}
	shared := map[string]string{} // one annotation may speak for a whole tree
	share := func(s string) string {
		if _, known := shared[s]; !known {
			shared[s] = s
		}
		return shared[s]
	}
	for i := range v.Entries {
		e := &v.Entries[i]
		if sidecars[e] == nil && (project.Empty() || !reuse.Covered(e.Name)) {
			continue
		}
		if infos, replace := reuseInfo(&project, e, sidecars[e]); len(infos) > 0 {
			l.applyInfo(e, infos, replace)
			out := e.Out
			out.CopyrightText, out.Comment, out.LicenseComments = share(out.CopyrightText), share(out.Comment), share(out.LicenseComments)
		}
		if extra := sidecars[e]; extra != nil {
			e.Out.Contributors = prose.Distinct(e.Out.Contributors, extra.Out.Contributors)
			e.Out.AttributionTexts = prose.Distinct(e.Out.AttributionTexts, extra.Out.AttributionTexts)
		}
	}
}

// WithoutAnnotations returns the facts of REUSE.toml or dep5 as they bear on that
// file. Only its comments are about itself, and the rest is about other files.
func WithoutAnnotations(f *scan.File) *scan.File {
	comments, number := map[int32]bool{}, int32(0)
	for line := range bytes.Lines(textenc.Decode(f.Content)) {
		if number++; bytes.HasPrefix(bytes.TrimSpace(line), []byte("#")) {
			comments[number] = true
		}
	}
	own := *f
	found := &own.Detected
	found.Copyrights = slices.DeleteFunc(slices.Clone(found.Copyrights), func(c detect.Copyright) bool { return !comments[c.Line] })
	found.Licenses = slices.Clone(found.Licenses)
	for i, finding := range found.Licenses {
		found.Licenses[i].Quoted = finding.Quoted || !comments[finding.StartLine]
	}
	return &own
}

// reuseInfo returns what others say of a file, and whether that replaces what it
// says itself.
func reuseInfo(project *reuse.Project, e, sidecar *draft.File) (infos []reuse.Info, replace bool) {
	query := reuse.Query{Name: e.Name, HasLicense: e.Stated.Tagged, HasCopyright: len(e.Detected.Copyrights) > 0}
	if sidecar != nil {
		query.HasLicense, query.HasCopyright = sidecar.Stated.Concluded != "", len(sidecar.Detected.Copyrights) > 0
	}
	if p := projectOf(e.Owner); p != p.Tree.Root {
		query.Boundary = p.Folder
	}
	infos, replace = project.Lookup(query)
	if sidecar != nil && !replace {
		return append(infos, reuse.Info{Source: sidecar.Name, License: sidecar.Stated.Concluded, Copyrights: sidecar.Copyrights()}), true
	}
	return infos, replace
}

func (l *Licenses) applyInfo(e *draft.File, infos []reuse.Info, replace bool) {
	var findings []spdx.Finding
	var copyrights, licenseSources, copyrightSources []string
	for _, info := range infos {
		if info.License != "" {
			findings = append(findings, spdx.Finding{License: info.License, Method: spdx.MethodTag})
			licenseSources = append(licenseSources, e.Owner.Tree.DocumentName(info.Source))
		}
		if len(info.Copyrights) > 0 {
			copyrights = append(copyrights, info.Copyrights...)
			copyrightSources = append(copyrightSources, e.Owner.Tree.DocumentName(info.Source))
		}
	}
	if len(copyrights) > 0 {
		if !replace {
			copyrights = append(e.Copyrights(), copyrights...)
		}
		e.Out.CopyrightText = l.Cut(strings.Join(prose.Distinct(copyrights), "\n"))
		e.Out.Comment = prose.JoinLines(e.Out.Comment, reuseReason("Copyright", copyrightSources, replace, len(e.Detected.Copyrights) > 0))
	}
	if len(findings) > 0 && !l.None {
		if !replace {
			findings = slices.Concat(e.Out.Findings, findings)
		}
		if concluded := l.summarize(findings).Concluded; concluded != "" {
			concludeAs(e, concluded, reuseReason("Concluded", licenseSources, replace, e.Stated.Concluded != ""))
			e.Overridden = true
		}
	}
}

func reuseReason(what string, sources []string, replace, hasOwn bool) string {
	reason := what + " from the REUSE data in " + prose.Listing(sources)
	switch {
	case hasOwn && replace:
		return reason + ", which takes precedence over the file's own."
	case hasOwn:
		return reason + ", and from the file itself."
	}
	return reason + "."
}
