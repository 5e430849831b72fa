// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "bytes"

// How far from a trigger a region may reach, in bytes.
const (
	shortReach = 240 // from a lone word that is common outside licenses
	longReach  = 900
	textReach  = 3600 // within what has so many triggers that it is a whole license
	textHits   = 16
	maxRegion  = 512 << 10
)

// lineAround returns the line that holds byte i, or as much as is within reach.
func lineAround(text []byte, i int) (start, end int) {
	start = max(i-longReach, 0)
	start += bytes.LastIndexByte(text[start:i], '\n') + 1
	return start, lineEnd(text, i)
}

func lineEnd(text []byte, i int) int {
	end := min(i+longReach, len(text))
	if n := bytes.IndexByte(text[i:end], '\n'); n >= 0 {
		return i + n + 1
	}
	return end
}

func isCommentMark(c byte) bool {
	switch c {
	case '*', '/', '#', ';', '%', '-', '!', '|':
		return true
	}
	return false
}

// isCode reports whether a line is a program's and not prose.
func isCode(line []byte) bool {
	line = bytes.TrimSpace(line)
	if len(line) == 0 {
		return false
	}
	if line[0] == '#' {
		for _, directive := range triggers.directives {
			if bytes.HasPrefix(line, []byte(directive)) {
				return !hasProse(line, 6)
			}
		}
	}
	if isCommentMark(line[0]) {
		return false
	}
	switch line[len(line)-1] {
	case ';', '{', '}':
		return !hasProse(line, 4)
	}
	return (bytes.IndexByte(line, '_') > 0 || bytes.Contains(line, []byte(" = "))) && !hasProse(line, 4) && !bytes.Contains(line, []byte("://"))
}

// hasProse reports whether line has n plain words in a row.
func hasProse(line []byte, n int) bool {
	words := 0
	for i, c := range line {
		switch {
		case isLetter(c):
			if i == 0 || !isLetter(line[i-1]) {
				if words++; words >= n {
					return true
				}
			}
		case c != ' ' && c != ',':
			words = 0
		}
	}
	return false
}

func isBlank(line []byte) bool {
	for _, c := range line {
		if isLetter(c) || isDigit(c) || c >= 0x80 {
			return false
		}
	}
	return true
}

// isOwnLine reports whether a line differs from file to file above the same
// notice: a copyright statement or a tag. Leaving it out lets the memo work.
func isOwnLine(line []byte) bool {
	line = bytes.TrimLeft(line, " \t*/#;-")
	for _, start := range triggers.ownLines {
		if hasPrefixFold(line, start) {
			return true
		}
	}
	if hasPrefixFold(line, triggers.reservation) {
		return len(line) < len(triggers.reservation)+5
	}
	return len(line) < 100 && hasPrefixFold(line, triggers.claim) && bytes.ContainsAny(line, "(12") && !hasProse(line, 8)
}

// A region is the bytes from start up to end, and the number of hits in them.
type region struct{ start, end, hits int }

// nextRegion returns the region, not before floor, that goes with hits[0]: the
// paragraphs that have hits, and the prose next to them. It has no bytes if
// that hit is not worth reading.
func nextRegion(text []byte, hits []int32, floor int) region {
	hit := int(hits[0])
	strength := signalAt(text, hit)
	if strength == noSignal || hit < floor {
		return region{hits: 1}
	}
	start, end := lineAround(text, hit)
	r := region{max(start, floor), end, 1}
	code := isCode(text[r.start:end])
	if code && strength == weakSignal {
		return region{hits: 1}
	}
	last, inCode := hit, code
	leads := leadsOn(text[r.start:end]) // the last line with words announces more
	opens := opensValue(text[r.start:end])
	for end < len(text) && end-r.start < maxRegion {
		ahead := textReach // the distance to the next hit
		for ; r.hits < len(hits); r.hits++ {
			at := int(hits[r.hits])
			if at >= end {
				ahead = at - end
				break
			}
			if signalAt(text, at) != noSignal {
				last, strength = at, strongSignal
			}
		}
		next := lineEnd(text, end)
		line := text[end:next]
		blank := isBlank(line)
		inReach := ahead < longReach/2 || r.hits >= textHits && ahead < textReach
		near := strength == strongSignal && !code && inReach
		withinText := r.hits >= textHits && ahead < longReach
		switch {
		case ahead < len(line):
			if code = isCode(line); code && bytes.Contains(line, []byte(triggers.macro)) {
				return r.raised(text, floor, hit, strength, inCode)
			}
		case (code || opens) && end-last < 80: // a field's value may be on the next lines
		case near && (withinText || !isCode(line)) && leadsToHit(line, ahead):
		case code, end-last > strength.reach(), endsComment(line), blank && strength == weakSignal, isOwnLine(line), isCode(line),
			!blank && end > r.end && !leads && !hasProse(line, 7):
			return r.raised(text, floor, hit, strength, inCode)
		}
		if end = next; !blank {
			r.end, leads, opens = end, leadsOn(line), opensValue(line)
		}
	}
	for r.hits < len(hits) && int(hits[r.hits]) < r.end {
		r.hits++
	}
	return r.raised(text, floor, hit, strength, inCode)
}

// leadsToHit reports whether a region may go on over a line, to a hit so far ahead.
func leadsToHit(line []byte, ahead int) bool { return ahead < shortReach || !endsComment(line) }

func (s signal) reach() int {
	if s == weakSignal {
		return shortReach
	}
	return longReach
}

// leadsOn reports whether the paragraph after a line goes with it, as after a
// heading, a colon or an item of a list.
func leadsOn(line []byte) bool {
	line = bytes.TrimRight(line, " \t\n*/")
	return len(line) > 0 && line[len(line)-1] != '.'
}

func opensValue(line []byte) bool {
	line = bytes.TrimSpace(line)
	return len(line) > 0 && bytes.IndexByte([]byte("[{(="), line[len(line)-1]) >= 0
}

// raised moves the start of r up over the lines that lead to its first hit.
func (r region) raised(text []byte, floor, hit int, strength signal, inCode bool) region {
	for start := r.start; !inCode && start > floor && hit-start < 2*shortReach; {
		above, _ := lineAround(text, start-1)
		above = max(above, floor)
		line := text[above:start]
		blank := isBlank(line)
		unrelated := blank && strength == weakSignal || !blank && start < r.start && !hasProse(line, 9)
		if unrelated || isOwnLine(line) || isCode(line) || endsComment(line) {
			break
		}
		if start = above; !blank {
			r.start = start
		}
	}
	return r
}

// widen extends r over all the prose near it. It is for a region in which a text
// seems to be cut off, as some licenses go on for pages without a trigger.
func (r region) widen(text []byte, hits []int32, floor int) region {
	for limit := max(floor, r.start-textReach); r.start > limit; {
		above, _ := lineAround(text, r.start-1)
		if above = max(above, floor); isCode(text[above:r.start]) {
			break
		}
		r.start = above
	}
	for last := r.end; r.end < len(text) && r.end-last < textReach && r.end-r.start < maxRegion; {
		next := lineEnd(text, r.end)
		if isCode(text[r.end:next]) && (r.hits == len(hits) || int(hits[r.hits])-r.end > longReach) {
			break
		}
		for r.end = next; r.hits < len(hits) && int(hits[r.hits]) < next; r.hits++ {
			last = next
		}
	}
	return r
}

func endsComment(line []byte) bool {
	return (bytes.Contains(line, []byte("*/")) || bytes.Contains(line, []byte("-->"))) && isBlank(line)
}
