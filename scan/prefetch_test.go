// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"fmt"
	"testing"
)

func TestPrefetchFollowsTheDisk(t *testing.T) {
	const ahead = prefetchFiles / runFiles
	runs := make([]fileRun, 100)
	for i := range runs {
		runs[i] = fileRun{fmt.Sprint(i), make([]File, runFiles)}
	}
	// The runs from 10 to 39 are on disk, and count as read when they are asked for.
	var reads int64
	p := &prefetcher{runs: runs, diskReads: func() int64 { return reads }}
	var asked []string
	for place := range runs {
		for _, run := range p.take(place) {
			if asked = append(asked, run.folder); len(asked) < 30 {
				reads++
			}
		}
		if place == 10 {
			reads++
		}
		if p.next > place+ahead {
			t.Fatalf("at the run %d, those up to %d were asked for", place, p.next)
		}
	}
	var want []string
	for i := 11; i <= 40; i++ {
		want = append(want, fmt.Sprint(i))
	}
	wantEqual(t, "runs asked for", want, asked)
}
