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

// Left at the floor's pace, the heap of a large scan would grow 33-fold between collections.
func TestFirstCollectionRestoresThePace(t *testing.T) {
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC decides")
	}
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	runtime.GC()
	for range 6000 {
		if metrics.Read(sample); sample[0].Value.Uint64() == 100 {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	t.Errorf("the pace is still %d%%", sample[0].Value.Uint64())
}
