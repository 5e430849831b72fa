// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package heapfloor

import (
	"os"
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func TestPercentFor(t *testing.T) {
	for live, want := range map[uint64]int{0: 3600, 4 << 20: 3500, 36 << 20: 300, 72 << 20: 100, 150 << 20: 33, 8 << 30: 33} {
		if got := percentFor(live); got != want {
			t.Errorf("%d live bytes: got %d%%, want %d%%", live, got, want)
		}
	}
}

// Left at its first pace, the heap of a large scan would grow 36-fold between collections.
func TestEachCollectionSetsThePace(t *testing.T) {
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC decides")
	}
	collectUntil := func(wanted func(percent uint64) bool) {
		sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for range 6000 {
			runtime.GC()
			if metrics.Read(sample); wanted(sample[0].Value.Uint64()) {
				return
			}
			time.Sleep(10 * time.Millisecond)
		}
		t.Fatalf("the pace is still %d%%", sample[0].Value.Uint64())
	}
	large := make([]byte, floor)
	collectUntil(func(percent uint64) bool { return percent == leastPercent })
	runtime.KeepAlive(large)
	collectUntil(func(percent uint64) bool { return percent > 100 })
}
