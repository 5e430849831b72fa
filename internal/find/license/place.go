// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// A file states its terms in a few places: its headers, the whole of a license
// file, and the license section of a README. There, silence needs a reason: more
// words start a search, and a name or a ban counts unless a rule says why not.
// Elsewhere a finding needs one.

// A place is the bytes from start up to end, in which a file states its terms.
type place struct {
	start, end int
	isComment  bool
	// claim is the first copyright statement of a comment.
	claim string
}

// isBanner reports whether code follows the comment p in its last line, as in a minified file.
func (p place) isBanner(text []byte) bool {
	return p.isComment && p.end-p.start < maxPlace && text[p.end-1] != '\n' && !isBlank(text[p.end:lineEnd(text, p.end)])
}

// A Claim is a copyright statement or an SPDX tag, which makes its comment a header.
type Claim struct {
	Offset int32
	// Statement is "" for a tag that names no holder.
	Statement string
}

const (
	// maxPlace bounds a header or a section.
	maxPlace = 8 << 10
	// opening is the bytes in which a text without comments has its header.
	opening = 1000
	// maxLeadingComments is how many comments may be tried for a file's first.
	maxLeadingComments = 3
	// maxPreamble is the number of lines of code that may stand above it.
	maxPreamble = 3
)

var placeTriggers = sync.OnceValue(func() *trigger.Set { return trigger.New(triggers.lists["place-trigger"]) })

// findPlaces sets f.places, in the order of the text and without overlaps.
func (f *Finder) findPlaces(in *Input, role pathrole.Role) {
	f.places = f.places[:0]
	if role.Is(pathrole.License) {
		f.places = append(f.places, place{end: len(in.Text)})
		return
	}
	isProse := role.Is(pathrole.Readme|pathrole.ChangeLog) || anyOf(in.Name, strings.HasSuffix, triggers.lists["markup-ending"])
	if !in.Continued {
		f.addLeadingComments(in, isProse)
	}
	for _, claim := range in.Claims {
		f.addHeader(in.Text, claim, isProse)
	}
	if role.Is(pathrole.Readme) {
		f.addLicenseSections(in.Text)
	}
}

// addLeadingComments adds the first comment. Many files open with one that only
// names the file or its holder, so those after it are taken until one has a
// trigger or a tag.
func (f *Finder) addLeadingComments(in *Input, isProse bool) {
	preamble := 0
	for at := 0; at < len(in.Text) && len(f.places) < maxLeadingComments; {
		end := lineEnd(in.Text, at)
		line := bytes.TrimLeft(in.Text[at:end], " \t")
		comment, ok := commentFrom(in.Text, end-len(line), isProse)
		switch {
		case ok:
			f.places = append(f.places, comment)
			if len(in.Hits) > 0 && int(in.Hits[0]) < comment.end {
				return
			}
			end = max(end, comment.end)
		case isBlank(line) && isTagged(in, at):
			return
		case isBlank(line):
		case preamble == maxPreamble || len(f.places) > 0:
			return
		default:
			preamble++
		}
		at = end
	}
}

// isTagged reports whether a tag other than a holder's stands before byte end.
func isTagged(in *Input, end int) bool {
	for _, claim := range in.Claims {
		if int(claim.Offset) >= end {
			break
		}
		if claim.Statement == "" {
			return true
		}
	}
	return false
}

// addHeader adds the comment around a claim, or else its paragraph and the next.
func (f *Finder) addHeader(text []byte, claim Claim, isProse bool) {
	at := int(claim.Offset)
	n := firstEndingAfter(f.places, at)
	if n == len(f.places) {
		floor := 0
		if n > 0 {
			floor = f.places[n-1].end
		}
		comment, ok := commentAround(text, at, floor, isProse)
		if !ok {
			start, end := lineAround(text, at)
			if isBlank(text[start:at]) && end-start < longReach && !isCode(text[start:end]) {
				f.places = append(f.places, paragraphsAround(text, at, floor))
			}
			return
		}
		f.places = append(f.places, comment)
	}
	if p := &f.places[n]; p.start <= at && p.claim == "" && p.isComment {
		p.claim = claim.Statement
	}
}

