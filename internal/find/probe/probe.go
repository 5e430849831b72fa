// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package probe takes facts from a file's bytes while they stream past.
//
// A scan sees each file once, in order, and a member of a compressed archive
// cannot be read again. So a [Probe] says by a file's name and first bytes
// whether it wants the rest, keeps a bounded part of it, and leaves marks. The
// table of probes is in package scan; the ecosystems make packages of the marks.
package probe

import "io"

// A Probe looks for one kind of fact. Workers use it concurrently.
type Probe struct {
	// Wants is asked about every file, so it must be quick and allocate nothing.
	// name is the file's path in its tree, and head is its first chunk: 256 KiB,
	// or all of a smaller file.
	Wants func(name string, head []byte) bool
	// New returns the Finder for one file that is wanted.
	New func(name string) Finder
}

// A Finder is written all of one file, from its head on. Every write but the
// last is a whole chunk. It must not keep what it is given, and never fails.
type Finder interface {
	io.Writer
	// Marks is called once, after the last write.
	Marks() []Mark
}

// A Mark is one fact. Each probe has its own types, which [All] picks out.
type Mark interface {
	// Size is about how many bytes it holds. They count against the scan's limits.
	Size() int
}

// Warning is a mark that tells the user what a probe could not read. It does not
// repeat the file's name.
type Warning string

// Size implements [Mark].
func (w Warning) Size() int { return len(w) }

// All returns the marks of type T, in their order.
func All[T Mark](marks []Mark) []T {
	var all []T
	for _, mark := range marks {
		if typed, ok := mark.(T); ok {
			all = append(all, typed)
		}
	}
	return all
}

// Run is the probes at work on one file.
type Run []Finder

// Start returns the run of those probes that want a file. It is nil for most files.
func Start(probes []Probe, name string, head []byte) Run {
	var run Run
	for _, p := range probes {
		if p.Wants(name, head) {
			run = append(run, p.New(name))
		}
	}
	return run
}

// Take shows the next chunk to each probe.
func (r Run) Take(chunk []byte) {
	for _, finder := range r {
		_, _ = finder.Write(chunk)
	}
}

// Marks returns what the probes found, in the order of the probes.
func (r Run) Marks() []Mark {
	var marks []Mark
	for _, finder := range r {
		marks = append(marks, finder.Marks()...)
	}
	return marks
}
