// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package program finds what an executable says of the software in it: the
// version marks of marks.txt, the ELF package note, and cargo-auditable's list
// of crates.
//
// It parses no section table. An ELF file has that at its end, when the sections
// have passed, and a hostile file chooses its size. Each of the three can be told
// by its own first bytes, so they are searched for, in ELF, PE, Mach-O and
// WebAssembly alike:
//
//  1. One pass looks for the words with which the marks and the note begin, and
//     tries the patterns there.
//  2. Another looks for the start of a zlib stream that unpacks to a list of crates.
//
// Memory is bounded by the constants here, and time by an [allowance] of tries.
package program

import (
	"bytes"
	"path"

	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
)

// Probe leaves marks of the types [Release], [Note] and [Crates].
var Probe = probe.Probe{
	Wants: probe.Executables.Wants,
	New:   func(name string) probe.Finder { return newFinder(name) },
}

type finder struct {
	table    *table
	windows  windower
	hits     []trigger.Hit
	tries    allowance
	releases releaseFinder
	notes    noteFinder
	crates   crateFinder
}

func newFinder(name string) *finder {
	t := loadTable()
	f := &finder{table: t, tries: newAllowance()}
	f.releases = newReleaseFinder(t, path.Base(name), &f.tries)
	f.crates.tries = &f.tries
	return f
}

func (f *finder) Write(p []byte) (int, error) {
	f.tries.earn(len(p))
	f.windows.write(p, f.search)
	return len(p), nil
}

func (f *finder) search(w window) {
	f.crates.search(w)
	f.releases.searchBare(w)
	const step = 16 << 10 // bounds the hits that are held
	for start := w.from; start < w.to; start += step {
		length := min(step, w.to-start)
		part := w.data[start:]
		f.hits = f.table.words.Find(part[:min(len(part), length+f.table.longestWord)], f.hits[:0])
		for _, hit := range f.hits {
			at := int(hit.Offset)
			if at < length {
				f.found(int(hit.Word), part[at:min(len(part), at+reach)])
			}
		}
	}
}

// found is given the text from a word on.
func (f *finder) found(word int, text []byte) {
	if word < len(f.table.clues) {
		f.releases.try(f.table.clues[word], text)
		return
	}
	if word-len(f.table.clues) == crateSectionWord {
		f.crates.hasSection = true
	} else if f.tries.spend() {
		f.notes.read(text)
	}
}

// The words that are no clues follow those that are: the name of
// cargo-auditable's section, and then the starts of a note.
const crateSectionWord = 0

func otherWords() []string { return append([]string{crateSection()}, noteStarts()...) }

// Marks implements [probe.Finder].
func (f *finder) Marks() []probe.Mark {
	f.windows.end(f.search)
	marks := f.releases.marks()
	marks = append(marks, f.notes.marks()...)
	marks = append(marks, f.crates.marks()...)
	if f.tries.ranOut {
		marks = append(marks, probe.Warning("it has too many false starts of version marks, so some were passed over"))
	}
	return marks
}

// cString returns text up to its first NUL.
func cString(text []byte) []byte {
	before, _, _ := bytes.Cut(text, []byte{0})
	return before
}

// An allowance bounds the tries that take microseconds, so that the time for a
// file is in proportion to its size.
type allowance struct {
	left   int
	ranOut bool
}

const (
	firstTries  = 256
	bytesPerTry = 64
)

func newAllowance() allowance { return allowance{left: firstTries} }

func (a *allowance) earn(size int) { a.left += size / bytesPerTry }

func (a *allowance) spend() bool {
	if a.left == 0 {
		a.ranOut = true
		return false
	}
	a.left--
	return true
}
