// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

// How a text is searched
//
// Almost no byte of a source tree says anything about licenses, so running each
// reader over the text would spend nearly all its time on code. Instead, one
// vectorised pass finds the trigger words of all readers, and each reader looks
// only around its own hits. Lines are counted only up to a place that is
// reported.
//
// A long text is searched in windows, so that memory is constant. A window is a
// core with a margin on each side, wider than any listed license. The cores
// tile the text, and a window reports only what starts in its core, so a
// license across a border is seen whole and reported once. Where the cores end
// depends on the text alone, which is why a file gives the same result in one
// piece as in any series of writes. Most files are a single window, searched in
// the caller's buffer.

import (
	"bytes"
	"math"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/find/copyright"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
)

const (
	coreBytes   = 384 << 10
	marginBytes = 64 << 10
	// longestTrigger bounds the length of a trigger word.
	longestTrigger = 64
)

// readers is a set of those who asked for a trigger word.
type readers uint8

const (
	tagReader readers = 1 << iota
	markerReader
	copyrightReader
	licenseReader
)

type triggerTable struct {
	set     *trigger.Set
	readers []readers // by word
}

var triggers = sync.OnceValue(func() *triggerTable {
	var table triggerTable
	var words []string
	add := func(reader readers, list ...string) {
		for _, word := range list {
			i := slices.Index(words, word)
			if i < 0 {
				i, words, table.readers = len(words), append(words, word), append(table.readers, 0)
			}
			table.readers[i] |= reader
		}
	}
	add(tagReader, tagTrigger)
	add(markerReader, markerTrigger)
	add(copyrightReader, copyright.Triggers()...)
	add(licenseReader, license.Triggers...)
	table.set = trigger.New(words)
	return &table
})

// window is a part of the text. It reports what starts in text[start:end].
type window struct {
	text       []byte
	base       int64 // the offset of text[0] in the whole text
	start, end int
}

// search searches the windows that text, which starts at d.file.base, holds in
// full. It returns how many of its first bytes are no longer needed; the next
// call's text must start after them.
func (d *Detector) search(text []byte, last bool) (spent int) {
	f := &d.file
	f.text = text
	for {
		start := int(f.next - f.base)
		end, high := len(text), len(text)
		if len(text) > start+coreBytes+marginBytes {
			end = coreEnd(text, start+coreBytes)
			high = runeStart(text, end+marginBytes)
		} else if !last {
			break
		}
		low := marginStart(text, start)
		d.searchWindow(window{text[low:high], f.base + int64(low), start - low, end - low})
		if f.next = f.base + int64(end); end == len(text) {
			return 0
		}
		spent = marginStart(text, end)
	}
	if spent > 0 {
		f.lineAt(f.base + int64(spent))
		f.base += int64(spent)
	}
	return spent
}

// coreEnd returns where a core ends, a little before limit: after a line if
// possible, else after a word.
func coreEnd(text []byte, limit int) int {
	from := limit - marginBytes
	for _, separator := range []byte{'\n', ' '} {
		if i := bytes.LastIndexByte(text[from:limit], separator); i >= 0 {
			return from + i + 1
		}
	}
	return runeStart(text, limit)
}

func marginStart(text []byte, coreStart int) int {
	return runeStart(text, max(0, coreStart-marginBytes))
}

// runeStart returns the start of the character that holds text[i].
func runeStart(text []byte, i int) int {
	for i > 0 && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}

// lineAt returns the line of a place in the text at hand.
func (f *file) lineAt(offset int64) int32 {
	from, to := f.cursor-f.base, offset-f.base
	if to >= from {
		f.cursorLine += int64(bytes.Count(f.text[from:to], newline))
	} else {
		f.cursorLine -= int64(bytes.Count(f.text[to:from], newline))
	}
	f.cursor = offset
	return int32(min(f.cursorLine+1, math.MaxInt32/2))
}

var newline = []byte{'\n'}

// findHits brings d.hits up to date for w, and searches only the text that the
// last window did not have.
func (d *Detector) findHits(w window) {
	f := &d.file
	from := int32(max(0, f.hitsEnd-longestTrigger-w.base))
	kept := d.hits[:0]
	for _, hit := range d.hits {
		if hit.Offset -= int32(w.base - f.hitsBase); hit.Offset >= 0 && hit.Offset < from {
			kept = append(kept, hit)
		}
	}
	d.hits = triggers().set.Find(w.text[from:], kept)
	for i := len(kept); from > 0 && i < len(d.hits); i++ {
		d.hits[i].Offset += from
	}
	f.hitsBase, f.hitsEnd = w.base, w.base+int64(len(w.text))
}

