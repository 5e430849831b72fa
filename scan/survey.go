// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// survey gathers one tree: the input's, or that of an archive nested in it.
type survey struct {
	*scanner
	team   team
	budget *budget
	tree   *Tree

	prefix string // the names of the enclosing archives, each with a final slash
	depth  int    // how many more levels of archives to open
	layers int    // the archives and compression layers around this tree's files

	mu    sync.Mutex // guards notes, and the tree's Omitted and Warnings
	notes map[*File]*note
}

// note is what went wrong with one file. In an archive it matters only if the
// file turns out to be neither replaced nor ignored.
type note struct {
	err      error
	warnings []string
}

// maxWarnings is the most that one tree gives.
const maxWarnings = 200

// about puts a name before an error.
func about(name string, err error) error {
	return fmt.Errorf("%s: %w", show(name), err)
}

// show returns a name as it stands in a message.
func show(name string) string {
	const half = 512
	if len(name) > 2*half {
		name = name[:half] + "..." + name[len(name)-half:]
	}
	return display.Printable(name)
}

func (v *survey) isNested() bool { return v.prefix != "" }

// goesOn reports whether the tree may be made in spite of an error. An inner
// archive is whole or it is not opened.
func (v *survey) goesOn(err error) bool {
	return v.KeepGoing && !v.isNested() && !isLimit(err) && v.ctx.Err() == nil
}

func (v *survey) warn(format string, args ...any) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.tree.Warnings = append(v.tree.Warnings, fmt.Sprintf(format, args...))
}

func (v *survey) omit(o Omission) {
	v.mu.Lock()
	defer v.mu.Unlock()
	v.tree.Omitted = append(v.tree.Omitted, o)
}

// unreadable lists something as missing, or returns the error that ends the survey.
func (v *survey) unreadable(name string, err error) error {
	if v.goesOn(err) {
		v.omit(Omission{name, Unreadable, err.Error()})
		return nil
	}
	if name == "" {
		return err
	}
	return about(name, err)
}

func (v *survey) annotate(f *File, change func(*note)) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.notes == nil {
		v.notes = map[*File]*note{}
	}
	if v.notes[f] == nil {
		v.notes[f] = &note{}
	}
	change(v.notes[f])
}

// failFile records that a file's facts could not be had.
func (v *survey) failFile(f *File, err error) {
	if isLimit(err) || v.tree.Kind == Directory && !v.KeepGoing {
		v.fail(about(v.prefix+f.Name, err))
	}
	v.annotate(f, func(n *note) { n.err = cmp.Or(n.err, err) })
}

// list adds a file to the tree, once the workers are done. Its name may differ
// from the one under which its facts were found, as that of a hard link does.
func (v *survey) list(name string, f *File) error {
	if n := v.notes[f]; n != nil {
		if n.err != nil {
			return v.unreadable(name, n.err)
		}
		for _, warning := range n.warnings {
			v.warn("%s: %s", show(name), warning)
		}
	}
	if f.Name != name {
		if err := v.budget.entries(countNested(f), true); err != nil {
			return err
		}
		renamed := *f
		renamed.Name = name
		f = &renamed
	}
	v.tree.Files = append(v.tree.Files, f)
	return nil
}

func countNested(f *File) int {
	if f.Nested == nil {
		return 0
	}
	n := len(f.Nested.Omitted)
	for _, inner := range f.Nested.Files {
		n += 1 + countNested(inner)
	}
	return n
}

// finish puts the omissions and warnings in order. The files are listed in theirs.
func (v *survey) finish() {
	t := v.tree
	slices.SortFunc(t.Omitted, func(a, b Omission) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(a.Reason, b.Reason), strings.Compare(a.Detail, b.Detail))
	})
	t.Omitted = slices.Compact(t.Omitted)
	slices.Sort(t.Warnings)
	t.Warnings = slices.Compact(t.Warnings)
	if more := len(t.Warnings) - maxWarnings; more > 1 {
		t.Warnings = append(slices.Clone(t.Warnings[:maxWarnings]), fmt.Sprintf("%d more warnings are not shown", more))
	}
}
