// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"iter"
)

// reach is how far a mark may lie on either side of the text by which it is found.
const reach = 1024

// window is a part of a file, with up to [reach] bytes around it to look at.
type window struct {
	text     []byte
	from, to int
	// offset is that of text in the file, and lines counts the line ends before it.
	offset int64
	lines  int
}

// all yields the places in the window at which a text starts.
func (w window) all(need []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		text := w.text[:min(len(w.text), w.to+len(need)-1)]
		for at := w.from; at < w.to; at++ {
			next := bytes.Index(text[at:], need)
			if next < 0 {
				return
			}
			if at += next; !yield(at) {
				return
			}
		}
	}
}

func (w window) lineAt(at int) int { return w.lines + bytes.Count(w.text[:at], []byte{'\n'}) + 1 }

// lineAround returns the line that holds a place, or nil if that is too long for a definition.
func (w window) lineAround(at int) []byte {
	const longest = 200
	from := max(0, at-longest)
	start := bytes.LastIndexByte(w.text[from:at], '\n')
	if start < 0 && from > 0 {
		return nil
	}
	line, _, _ := bytes.Cut(w.text[from+start+1:min(len(w.text), at+longest)], []byte{'\n'})
	return line
}

// windows cuts a stream into windows that cover each byte once.
type windows struct {
	// rest is the end of the stream so far, which waits for what follows it.
	rest window
}

func (s *windows) write(chunk []byte, search func(window)) {
	w := s.rest
	if w.text == nil {
		w.text = chunk
	} else {
		w.text = append(w.text, chunk...)
	}
	w.to = max(w.from, len(w.text)-reach)
	if w.to > w.from {
		search(w)
	}
	spent := max(0, w.to-reach)
	s.rest = window{text: bytes.Clone(w.text[spent:]), from: w.to - spent, offset: w.offset + int64(spent), lines: w.lineAt(spent) - 1}
}

func (s *windows) end(search func(window)) {
	s.rest.to = len(s.rest.text)
	search(s.rest)
}
