// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

// Release is a known program or library whose marks a file has.
type Release struct {
	Name string
	// Version and License are "" if the file does not tell.
	Version, License string
	// Products are the "vendor:product" parts of its CPEs.
	Products []string
	// Text is what the file says: the version mark, or else the first sign.
	Text string
	// IsOwnFile says that the file has the name of one of the release's own.
	// Otherwise the release is linked into it.
	IsOwnFile bool
}

// Size implements [probe.Mark].
func (r Release) Size() int { return 128 + len(r.Version) + len(r.Text) }

const (
	// markBytes is the most of a string that a pattern sees.
	markBytes = 160
	// maxVersions is how many copies of one library are told apart in a file.
	maxVersions = 4
)

// A sighting is a match of a pattern.
type sighting struct{ version, text string }

// A namedRow is one whose own files are named like this file.
type namedRow struct {
	*row
	series string     // what the name says of the version, without dots
	found  []sighting // by the row's bare pattern
}

type releaseFinder struct {
	table *table
	tries *allowance
	seen  map[*clue][]sighting
	named []*namedRow
}

func newReleaseFinder(t *table, fileName string, tries *allowance) releaseFinder {
	f := releaseFinder{table: t, tries: tries, seen: map[*clue][]sighting{}}
	for _, r := range t.rows {
		if r.file == nil {
			continue
		}
		if groups := r.file.FindStringSubmatch(fileName); groups != nil {
			f.named = append(f.named, &namedRow{row: r, series: withoutDots(strings.Join(groups[1:], ""))})
		}
	}
	return f
}

func withoutDots(version string) string { return strings.ReplaceAll(version, ".", "") }

// try matches a clue with the text from its first word on.
func (f *releaseFinder) try(c *clue, text []byte) {
	isKnownSign := c.NumSubexp() == 0 && f.has(c)
	if isKnownSign || !f.tries.spend() {
		return
	}
	if s, found := sight(c.Regexp, cString(text[:min(len(text), markBytes)])); found {
		f.seen[c] = withSighting(f.seen[c], s)
	}
}

// sight takes the version from a pattern's groups, with dots between them.
func sight(pattern *regexp.Regexp, text []byte) (sighting, bool) {
	groups := pattern.FindSubmatch(text)
	if groups == nil {
		return sighting{}, false
	}
	parts := slices.DeleteFunc(groups[1:], func(part []byte) bool { return len(part) == 0 })
	shown := bytes.TrimFunc(groups[0], func(c rune) bool { return c <= ' ' || c > '~' })
	return sighting{version: string(bytes.Join(parts, []byte("."))), text: string(shown)}, true
}

func withSighting(all []sighting, s sighting) []sighting {
	isKnown := slices.ContainsFunc(all, func(other sighting) bool { return other.version == s.version })
	if isKnown || len(all) == maxVersions {
		return all
	}
	return append(all, s)
}

// searchBare tries the bare patterns on the strings that may hold a version.
func (f *releaseFinder) searchBare(w window) {
	for _, r := range f.named {
		for at := w.from; r.bare != nil && at < w.to; at++ {
			skip := bytes.IndexByte(w.data[at:w.to], r.near)
			if skip < 0 {
				break
			}
			at += skip
			if at+1 < len(w.data) && isDigit(w.data[at+1]) && f.tries.spend() {
				r.tryBare(stringAround(w.data, at))
			}
		}
	}
}

func (r *namedRow) tryBare(text []byte) {
	s, found := sight(r.bare, text)
	if found && strings.HasPrefix(withoutDots(s.version), r.series) {
		r.found = withSighting(r.found, s)
	}
}

// stringAround returns the C string that data[at] is in, unless that is a long one.
func stringAround(data []byte, at int) []byte {
	end := at
	for end < len(data) && end-at < markBytes && isPrintable(data[end]) {
		end++
	}
	if end == len(data) || data[end] != 0 {
		return nil
	}
	start := at
	for start > 0 && at-start < markBytes && isPrintable(data[start-1]) {
		start--
	}
	return data[start:end]
}

func isDigit(c byte) bool     { return '0' <= c && c <= '9' }
func isPrintable(c byte) bool { return ' ' <= c && c <= '~' }

func (f *releaseFinder) marks() []probe.Mark {
	var marks []probe.Mark
	for _, r := range f.table.rows {
		lacksSign := slices.ContainsFunc(r.signs, func(sign *clue) bool { return !f.has(sign) })
		if lacksSign || slices.ContainsFunc(r.unless, f.has) {
			continue
		}
		named := f.namedRow(r)
		for _, s := range f.sightings(r, named) {
			marks = append(marks, Release{
				Name: r.name, Version: s.version, License: f.license(r, s.version),
				Products: r.products, Text: s.text, IsOwnFile: named != nil,
			})
		}
	}
	return marks
}

func (f *releaseFinder) has(c *clue) bool { return len(f.seen[c]) > 0 }

func (f *releaseFinder) namedRow(r *row) *namedRow {
	for _, named := range f.named {
		if named.row == r {
			return named
		}
	}
	return nil
}

// sightings returns one for each copy of a release whose signs the file has.
func (f *releaseFinder) sightings(r *row, named *namedRow) []sighting {
	for _, version := range r.versions {
		if found := f.seen[version]; len(found) > 0 {
			return found
		}
	}
	// Of several bare numbers, nothing tells which is the version.
	if named != nil && len(named.found) == 1 {
		return named.found
	}
	needsNoVersion := named != nil || (len(r.versions) == 0 && r.bare == nil)
	if needsNoVersion && len(r.signs) > 0 {
		return f.seen[r.signs[0]]
	}
	return nil
}

func (f *releaseFinder) license(r *row, version string) string {
	for _, c := range r.licenses {
		switch {
		case c.version != nil && version == "":
			return ""
		case c.version != nil && !c.version.MatchString(version):
		case c.sign != nil && !f.has(c.sign):
		default:
			return c.license
		}
	}
	return ""
}
