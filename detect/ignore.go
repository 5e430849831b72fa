// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"math"
	"slices"
	"sort"
)

// The REUSE specification's ignore markers. They are written in two parts so
// that they do not mark this file.
const (
	markerTrigger = "reuse-ignore"
	ignoreStart   = "REUSE-" + "IgnoreStart"
	ignoreEnd     = "REUSE-" + "IgnoreEnd"
)

// span is a stretch of text between ignore markers.
type span struct {
	start, end         int64
	startLine, endLine int32
}

func (s span) open() bool { return s.end == math.MaxInt64 }

// readMarker opens or closes an ignored span. A marker in quotation marks is
// only spoken of, and hides nothing.
func (d *Detector) readMarker(w window, at int) {
	f := &d.file
	offset := w.base + int64(at)
	switch last := len(f.ignored) - 1; {
	case last >= 0 && f.ignored[last].open():
		if bytes.HasPrefix(w.text[at:], []byte(ignoreEnd)) {
			f.ignored[last].end, f.ignored[last].endLine = offset, f.lineAt(offset)
		}
	case bytes.HasPrefix(w.text[at:], []byte(ignoreStart)) && (at == 0 || !isQuote(w.text[at-1])):
		f.ignored = append(f.ignored, span{offset, math.MaxInt64, f.lineAt(offset), math.MaxInt32})
	}
}

func (f *file) isIgnored(offset int64) bool {
	if len(f.ignored) == 0 {
		return false
	}
	i := sort.Search(len(f.ignored), func(i int) bool { return f.ignored[i].end > offset })
	return i < len(f.ignored) && f.ignored[i].start <= offset
}

// isIgnoredLines says whether the lines lie in one ignored span. Markers on a
// single line leave the rest of that line in force.
func (f *file) isIgnoredLines(first, last int32) bool {
	i := sort.Search(len(f.ignored), func(i int) bool { return f.ignored[i].endLine >= last })
	return i < len(f.ignored) && f.ignored[i].startLine <= first && f.ignored[i].startLine < f.ignored[i].endLine
}

// forgetIgnored drops the spans that end before offset.
func (f *file) forgetIgnored(offset int64) {
	f.ignored = slices.DeleteFunc(f.ignored, func(s span) bool { return s.end < offset })
}

func (d *Detector) endIgnored() {
	if spans := d.file.ignored; len(spans) > 0 && spans[len(spans)-1].open() {
		d.found.warn(spans[len(spans)-1].startLine, ignoreStart+" has no "+ignoreEnd+", so the rest of the file was not searched")
	}
}
