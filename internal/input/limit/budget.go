// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package limit

import "sync/atomic"

const (
	defaultUnpackedBytes = 1 << 40
	defaultEntries       = 5_000_000
	// Real archives of any size pack some 3 to 20 times, and bombs 1,000 or more.
	maxRatio = 200
	// Likewise a real archive spends hundreds of bytes on an entry.
	bytesPerEntry = 32
	// EntryNameBytes is the length for which a name counts as one more entry,
	// so that the limit on entries bounds memory.
	EntryNameBytes = 256
	// All kept content together may be keptFiles times Limits.ParseBytes.
	keptFiles = 8
)

// floors are what an archive may have, however small it is.
type floors struct{ bytes, entries, nestedEntries int64 }

// A bomb of archives in archives spends no bytes on an entry, and so gets the lower floor.
var inputFloors = floors{bytes: 4 << 30, entries: 1_500_000, nestedEntries: 100_000}

// totals is what a whole scan has spent.
type totals struct {
	entries, unpacked, kept atomic.Int64
}

// Budget counts what one outermost archive spends, with all that is nested in
// it. What it refuses is not counted.
type Budget struct {
	*Limits
	// Packed is the archive's size or, for a stream, how much of it has come.
	Packed *atomic.Int64
	// IsStream says that Packed is still growing.
	IsStream bool

	total  *totals
	floors floors
	// These are held against the archive's size.
	expanded, ownEntries, nestedEntries atomic.Int64

	// These are for an optional archive, which one goroutine reads.
	isOptional bool
	outer      *Budget // of the optional archive around it
	exhausted  error
}

// NewBudget returns the budget of a scan.
func NewBudget(l *Limits) *Budget {
	return &Budget{Limits: l, Packed: new(atomic.Int64), total: new(totals), floors: inputFloors}
}

// ForArchive returns a budget for an archive of a known size in a directory.
func (b *Budget) ForArchive(size int64) *Budget {
	own := NewBudget(b.Limits)
	own.total = b.total
	own.Packed.Store(size)
	return own
}

// Apart returns a budget for work that may be thrown away. An optional archive
// has none, since any number of them may ask.
func (b *Budget) Apart() *Budget {
	if b.isOptional {
		return b
	}
	own := NewBudget(b.Limits)
	own.Packed, own.IsStream = b.Packed, b.IsStream
	return own
}

// take adds n to a count, unless that would pass most.
func take(count *atomic.Int64, n, most int64) bool {
	if n < 0 || n > most {
		return false
	}
	if count.Add(n) > most {
		count.Add(-n)
		return false
	}
	return true
}

// Entry counts an entry. Its target is that of a link.
func (b *Budget) Entry(name, target string, isNested bool) error {
	if int64(max(len(name), len(target))) > b.NameBytes {
		return b.NameTooLong()
	}
	return b.AddEntries(int64(1+(len(name)+len(target))/EntryNameBytes), isNested)
}

// AddEntries counts n entries.
func (b *Budget) AddEntries(n int64, isNested bool) error {
	if !take(&b.total.entries, n, b.Entries) {
		return b.TooManyEntries()
	}
	err := b.checkEntriesForSize(n, isNested)
	if err != nil {
		b.total.entries.Add(-n)
	}
	return err
}

func (b *Budget) checkEntriesForSize(n int64, isNested bool) error {
	packed := b.Packed.Load()
	if packed == 0 || b.Entries != defaultEntries { // A directory has no packed size.
		return nil
	}
	count, most, what := &b.ownEntries, b.floors.entries, "entries for an archive of this size"
	if isNested && !b.isOptional {
		count, most, what = &b.nestedEntries, b.floors.nestedEntries, "nested entries for an archive of this size"
	}
	if most = max(most, packed/bytesPerEntry); !take(count, n, most) {
		return b.exhaust(&Error{What: what, Max: most, Flag: "max-entries"})
	}
	if b.outer != nil {
		return b.outer.checkEntriesForSize(n, true)
	}
	return nil
}

// Declare counts the unpacked bytes that a header announces.
func (b *Budget) Declare(size int64) error {
	if !take(&b.total.unpacked, size, b.UnpackedBytes) {
		return b.TooManyBytes()
	}
	if b.IsStream {
		return nil // The packed bytes are still to come, so Flow checks the ratio.
	}
	err := b.checkRatio(size)
	if err != nil {
		b.total.unpacked.Add(-size)
	}
	return err
}

// Flow counts declared bytes as they are read.
func (b *Budget) Flow(n int) error {
	if !b.IsStream {
		return nil
	}
	return b.checkRatio(int64(n))
}

// Undeclared counts unpacked bytes that no header has announced.
func (b *Budget) Undeclared(n int) error {
	if err := b.Declare(int64(n)); err != nil {
		return err
	}
	return b.Flow(n)
}

func (b *Budget) checkRatio(size int64) error {
	if b.UnpackedBytes != defaultUnpackedBytes {
		return nil
	}
	if most := max(b.floors.bytes, maxRatio*b.Packed.Load()); !take(&b.expanded, size, most) {
		return b.exhaust(&Error{What: "unpacked bytes for an archive of this size", Max: most, Flag: "max-unpacked-bytes"})
	}
	if b.outer != nil {
		return b.outer.checkRatio(size)
	}
	return nil
}

// Keep counts content that stays in memory.
func (b *Budget) Keep(size int64) error {
	if most := keptFiles * max(b.ParseBytes, ParseBytes); !take(&b.total.kept, size, most) {
		return &Error{What: "bytes in all files that are parsed", Max: most, Flag: "max-parse-bytes"}
	}
	return nil
}
