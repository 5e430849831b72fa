// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// A name in the config may leave out an archive's top folder, so that one config
// serves the checkout and every release.

const decidedByPerson = "Concluded by the document's creator."

// findFile returns the file that the config names, or nil.
func (b *builder) findFile(name string) *entry { return findIn(b.volumes, name, b.units[0].folder) }

func findIn(volumes []*volume, name, top string) *entry {
	for _, whole := range []string{name, top + name} {
		for _, v := range volumes {
			if rest, ok := strings.CutPrefix(whole, v.prefix); ok && v.find(rest) != nil {
				return v.find(rest)
			}
		}
	}
	return nil
}

// fileHint suggests a file for a name that none has.
func (b *builder) fileHint(name, advice string) string {
	// Each hint compares all names, and a config for another tree asks for thousands.
	const mostHints = 20
	if b.hints++; b.hints > mostHints {
		return advice
	}
	var names, sameBase []string
	for e := range b.entries() {
		short := "./" + strings.TrimPrefix(e.path(), b.units[0].folder)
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

// matching returns the files of some volumes that patterns name. top is an
// archive's top folder, or "".
func matching(patterns []string, volumes []*volume, top string) []*entry {
	// An auditor's config has thousands of plain paths, so those are looked up.
	if name, plain := plainName(patterns); plain {
		if e := findIn(volumes, name, top); e != nil {
			return []*entry{e}
		}
	}
	// Patterns that name the top folder are meant for whole names.
	if top != "" && slices.ContainsFunc(patterns, func(p string) bool { return strings.HasPrefix(strings.TrimLeft(p, "!/"), top) }) {
		if found := covered(patterns, volumes, ""); found != nil {
			return found
		}
	}
	return covered(patterns, volumes, top)
}

func covered(patterns []string, volumes []*volume, top string) []*entry {
	list, _ := ignore.Compile(patterns...) // config.Parse has checked them
	// Searching for a pattern's plain start turns most names away much sooner.
	start := ""
	if len(patterns) == 1 {
		start = strings.Trim(patterns[0][:strings.IndexAny(patterns[0]+"*", `*?[\!`)], "/")
	}
	var found []*entry
	for _, v := range volumes {
		for i := range v.entries {
			name := strings.TrimPrefix(v.prefix+v.entries[i].Name, top)
			if !strings.Contains(name, start) {
				continue
			}
			if _, ok := list.Covers(name); ok {
				found = append(found, &v.entries[i])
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

// correctFiles applies the [[file]] tables in their order.
func (b *builder) correctFiles() {
	for _, given := range b.config.Files {
		files := matching(given.Patterns, b.volumes, b.units[0].folder)
		if len(files) == 0 {
			b.stalef(given.Line, "[[file]] matches no file; %s", b.fileHint(strings.TrimPrefix(given.Patterns[0], "/"), "correct its path, or remove it"))
		}
		if given.ID != "" && len(files) > 1 {
			b.mistakef(given.Line, "id: %d files match, and an identifier is for one; write the file's whole path, with ./ before it", len(files))
			continue
		}
		var dependencies []*spdx.File
		for _, ref := range given.DependsOn {
			if e := b.findFile(ref.Name); e != nil {
				dependencies = append(dependencies, e.out)
			} else {
				b.mistakef(ref.Line, "dependency: there is no file %q; %s", ref.Name, b.fileHint(ref.Name, "write a path from the tree's root"))
			}
		}
		given.Dependencies = dependencies
		given.LicenseConcluded = b.licenses.normal(given.LicenseConcluded)
		given.LicenseInfoInFile = b.licenses.normalList(given.LicenseInfoInFile)
		for _, e := range files {
			// An identifier says nothing of the content, and relationships rely on it.
			if e.out.ID = cmp.Or(given.ID, e.out.ID); b.pinned(e, given.Pins, given.Line) {
				e.correct(&given.File)
			}
		}
	}
}

// pinned tells whether a file still has one of the checksums, if there are any,
// and warns if it has not.
func (b *builder) pinned(e *entry, pins []spdx.Checksums, line int) bool {
	var now string
	for _, pin := range pins {
		for algorithm, digest := range pin.All() {
			switch e.Checksums.Raw(algorithm) {
			case digest:
				return true
			case "":
				b.stalef(line, "not applied to %s: the scan did not compute %s; add it to --checksum", e.path(), algorithm)
				return false
			}
			now = algorithm.String() + ": " + e.Checksums.Hex(algorithm)
		}
	}
	if now != "" {
		b.stalef(line, "not applied to %s, which has changed since it was pinned; review it, and write checksum = %q", e.path(), now)
	}
	return now == ""
}

// correct applies a person's decisions. Comments and lists of people, texts and
// files are added to, and the other fields are replaced.
func (e *entry) correct(given *spdx.File) {
	out := e.out
	if given.LicenseConcluded != "" {
		out.LicenseConcluded, out.LicenseComments, e.settled = given.LicenseConcluded, cmp.Or(given.LicenseComments, decidedByPerson), true
	} else {
		out.LicenseComments = joinLines(out.LicenseComments, given.LicenseComments)
	}
	if len(given.LicenseInfoInFile) > 0 && !slices.Equal(given.LicenseInfoInFile, out.LicenseInfoInFile) {
		out.LicenseComments = joinLines(out.LicenseComments,
			"The licenses in the file are given by the document's creator; the scan found "+listing(e.verdict.info)+".")
		out.LicenseInfoInFile = given.LicenseInfoInFile
	}
	out.Types = cmp.Or(given.Types, out.Types)
	out.CopyrightText = cmp.Or(given.CopyrightText, out.CopyrightText)
	out.Notice = cmp.Or(given.Notice, out.Notice)
	out.Comment = joinLines(out.Comment, given.Comment)
	out.Contributors = distinct(out.Contributors, given.Contributors)
	out.AttributionTexts = distinct(out.AttributionTexts, given.AttributionTexts)
	out.ArtifactOf = slices.Concat(out.ArtifactOf, given.ArtifactOf)
	for _, dependency := range given.Dependencies {
		if dependency != out && !slices.Contains(out.Dependencies, dependency) {
			out.Dependencies = append(out.Dependencies, dependency)
		}
	}
}

// addConfigSnippets adds the [[snippet]] tables.
func (b *builder) addConfigSnippets() {
	for _, given := range b.config.Snippets {
		e, s := b.findFile(given.Path.Name), given.Snippet
		if e == nil {
			b.mistakef(given.Path.Line, "file: there is no file %q; %s", given.Path.Name, b.fileHint(given.Path.Name, "write a path from the tree's root"))
			continue
		}
		if !b.pinned(e, given.Pins, given.Line) {
			continue
		}
		if s.Bytes == (spdx.Range{}) {
			encoding, _ := textenc.Sniff(e.Content)
			if e.Content == nil && e.Size > 0 || encoding > textenc.UTF8 {
				b.mistakef(given.Line, "the lines of %s cannot be counted, for its size or encoding; add byte-range", e.path())
				continue
			}
			var lines int64
			if s.Bytes, lines = bytesOfLines(e.Content, s.Lines); lines < s.Lines.End {
				b.mistakef(given.Line, "line-range: %s has only %s; end the range there", e.path(), counted(int(lines), "line", "lines"))
				continue
			}
		}
		if s.Bytes.End > e.Size {
			b.mistakef(given.Line, "byte-range: %s has only %d bytes; end the range there", e.path(), e.Size)
			continue
		}
		s.LicenseConcluded = b.licenses.normal(s.LicenseConcluded)
		s.LicenseInfoInSnippet = b.licenses.normalList(s.LicenseInfoInSnippet)
		b.addSnippet(e, s)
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