// searchWindow hands each hit to its readers, in the order of the text.
func (d *Detector) searchWindow(w window) {
	d.findHits(w)
	f, table := &d.file, triggers()
	f.forgetIgnored(w.base)
	d.licenseHits = d.licenseHits[:0]
	d.claims = d.claims[:0]
	firstTag := len(d.found.findings)
	for i, hit := range d.hits {
		at, wanted := int(hit.Offset), table.readers[hit.Word]
		offset := w.base + int64(at)
		inCore := w.start <= at && at < w.end
		if wanted&markerReader != 0 && inCore {
			d.readMarker(w, at)
		}
		if inCore && offset < f.tagEnd || f.isIgnored(offset) {
			continue
		}
		if wanted&licenseReader != 0 {
			d.licenseHits = append(d.licenseHits, hit.Offset)
		}
		if wanted&tagReader != 0 && inCore {
			d.readTag(w, at, d.hits[i+1:])
		}
		if wanted&copyrightReader != 0 && inCore {
			d.readStatements(w, at)
		}
	}
	d.readLicenses(w, firstTag)
}

// readStatements reads the copyright statements or authors at a hit.
func (d *Detector) readStatements(w window, at int) {
	f := &d.file
	floor := max(0, max(f.statementEnd, f.tagEnd)-w.base)
	var end int
	d.statements, end = d.copyrights.Read(d.statements[:0], w.text, int(floor), at)
	f.statementEnd = w.base + int64(end)
	for _, s := range d.statements {
		if s.Author {
			d.found.contributors.add(s.Text)
		} else {
			d.addCopyright(s.Text, f.lineAt(w.base+int64(s.Offset)))
			d.claims = append(d.claims, license.Claim{Offset: int32(s.Offset), Statement: s.Text})
		}
	}
}

func (d *Detector) addCopyright(text string, line int32) {
	d.found.addCopyright(Copyright{text, line})
	d.file.snippets.addCopyright(text)
}

// readLicenses runs the license finder, and keeps what starts in the core.
// The findings from firstTag on are the window's tags.
func (d *Detector) readLicenses(w window, firstTag int) {
	f := &d.file
	text, brokenStart, brokenEnd := d.breakLines(w)
	found := d.findLicenses(license.Input{Name: f.name, Text: text, Hits: d.licenseHits, Claims: d.claims, Continued: w.base > 0})
	if len(found.Findings)+len(found.Pointers)+len(found.Attributions)+len(found.Dismissed) == 0 {
		return
	}
	d.markStrings(w, &found)
	// The finder counts lines from the window's start, added breaks too.
	first, last := int32(1+bytes.Count(text[:w.start], newline)), int32(math.MaxInt32)
	if w.end < len(text) {
		last = first + int32(bytes.Count(text[w.start:w.end], newline)) - 1
	}
	shift := f.lineAt(w.base+int64(w.start)) - first
	inFile := func(line int32) int32 {
		switch {
		case brokenEnd && line > last:
			line--
		case brokenStart && line < first:
			line++
		}
		return line + shift
	}
	// Each window numbers its works from 1. A window has fewer works than a margin has bytes.
	firstWork := int32(f.next/(coreBytes-marginBytes)%(math.MaxInt32/marginBytes)) * marginBytes
	inWindow := func(work int32) int32 {
		if work == 0 {
			return 0
		}
		return firstWork + work
	}
	for i := firstTag; i < len(d.found.findings); i++ {
		tag := &d.found.findings[i]
		tag.Work = inWindow(license.WorkAt(found.Works, tag.StartLine-shift))
	}
	for _, name := range found.Dismissed {
		if first <= name.StartLine && name.StartLine <= last && d.found.fits(len(name.Text)) {
			name.StartLine = inFile(name.StartLine)
			name.EndLine = inFile(name.EndLine)
			d.found.extra.Dismissed = append(d.found.extra.Dismissed, name)
		}
	}
	kept := len(found.Findings) == 0
	for _, finding := range found.Findings {
		if finding.StartLine < first || finding.StartLine > last {
			continue
		}
		finding.StartLine, finding.EndLine = inFile(finding.StartLine), inFile(finding.EndLine)
		finding.Work = inWindow(finding.Work)
		if !f.isIgnoredLines(finding.StartLine, finding.EndLine) {
			d.addFinding(finding)
			kept = true
		}
	}
	for _, p := range found.Pointers {
		if line := inFile(p.Line); first <= p.Line && p.Line <= last && !f.isIgnoredLines(line, line) {
			p.Work = inWindow(p.Work)
			d.found.addPointerAt(p, line)
		}
	}
	if kept {
		d.found.notices.add(found.Notice)
		for _, text := range found.Attributions {
			d.found.attributions.add(text)
		}
	}
}

// breakLines returns w's text with a line end at each end of the core. The
// finder places its findings by line, so without these a line that is longer
// than a window would not tell which window a finding belongs to.
func (d *Detector) breakLines(w window) (text []byte, atStart, atEnd bool) {
	atStart = w.start > 0 && w.text[w.start-1] != '\n'
	atEnd = w.end < len(w.text) && w.text[w.end-1] != '\n'
	if !atStart && !atEnd {
		return w.text, false, false
	}
	d.broken = append(d.broken[:0], w.text...)
	for _, border := range []int{w.start, w.end} {
		if border > 0 && border < len(w.text) {
			for i := runeStart(w.text, border-1); i < border; i++ {
				d.broken[i] = ' '
			}
			d.broken[border-1] = '\n'
		}
	}
	return d.broken, atStart, atEnd
}
