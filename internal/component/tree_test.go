// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"fmt"
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/scan"
)

func TestFollowDoesNotDependOnEarlierCalls(t *testing.T) {
	scanned := &scan.Tree{}
	var depths []int
	for depth := 1; depth <= 2*maxLinks; depth++ {
		scanned.Omitted = append(scanned.Omitted, scan.Omission{Name: fmt.Sprint(depth), Reason: scan.Symlink, Detail: fmt.Sprint(depth - 1)})
		depths = append(depths, depth)
	}
	for range 2 {
		tree := NewTree(scanned, Settings{})
		for _, depth := range depths {
			end, ok := tree.Follow("", fmt.Sprint(depth))
			if ok != (depth <= maxLinks) || ok != (end == "0/") {
				t.Errorf("starting with %d, %d links lead to %q, %t", depths[0], depth, end, ok)
			}
		}
		slices.Reverse(depths)
	}
}
