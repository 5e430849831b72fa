// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package explain

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap/search"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/spdx"
)

// libraryMark is a library that a file names, and by what.
type libraryMark struct {
	Name    string `json:"name"`
	Version string `json:"version,omitempty"`
	Line    int    `json:"line,omitempty"`
	By      string `json:"by"`
}

// librariesIn returns the libraries that a file names. For a source map, it
// replaces the result by what the map's sources say, as a scan does.
func librariesIn(name string, content []byte, result *detect.Result, detector *detect.Detector) (all []libraryMark, isMap bool) {
	run := probe.Start([]probe.Probe{library.Probe, sourcemap.Probe}, filepath.ToSlash(name), content[:min(len(content), stream.ChunkBytes)])
	for chunk := range slices.Chunk(content, stream.ChunkBytes) {
		run.Take(chunk)
	}
	for _, mark := range run.Marks() {
		switch mark := mark.(type) {
		case library.Mark:
			all = append(all, libraryMark{mark.Library.Name, mark.Version, mark.Line, "a mark in the table of libraries"})
		case library.Claim:
			isKnown := slices.ContainsFunc(all, func(m libraryMark) bool { return m.Version == mark.Version })
			if mark.Name != "" && mark.Version != "" && !isKnown {
				all = append(all, libraryMark{mark.Name, mark.Version, mark.Line, "its own words"})
			}
		case sourcemap.Map:
			var modules []sourcemap.Module
			*result, modules = search.Sources(mark, *result, detector.Detect)
			for _, m := range modules {
				all = append(all, libraryMark{m.Name, m.Version, 0, "the path of a source"})
			}
			isMap = true
		}
	}
	return all, isMap
}

func (p *page) libraries(all []libraryMark) {
	p.heading("Libraries", len(all))
	for _, m := range all {
		title := strings.TrimSpace(m.Name + " " + m.Version)
		if m.Line > 0 {
			p.line("  line %d: %s, by %s", m.Line, title, m.By)
		} else {
			p.line("  %s, by %s", title, m.By)
		}
	}
}

// copies writes the evidence for each copied package that has files.
func (p *page) copies(packages []*spdx.Package) {
	packages = slices.DeleteFunc(slices.Clone(packages), func(c *spdx.Package) bool { return !c.FilesAnalyzed || c.FirstParty || c.Comment == "" })
	p.heading("Packages in it, and how each is known", len(packages))
	for _, c := range packages {
		p.line("  %s %s", c.Name, c.Version)
		p.wrapped("    ", c.Comment, 0)
	}
}
