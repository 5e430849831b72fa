// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// Limits bound what untrusted input can cost. A zero field takes its default,
// which lies well above real use.
type Limits struct {
	// UnpackedBytes bounds all archive members together. While it has its
	// default, an archive may also not unpack to more than 4 GiB or 200 times
	// its own size, whichever is more.
	UnpackedBytes int64
	// Entries bounds files, folders and links. While it has its default, a
	// small archive may have fewer: 1,500,000 of its own, and 100,000 in the
	// archives inside it.
	Entries         int64
	Nesting         int64 // archives and compression layers inside each other
	NameBytes       int64 // one entry's whole name
	WindowBytes     int64 // a decompressor's dictionary
	ParseBytes      int64 // a manifest or license file that is kept
	FieldBytes      int64 // the text kept for one field
	ExpressionDepth int64 // nested parentheses in a license expression
}

const (
	defaultUnpackedBytes = 1 << 40
	// Real archives of any size pack some 3 to 20 times, and bombs 1,000 or more.
	maxRatio       = 200
	ratioFloor     = 4 << 30
	defaultEntries = 5_000_000
	// Likewise a real archive spends hundreds of bytes on an entry. A bomb of
	// archives in archives spends none, and so gets the lower floor.
	bytesPerEntry      = 32
	entriesFloor       = 1_500_000
	nestedEntriesFloor = 100_000
	// A name counts as one more entry for each entryNameBytes of its length,
	// so that the limit on entries bounds memory.
	entryNameBytes = 256
	// All kept content together may be keptFiles times Limits.ParseBytes.
	keptFiles = 8
)

// DefaultLimits returns the limits that a zero field stands for.
func DefaultLimits() Limits {
	return Limits{
		UnpackedBytes:   defaultUnpackedBytes,
		Entries:         defaultEntries,
		Nesting:         32,
		NameBytes:       32 << 10,
		WindowBytes:     decompress.DefaultWindowBytes,
		ParseBytes:      limit.ParseBytes,
		FieldBytes:      limit.FieldBytes,
		ExpressionDepth: limit.ExpressionDepth,
	}
}

type limitField struct {
	value *int64
	flag  string
}

func (l *Limits) fields() []limitField {
	return []limitField{
		{&l.UnpackedBytes, "max-unpacked-bytes"}, {&l.Entries, "max-entries"},
		{&l.Nesting, "max-nesting"}, {&l.NameBytes, "max-name-bytes"},
		{&l.WindowBytes, "max-window-bytes"}, {&l.ParseBytes, "max-parse-bytes"},
		{&l.FieldBytes, "max-field-bytes"}, {&l.ExpressionDepth, "max-expression-depth"},
	}
}

func (l Limits) validate() error {
	for _, field := range l.fields() {
		if *field.value < 0 {
			return fmt.Errorf("--%s is %d, and cannot be negative", field.flag, *field.value)
		}
	}
	return nil
}

// withDefaults fills the zero fields, and caps all where sums cannot overflow.
func (l Limits) withDefaults() Limits {
	defaults := DefaultLimits()
	for i, field := range l.fields() {
		*field.value = min(cmp.Or(*field.value, *defaults.fields()[i].value), math.MaxInt64>>10)
	}
	return l
}

func (l *Limits) checkNesting(layers int) error {
	if int64(layers) > l.Nesting {
		return &limit.Error{What: "archives and compression layers inside each other", Max: l.Nesting, Flag: "max-nesting"}
	}
	return nil
}

func (l *Limits) tooManyEntries() error {
	return &limit.Error{What: "entries", Max: l.Entries, Flag: "max-entries"}
}

func (l *Limits) nameTooLong() error {
	return &limit.Error{What: "bytes in a name", Max: l.NameBytes, Flag: "max-name-bytes"}
}

func (l *Limits) tooLongToParse() error {
	return &limit.Error{What: "bytes in a file that is parsed", Max: l.ParseBytes, Flag: "max-parse-bytes"}
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*limit.Error](err)
	return ok
}

// totals is what a whole scan has spent.
type totals struct {
	entries, unpacked, kept atomic.Int64
}

// budget counts what one outermost archive spends, with all that is nested in it.
type budget struct {
	*Limits
	total *totals
	// packed is the archive's size or, for a stream, how much of it has come.
	packed   *atomic.Int64
	isStream bool
	// These are held against the archive's size.
	expanded, ownEntries, nestedEntries atomic.Int64
}

// forArchive returns a budget for an archive of a known size in a directory.
func (b *budget) forArchive(size int64) *budget {
	own := &budget{Limits: b.Limits, total: b.total, packed: new(atomic.Int64)}
	own.packed.Store(size)
	return own
}

// apart returns a budget for work that may be thrown away.
func (b *budget) apart() *budget {
	return &budget{Limits: b.Limits, total: new(totals), packed: b.packed, isStream: b.isStream}
}

// entry counts an entry. Its target is that of a link.
func (b *budget) entry(name, target string, isNested bool) error {
	if int64(max(len(name), len(target))) > b.NameBytes {
		return about(name, b.nameTooLong())
	}
	return b.entries(1+(len(name)+len(target))/entryNameBytes, isNested)
}

func (b *budget) entries(n int, isNested bool) error {
	if b.total.entries.Add(int64(n)) > b.Entries {
		return b.tooManyEntries()
	}
	count, most, what := &b.ownEntries, int64(entriesFloor), "entries for an archive of this size"
	if isNested {
		count, most, what = &b.nestedEntries, nestedEntriesFloor, "nested entries for an archive of this size"
	}
	// A directory has no packed size.
	if packed := b.packed.Load(); packed > 0 && b.Entries == defaultEntries {
		if most = max(most, packed/bytesPerEntry); count.Add(int64(n)) > most {
			return &limit.Error{What: what, Max: most, Flag: "max-entries"}
		}
	}
	return nil
}

// declare counts the unpacked bytes that a header announces.
func (b *budget) declare(size int64) error {
	if size < 0 || size > b.UnpackedBytes || b.total.unpacked.Add(size) > b.UnpackedBytes {
		return &limit.Error{What: "unpacked bytes", Max: b.UnpackedBytes, Flag: "max-unpacked-bytes"}
	}
	if b.isStream {
		return nil // The packed bytes are still to come, so flow checks the ratio.
	}
	return b.expand(size)
}

// flow counts declared bytes as they are read.
func (b *budget) flow(n int) error {
	if !b.isStream {
		return nil
	}
	return b.expand(int64(n))
}

func (b *budget) expand(size int64) error {
	if b.UnpackedBytes != defaultUnpackedBytes {
		return nil
	}
	if most := max(ratioFloor, maxRatio*b.packed.Load()); b.expanded.Add(size) > most {
		return &limit.Error{What: "unpacked bytes for an archive of this size", Max: most, Flag: "max-unpacked-bytes"}
	}
	return nil
}

// keep counts content that stays in memory.
func (b *budget) keep(size int) error {
	if most := keptFiles * max(b.ParseBytes, limit.ParseBytes); b.total.kept.Add(int64(size)) > most {
		return &limit.Error{What: "bytes in all files that are parsed", Max: most, Flag: "max-parse-bytes"}
	}
	return nil
}
