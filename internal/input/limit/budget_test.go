// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package limit

import (
	"cmp"
	"errors"
	"testing"
)

func budgetFor(packed, unpackedBytes, entries int64) *Budget {
	l := Defaults()
	l.UnpackedBytes, l.Entries = cmp.Or(unpackedBytes, l.UnpackedBytes), cmp.Or(entries, l.Entries)
	return NewBudget(&l).ForArchive(packed)
}

// wantFlag takes "" for no error.
func wantFlag(t *testing.T, err error, flag string) {
	t.Helper()
	if passed, ok := errors.AsType[*Error](err); ok != (flag != "") || ok && passed.Flag != flag {
		t.Errorf("got the error %v, want the limit %q", err, flag)
	}
}

func TestAllKeptContentIsBounded(t *testing.T) {
	b := budgetFor(0, 0, 0)
	wantFlag(t, b.Keep(keptFiles*ParseBytes), "")
	wantFlag(t, b.Keep(1), "max-parse-bytes")
}

func TestRatioGuard(t *testing.T) {
	const gib = 1 << 30
	for _, c := range []struct {
		limit, packed, unpacked int64
		refused                 bool
	}{
		{0, 1000, 4 * gib, false}, {0, 1000, 4*gib + 1, true}, {0, gib, 200 * gib, false}, {0, gib, 201 * gib, true},
		{0, 20 * gib, 1025 * gib, true}, {100 * gib, 1000, 100 * gib, false},
	} {
		for _, isStream := range []bool{false, true} {
			b := budgetFor(c.packed, c.limit, 0)
			b.IsStream = isStream
			err := b.Declare(c.unpacked)
			for left := c.unpacked; left > 0 && err == nil; left -= gib {
				err = b.Flow(int(min(left, gib)))
			}
			if Passed(err) != c.refused {
				t.Errorf("%+v, stream %v: got %v", c, isStream, err)
			}
		}
	}
}

func TestEntriesForASize(t *testing.T) {
	for _, c := range []struct{ limit, packed, most int64 }{{0, 1000, 1_500_000}, {0, 64e6, 2e6}, {0, 1e9, 5e6}, {4e6, 1000, 4e6}} {
		b := budgetFor(c.packed, 0, c.limit)
		wantFlag(t, b.AddEntries(c.most, false), "")
		wantFlag(t, b.AddEntries(1, false), "max-entries")
	}
}

func TestOptionalArchives(t *testing.T) {
	const floor = 32 << 20
	input := budgetFor(1000, 0, 0)
	outer := input.Optional(1000)
	bomb := outer.Optional(100)
	wantFlag(t, bomb.Declare(floor+1), "max-unpacked-bytes")
	wantFlag(t, outer.Exhausted(), "") // What was refused cost nothing.
	wantFlag(t, outer.Optional(100).Declare(floor-3*openingBytes), "")
	wantFlag(t, outer.Optional(100).Declare(1), "max-unpacked-bytes")
	wantFlag(t, outer.Exhausted(), "max-unpacked-bytes")
	wantFlag(t, input.Declare(4<<30), "")
}

func TestWorkOnClosedArchivesCountsAgainstAnArchivesSize(t *testing.T) {
	for packed, want := range map[int64]bool{0: false, 1000: true} {
		input := budgetFor(packed, 0, 0)
		pool := NewPool(input)
		for range 129 {
			b := input.Optional(100)
			wantFlag(t, b.Declare(32<<20), "")
			pool.Add(b, false)
		}
		if pool.Overflowed() != want {
			t.Errorf("an input of %d bytes: overflow is not %v", packed, want)
		}
	}
}
