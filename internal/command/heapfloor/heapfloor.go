// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package heapfloor paces the garbage collector: none runs before the heap has
// about 144 MiB, and a larger heap grows by a third between two. Importing it
// is enough, and only the command does. GOGC in the environment turns it off.
//
// go-license-detector builds 60 MB of tables in its init, before main can change
// any setting, and the collections on the way cost a quarter of a small scan's
// time. This package is initialized earlier because it has next to no imports;
// if it ever were not, only that time would be lost. Most of what a scan keeps
// lives to its end, so the usual doubling would waste half of the peak.
package heapfloor

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	floor = 144 << 20
	// firstGoal is the runtime's least goal for the heap, which the percentage scales too.
	firstGoal    = 4 << 20
	leastPercent = 33
)

func init() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// percentFor returns by how much a heap with so many live bytes may grow.
func percentFor(live uint64) int {
	if live <= firstGoal {
		return 100 * (floor - int(live)) / firstGoal
	}
	return max(leastPercent, int(100*floor/live)-100)
}

// pace sets the goal of the next collection, and is called again after that.
func pace(live uint64) {
	debug.SetGCPercent(percentFor(live))
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
