// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// builder gathers one tree: the input's, or that of an archive nested in it.
type builder struct {
	*scanner
	pool   pool
	budget *limit.Budget
	tree   *Tree
	// ctx ends with the first fatal error, which is its cause. Only the input
	// and an optional archive have one of their own.
	ctx   context.Context
	abort context.CancelCauseFunc

	prefix string // the names of the enclosing archives, each with a final slash
	depth  int    // how many more levels of archives to open
	layers int    // the archives and compression layers around this tree's files
	// copies counts the members that hard links to optional archives repeat.
	copies *limit.Budget
	// top is the folder that holds all files that are done so far, or "" if none does.
	top atomic.Pointer[string]

	mu       sync.Mutex // guards problems, and the tree's Omitted and Warnings
	problems map[*File]*problems
}

func (s *scanner) newBuilder(ctx context.Context, tree *Tree) *builder {
	b := &builder{scanner: s, tree: tree}
	b.ctx, b.abort = context.WithCancelCause(ctx)
	return b
}

// fail ends the work on the tree, from any goroutine.
func (b *builder) fail(err error) { b.abort(err) }

// outcome returns the fatal error if there was one, and else err.
func (b *builder) outcome(err error) error { return cmp.Or(context.Cause(b.ctx), err) }

// env returns what a format needs to read an archive in this tree.
func (b *builder) env() *archive.Env {
	return &archive.Env{
		Context: b.ctx, Budget: b.budget, Jobs: len(b.pool), Layers: b.layers,
		IsNested: b.isNested(), ZipEncoding: b.ZipEncoding, Warn: b.warn,
	}
}

// problems is what went wrong with one file. In an archive it matters only if the
// file turns out to be neither replaced nor ignored.
type problems struct {
	err      error
	warnings []string
	// ifOverflow is set for an optional archive, which is closed after all if
	// those of the scan together pass a limit.
	ifOverflow *Closed
}

// maxWarnings is the most that one tree gives. An optional archive gives fewer,
// so that one among a project's test data does not crowd out the rest.
const maxWarnings, maxOptionalWarnings = 200, 3

func about(name string, err error) error { return archive.About(name, err) }

func show(name string) string { return archive.Show(name) }

func (b *builder) isNested() bool { return b.prefix != "" }

// goesOn reports whether the tree may be made in spite of an error. An inner
// archive is whole or it is not opened.
func (b *builder) goesOn(err error) bool {
	return b.KeepGoing && !b.isNested() && !limit.Passed(err) && b.ctx.Err() == nil
}

func (b *builder) warn(format string, args ...any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.tree.Warnings = append(b.tree.Warnings, fmt.Sprintf(format, args...))
}

func (b *builder) omit(o Omission) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.tree.Omitted = append(b.tree.Omitted, o)
}

// unreadable lists something as missing, or returns the error that ends the work on the tree.
func (b *builder) unreadable(name string, err error) error {
	if b.goesOn(err) {
		b.omit(Omission{name, Unreadable, err.Error()})
		return nil
	}
	if name == "" {
		return err
	}
	return about(name, err)
}

func (b *builder) record(f *File, change func(*problems)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.problems == nil {
		b.problems = map[*File]*problems{}
	}
	if b.problems[f] == nil {
		b.problems[f] = &problems{}
	}
	change(b.problems[f])
}

// errorPrefix goes before a file's name in a fatal error. That of an optional
// archive is told under the archive's own name.
func (b *builder) errorPrefix() string {
	if b.tree.Optional {
		return ""
	}
	return b.prefix
}

// failFile records that a file's facts could not be had.
func (b *builder) failFile(f *File, err error) {
	if limit.Passed(err) || b.tree.Kind == Directory && !b.KeepGoing {
		b.fail(about(b.errorPrefix()+f.Name, err))
	}
	b.record(f, func(n *problems) { n.err = cmp.Or(n.err, err) })
}

// list adds a file to the tree, once the workers are done. Its name may differ
// from the one under which its facts were found, as that of a hard link does.
func (b *builder) list(name string, f *File) error {
	if n := b.problems[f]; n != nil {
		if n.err != nil {
			return b.unreadable(name, n.err)
		}
		if n.ifOverflow != nil && b.optional.Overflowed() {
			b.closeForOverflow(f, n)
		}
		for _, warning := range n.warnings {
			b.warn("%s: %s", show(name), warning)
		}
	}
	if f.Name != name {
		var err error
		if f, err = b.copyAs(name, f); err != nil {
			return err
		}
	}
	b.tree.Files = append(b.tree.Files, f)
	return nil
}

// copyAs returns a file's facts under another name.
func (b *builder) copyAs(name string, f *File) (*File, error) {
	copied := *f
	if copied.Name = name; f.Nested == nil {
		return &copied, nil
	}
	nested := *f.Nested
	nested.Name, copied.Nested = base(name), &nested
	if !nested.Optional || b.tree.Optional {
		return &copied, b.budget.AddEntries(int64(countNested(f)), true)
	}
	if b.copies == nil {
		b.copies = b.budget.Apart()
	}
	if err := b.copies.AddEntries(int64(countNested(f)), true); err != nil {
		copied.Nested, copied.Closed = nil, &Closed{Reason: err.Error()}
		b.warn("%s: %s", show(name), notOpened+err.Error())
	}
	return &copied, nil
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
func (b *builder) finish() {
	t := b.tree
	slices.SortFunc(t.Omitted, func(a, b Omission) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), cmp.Compare(a.Reason, b.Reason), strings.Compare(a.Detail, b.Detail))
	})
	t.Omitted = slices.Compact(t.Omitted)
	slices.Sort(t.Warnings)
	t.Warnings = slices.Compact(t.Warnings)
	most := maxWarnings
	if t.Optional {
		most = maxOptionalWarnings
	}
	if more := len(t.Warnings) - most; more > 1 {
		t.Warnings = append(slices.Clone(t.Warnings[:most]), fmt.Sprintf("%d more warnings are not shown", more))
	}
}
