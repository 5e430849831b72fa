// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// applyREUSE adds to each file what its .license file, REUSE.toml and dep5 say.
// That goes into the conclusion and the copyright text, and never into
// LicenseInfoInFile.
func (b *builder) applyREUSE(v *volume) {
	var project reuse.Project
	sidecars := map[*entry]*entry{}
	for i := range v.entries {
		e := &v.entries[i]
		if !e.speaksForOthers {
			continue
		}
		if name, ok := strings.CutSuffix(e.Name, reuse.SidecarSuffix); ok && v.find(name) != nil {
			sidecars[v.find(name)] = e
		}
		if !reuse.Wants(e.Name) {
			continue
		}
		if e.Size > b.MaxParseBytes {
			b.refuse(v.prefix, fmt.Errorf("%s: %w", e.Name, &limit.Error{What: "bytes in a manifest", Max: b.MaxParseBytes, Flag: "max-parse-bytes"}))
			continue
		}
		for _, warning := range project.Add(e.Name, e.Content) {
			b.warnf("%s: %s", e.path(), warning)
		}
	}
	if project.Empty() && len(sidecars) == 0 {
		return
	}
	for id, text := range project.Refs {
		b.licenses.define(spdx.ExtractedLicense{ID: id, Text: text, Comment: "REUSE data gives this as a license, and it is no license expression."}, extracted)
	}
	shared := map[string]string{} // one annotation may speak for a whole tree
	share := func(s string) string {
		if _, known := shared[s]; !known {
			shared[s] = s
		}
		return shared[s]
	}
	for i := range v.entries {
		e := &v.entries[i]
		if sidecars[e] == nil && (project.Empty() || !reuse.Covered(e.Name)) {
			continue
		}
		if infos, replace := reuseInfo(&project, e, sidecars[e]); len(infos) > 0 {
			b.applyInfo(e, infos, replace)
			out := e.out
			out.CopyrightText, out.Comment, out.LicenseComments = share(out.CopyrightText), share(out.Comment), share(out.LicenseComments)
		}
		if extra := sidecars[e]; extra != nil {
			e.out.Contributors = distinct(e.out.Contributors, extra.out.Contributors)
			e.out.AttributionTexts = distinct(e.out.AttributionTexts, extra.out.AttributionTexts)
		}
	}
}

// withoutAnnotations returns the facts of REUSE.toml or dep5 as they bear on that
// file. Only its comments are about itself, and the rest is about other files.
func withoutAnnotations(f *scan.File) *scan.File {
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
func reuseInfo(project *reuse.Project, e, sidecar *entry) (infos []reuse.Info, replace bool) {
	query := reuse.Query{Name: e.Name, HasLicense: e.verdict.tagged, HasCopyright: len(e.Detected.Copyrights) > 0}
	if sidecar != nil {
		query.HasLicense, query.HasCopyright = sidecar.verdict.concluded != "", len(sidecar.Detected.Copyrights) > 0
	}
	if e.owner != e.owner.volume.root {
		query.Boundary = e.owner.folder
	}
	infos, replace = project.Lookup(query)
	if sidecar != nil && !replace {
		return append(infos, reuse.Info{Source: sidecar.Name, License: sidecar.verdict.concluded, Copyrights: sidecar.copyrights()}), true
	}
	return infos, replace
}

func (b *builder) applyInfo(e *entry, infos []reuse.Info, replace bool) {
	var findings []spdx.Finding
	var copyrights, licenseSources, copyrightSources []string
	for _, info := range infos {
		if info.License != "" {
			findings = append(findings, spdx.Finding{License: info.License, Method: spdx.MethodTag})
			licenseSources = append(licenseSources, e.owner.volume.documentName(info.Source))
		}
		if len(info.Copyrights) > 0 {
			copyrights = append(copyrights, info.Copyrights...)
			copyrightSources = append(copyrightSources, e.owner.volume.documentName(info.Source))
		}
	}
	if len(copyrights) > 0 {
		if !replace {
			copyrights = append(e.copyrights(), copyrights...)
		}
		e.out.CopyrightText = b.cut(strings.Join(distinct(copyrights), "\n"))
		e.out.Comment = joinLines(e.out.Comment, reuseReason("Copyright", copyrightSources, replace, len(e.Detected.Copyrights) > 0))
	}
	if len(findings) > 0 && b.Conclude != ConcludeNone {
		if !replace {
			findings = slices.Concat(e.out.Findings, findings)
		}
		if concluded := b.licenses.judge(findings).concluded; concluded != "" {
			e.conclude(concluded, reuseReason("Concluded", licenseSources, replace, e.verdict.concluded != ""))
			e.settled = true
		}
	}
}

func reuseReason(what string, sources []string, replace, hasOwn bool) string {
	reason := what + " from the REUSE data in " + listing(sources)
	switch {
	case hasOwn && replace:
		return reason + ", which takes precedence over the file's own."
	case hasOwn:
		return reason + ", and from the file itself."
	}
	return reason + "."
}