// paragraphsAround returns the paragraph that holds byte at, and the one after it.
func paragraphsAround(text []byte, at, floor int) place {
	var p place
	p.start, p.end = lineAround(text, at)
	for p.start > floor && at-p.start < longReach {
		above, _ := lineAround(text, p.start-1)
		if isBlank(text[above:p.start]) {
			break
		}
		p.start = above
	}
	p.start = max(p.start, floor)
	gaps, wasBlank := 0, false
	for p.end < len(text) && p.end-at < 2*longReach {
		next := lineEnd(text, p.end)
		blank := isBlank(text[p.end:next])
		if blank && !wasBlank {
			gaps++
		}
		if gaps == 2 || isCode(text[p.end:next]) {
			break
		}
		p.end = next
		wasBlank = blank
	}
	return p
}

// addLicenseSections adds what stands under a heading such as "License", up to the next heading.
func (f *Finder) addLicenseSections(text []byte) {
	open := -1
	closeAt := func(end int) {
		if open >= 0 {
			f.places = append(f.places, place{start: open, end: min(end, open+maxPlace)})
		}
		open = -1
	}
	for at := 0; at < len(text); {
		end := lineEnd(text, at)
		if line := text[at:end]; isHeading(line, text[end:lineEnd(text, end)]) {
			closeAt(at)
			if anyOf(strings.ToLower(string(line)), strings.Contains, triggers.lists["license-heading"]) {
				open = at
			}
		}
		at = end
	}
	closeAt(len(text))

	slices.SortStableFunc(f.places, func(a, b place) int { return a.start - b.start })
	merged := f.places[:0]
	for _, p := range f.places {
		if last := len(merged) - 1; last >= 0 && p.start < merged[last].end {
			merged[last].end = max(merged[last].end, p.end)
		} else {
			merged = append(merged, p)
		}
	}
	f.places = merged
}

// isHeading reports whether a line is a heading: marked, underlined, or in capitals.
func isHeading(line, below []byte) bool {
	const longest = 60
	line = bytes.TrimRight(line, " \t\n")
	if len(line) > longest || isBlank(line) {
		return false
	}
	below = bytes.TrimSpace(below)
	isUnderlined := len(below) > 2 && len(bytes.Trim(below, "=-~^*")) == 0
	isInCapitals := isLetter(line[0]) && bytes.Count(line, []byte{' '}) < 4 && !bytes.ContainsFunc(line, isLowerRune)
	return line[0] == '#' || line[0] == '=' || isUnderlined || isInCapitals
}

func isLowerRune(r rune) bool { return 'a' <= r && r <= 'z' }

// placeAt returns the index of the place that holds byte at, or -1.
func placeAt(places []place, at int) int {
	n := firstEndingAfter(places, at)
	if n == len(places) || places[n].start > at {
		return -1
	}
	return n
}

func firstEndingAfter(places []place, at int) int {
	n, _ := slices.BinarySearchFunc(places, at, func(p place, at int) int { return p.end - 1 - at })
	return n
}

// hitsFromPlaces returns the hits that are in a place, or so near below it that
// they may be the rest of a license's text.
func (f *Finder) hitsFromPlaces(hits []int32) []int32 {
	f.hits = f.hits[:0]
	for _, hit := range hits {
		n := firstEndingAfter(f.places, int(hit)-textReach)
		if n < len(f.places) && f.places[n].start <= int(hit) {
			f.hits = append(f.hits, hit)
		}
	}
	return f.hits
}

// readRestOfPlaces reads what f.regions have left of f.places, around the words
// that start a search only there.
func (f *Finder) readRestOfPlaces(text []byte) {
	before := len(f.statements)
	done := f.regions
	for _, p := range f.places {
		for start := p.start; start < p.end; {
			for len(done) > 0 && done[0].end <= start {
				done = done[1:]
			}
			if len(done) == 0 || done[0].start >= p.end {
				f.readGap(text[:p.end], start)
				break
			}
			if done[0].start > start {
				f.readGap(text[:done[0].start], start)
			}
			start = done[0].end
		}
	}
	if len(f.statements) > before {
		slices.SortStableFunc(f.statements, func(a, b statement) int { return a.start - b.start })
	}
}

// readGap reads a text from byte start on.
func (f *Finder) readGap(text []byte, start int) {
	f.placeHits = placeTriggers().Find(text[start:], f.placeHits[:0])
	f.hits = f.hits[:0]
	for _, hit := range f.placeHits {
		f.hits = append(f.hits, int32(start)+hit.Offset)
	}
	f.passage.stating = true
	for hits := f.hits; len(hits) > 0; {
		r := nextRegion(text, hits, start)
		f.addStatements(f.recall(text[r.start:r.end]), r.start)
		start = max(start, r.end)
		hits = hits[r.hits:]
	}
}
