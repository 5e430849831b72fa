// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package apply

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// A name in the config may leave out an archive's top folder, so that one config
// serves the checkout and every release.

// findFile returns the file that the config names, or nil.
func (a *Config) findFile(name string) *draft.File { return findIn(a.Trees, name, a.Root().Folder) }

func findIn(trees []*draft.Tree, name, top string) *draft.File {
	for _, whole := range []string{name, top + name} {
		for _, v := range trees {
			if rest, ok := strings.CutPrefix(whole, v.Prefix); ok && v.Find(rest) != nil {
				return v.Find(rest)
			}
		}
	}
	return nil
}

// mayHint counts the hints. Each compares all names, and a config for another tree asks for thousands.
func (a *Config) mayHint() bool {
	const mostHints = 20
	a.hints++
	return a.hints <= mostHints
}

// fileHint suggests a file for a name that none has.
func (a *Config) fileHint(name, advice string) string {
	if !a.mayHint() {
		return advice
	}
	var names, sameBase []string
	for e := range a.Files() {
		short := "./" + strings.TrimPrefix(e.Path(), a.Root().Folder)
		if names = append(names, short); strings.EqualFold(path.Base(short), path.Base(strings.ReplaceAll(name, `\`, "/"))) {
			sameBase = append(sameBase, short)
		}
	}
	name = "./" + path.Clean(name)
	if len(sameBase) > 0 {
		return config.Hint(name, sameBase, fmt.Sprintf("did you mean %q?", sameBase[0]))
	}
	return config.Hint(name, names, advice)
}

// matching returns the files of some trees that patterns name. top is an
// archive's top folder, or "".
func matching(patterns []string, trees []*draft.Tree, top string) []*draft.File {
	// An auditor's config has thousands of plain paths, so those are looked up.
	if name, plain := plainName(patterns); plain {
		if e := findIn(trees, name, top); e != nil {
			return []*draft.File{e}
		}
	}
	// Patterns that name the top folder are meant for whole names.
	if top != "" && slices.ContainsFunc(patterns, func(p string) bool { return strings.HasPrefix(strings.TrimLeft(p, "!/"), top) }) {
		if found := covered(patterns, trees, ""); found != nil {
			return found
		}
	}
	return covered(patterns, trees, top)
}

func covered(patterns []string, trees []*draft.Tree, top string) []*draft.File {
	list, _ := ignore.Compile(patterns...) // config.Parse has checked them
	// Searching for a pattern's plain start turns most names away much sooner.
	start := ""
	if len(patterns) == 1 {
		start = strings.Trim(patterns[0][:strings.IndexAny(patterns[0]+"*", `*?[\!`)], "/")
	}
	var found []*draft.File
	for _, v := range trees {
		for i := range v.Entries {
			name := strings.TrimPrefix(v.Prefix+v.Entries[i].Name, top)
			if !strings.Contains(name, start) {
				continue
			}
			if _, ok := list.Covers(name); ok {
				found = append(found, &v.Entries[i])
			}
		}
	}
	return found
}

// plainName returns the one path that some patterns spell, if they do.
func plainName(patterns []string) (string, bool) {
	p := patterns[0]
	return strings.TrimPrefix(p, "/"), len(patterns) == 1 && strings.Contains(p, "/") && !strings.ContainsAny(p, `*?[\!`)
}

// CorrectFiles applies the [[file]] tables in their order.
func (a *Config) CorrectFiles() {
	for _, given := range a.config.Files {
		files := matching(given.Patterns, a.Trees, a.Root().Folder)
		if len(files) == 0 {
			a.stalef(given.Line, "[[file]] matches no file; %s", a.fileHint(strings.TrimPrefix(given.Patterns[0], "/"), "correct its path, or remove it"))
		}
		if given.ID != "" && len(files) > 1 {
			a.mistakef(given.Line, "id: %d files match, and an identifier is for one; write the file's whole path, with ./ before it", len(files))
			continue
		}
		var dependencies []*spdx.File
		for _, ref := range given.DependsOn {
			if e := a.findFile(ref.Name); e != nil {
				dependencies = append(dependencies, e.Out)
			} else {
				a.mistakef(ref.Line, "dependency: there is no file %q; %s", ref.Name, a.fileHint(ref.Name, "write a path from the tree's root"))
			}
		}
		given.Dependencies = dependencies
		given.LicenseConcluded = a.licenses.Normal(given.LicenseConcluded)
		given.LicenseInfoInFile = a.licenses.NormalList(given.LicenseInfoInFile)
		for _, e := range files {
			// An identifier says nothing of the content, and relationships rely on it.
			if e.Out.ID = cmp.Or(given.ID, e.Out.ID); a.pinned(e, given.Pins, given.Line) {
				correctFile(e, &given.File)
			}
		}
	}
}

// pinned tells whether a file still has one of the checksums, if there are any,
// and warns if it has not.
func (a *Config) pinned(e *draft.File, pins []spdx.Checksums, line int) bool {
	var now string
	for _, pin := range pins {
		for algorithm, digest := range pin.All() {
			switch e.Checksums.Raw(algorithm) {
			case digest:
				return true
			case "":
				a.stalef(line, "not applied to %s: the scan did not compute %s; add it to --checksum", e.Path(), algorithm)
				return false
			}
			now = algorithm.String() + ": " + e.Checksums.Hex(algorithm)
		}
	}
	if now != "" {
		a.stalef(line, "not applied to %s, which has changed since it was pinned; review it, and write checksum = %q", e.Path(), now)
	}
	return now == ""
}

// correctFile applies a person's decisions. Comments and lists of people, texts and
// files are added to, and the other fields are replaced.
func correctFile(e *draft.File, given *spdx.File) {
	out := e.Out
	if given.LicenseConcluded != "" {
		out.LicenseConcluded, out.LicenseComments, e.Overridden = given.LicenseConcluded, cmp.Or(given.LicenseComments, conclude.ByPerson), true
	} else {
		out.LicenseComments = prose.JoinLines(out.LicenseComments, given.LicenseComments)
	}
	if len(given.LicenseInfoInFile) > 0 && !slices.Equal(given.LicenseInfoInFile, out.LicenseInfoInFile) {
		out.LicenseComments = prose.JoinLines(out.LicenseComments,
			"The licenses in the file are given by the document's creator; the scan found "+prose.Listing(e.Stated.Info)+".")
		out.LicenseInfoInFile = given.LicenseInfoInFile
	}
	out.Types = cmp.Or(given.Types, out.Types)
	out.CopyrightText = cmp.Or(given.CopyrightText, out.CopyrightText)
	out.Notice = cmp.Or(given.Notice, out.Notice)
	out.Comment = prose.JoinLines(out.Comment, given.Comment)
	out.Contributors = prose.Distinct(out.Contributors, given.Contributors)
	out.AttributionTexts = prose.Distinct(out.AttributionTexts, given.AttributionTexts)
	out.ArtifactOf = slices.Concat(out.ArtifactOf, given.ArtifactOf)
	for _, dependency := range given.Dependencies {
		if dependency != out && !slices.Contains(out.Dependencies, dependency) {
			out.Dependencies = append(out.Dependencies, dependency)
		}
	}
}

// AddSnippets adds the [[snippet]] tables.
func (a *Config) AddSnippets() {
	for _, given := range a.config.Snippets {
		e, s := a.findFile(given.Path.Name), given.Snippet
		if e == nil {
			a.mistakef(given.Path.Line, "file: there is no file %q; %s", given.Path.Name, a.fileHint(given.Path.Name, "write a path from the tree's root"))
			continue
		}
		if !a.pinned(e, given.Pins, given.Line) {
			continue
		}
		if s.Bytes == (spdx.Range{}) {
			encoding, _ := textenc.Sniff(e.Content)
			if e.Content == nil && e.Size > 0 || encoding > textenc.UTF8 {
				a.mistakef(given.Line, "the lines of %s cannot be counted, for its size or encoding; add byte-range", e.Path())
				continue
			}
			var lines int64
			if s.Bytes, lines = bytesOfLines(e.Content, s.Lines); lines < s.Lines.End {
				a.mistakef(given.Line, "line-range: %s has only %s; end the range there", e.Path(), prose.Counted(int(lines), "line", "lines"))
				continue
			}
		}
		if s.Bytes.End > e.Size {
			a.mistakef(given.Line, "byte-range: %s has only %d bytes; end the range there", e.Path(), e.Size)
			continue
		}
		s.LicenseConcluded = a.licenses.Normal(s.LicenseConcluded)
		s.LicenseInfoInSnippet = a.licenses.NormalList(s.LicenseInfoInSnippet)
		a.AddSnippet(e, s)
	}
}

// bytesOfLines returns the bytes of some lines, with the end of the last, and the
// number of lines up to there.
func bytesOfLines(content []byte, lines spdx.Range) (span spdx.Range, count int64) {
	for line := range bytes.Lines(content) {
		if count++; count == lines.Start {
			span.Start = span.End + 1
		}
		if span.End += int64(len(line)); count == lines.End {
			break
		}
	}
	return span, count
}
