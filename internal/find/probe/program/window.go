// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

// reach is how many bytes on each side of a place are at hand when it is searched.
const reach = 2048

// A window is a part of a file. What begins in data[from:to] is to be searched;
// the rest is there to be looked at.
type window struct {
	data     []byte
	from, to int
	offset   int64 // of data[0] in the file
}

// A windower cuts a stream into windows, so that each place is searched once.
// It copies only the bytes around the seams between writes.
type windower struct {
	seam     []byte // the last bytes so far
	searched int    // how many of them need no search
	offset   int64  // of seam[0]
}

func (w *windower) write(p []byte, search func(window)) {
	start := w.offset + int64(len(w.seam))
	w.seam = append(w.seam, p[:min(len(p), 2*reach)]...)
	ready := max(w.searched, len(w.seam)-reach)
	search(window{data: w.seam, from: w.searched, to: ready, offset: w.offset})
	if len(p) <= 2*reach {
		spent := max(0, ready-reach)
		w.seam = append(w.seam[:0], w.seam[spent:]...)
		w.searched = ready - spent
		w.offset += int64(spent)
		return
	}
	search(window{data: p, from: reach, to: len(p) - reach, offset: start})
	w.seam = append(w.seam[:0], p[len(p)-2*reach:]...)
	w.searched = reach
	w.offset = start + int64(len(p)-2*reach)
}

// end searches what is left.
func (w *windower) end(search func(window)) {
	search(window{data: w.seam, from: w.searched, to: len(w.seam), offset: w.offset})
	w.searched = len(w.seam)
}
