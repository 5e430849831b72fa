// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package limit

// Optional archives.
//
// An archive that is opened though no one asked for it must never end the scan,
// and whether it opens must not depend on which worker came first. So:
//
//  1. Each has a budget of its own, with low floors. What is spent inside it
//     also counts for the optional archives around it, and for nothing else.
//  2. When an outermost one is done, its cost is added to a [Pool]. A sum does
//     not depend on order, so neither does whether the pool overflows.
//  3. Which archives were done by then does depend on order. So if the pool
//     overflows, all of them count as closed.

import (
	"cmp"
	"sync"
)

var optionalFloors = floors{bytes: 32 << 20, entries: 50_000}

// openingBytes is what it costs an optional archive to have one inside it opened,
// since a decompressor does some work before it gives its first byte.
const openingBytes = 16 << 10

// IsOptional reports whether the budget is that of an optional archive.
func (b *Budget) IsOptional() bool { return b.isOptional }

// Optional returns the budget for an optional archive of a size, which lies in b's tree.
func (b *Budget) Optional(size int64) *Budget {
	own := NewBudget(b.Limits)
	own.isOptional, own.floors = true, optionalFloors
	own.Packed.Store(max(size, 1))
	if b.isOptional {
		own.outer, own.total = b, b.total
		_ = b.checkRatio(openingBytes) // [Budget.Exhausted] tells.
	}
	return own
}

func (b *Budget) exhaust(err error) error {
	if b.isOptional {
		b.exhausted = err
	}
	return err
}

// Exhausted returns the error if an optional archive, or one around it, has
// passed the allowance for its size.
func (b *Budget) Exhausted() error {
	for ; b != nil; b = b.outer {
		if b.exhausted != nil {
			return b.exhausted
		}
	}
	return nil
}

// Pool bounds all the optional archives of a scan together.
type Pool struct {
	mu    sync.Mutex
	input *Budget
	spent *Budget
	err   error
}

// NewPool returns the pool for the scan that has a budget.
func NewPool(input *Budget) *Pool { return &Pool{input: input, spent: input.Apart()} }

// Add takes the cost of an outermost optional archive. The work on one that
// stayed closed counts only against the size of an input that is an archive.
func (p *Pool) Add(b *Budget, opened bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	entries, unpacked := b.total.entries.Load(), b.total.unpacked.Load()
	if p.input.Packed.Load() > 0 {
		p.err = cmp.Or(p.err, p.spent.checkEntriesForSize(entries, false), p.spent.checkRatio(unpacked))
	}
	switch total := p.spent.total; {
	case !opened || p.err != nil:
	case !take(&total.entries, entries, p.spent.Entries):
		p.err = p.spent.TooManyEntries()
	case !take(&total.unpacked, unpacked, p.spent.UnpackedBytes):
		p.err = p.spent.TooManyBytes()
	default:
		p.err = p.spent.Keep(b.total.kept.Load())
	}
}

// Overflowed reports whether the archives together have passed a limit. It does
// not say which, as that may depend on their order.
func (p *Pool) Overflowed() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.err != nil
}
