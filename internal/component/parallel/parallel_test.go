// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package parallel

import (
	"runtime"
	"slices"
	"strconv"
	"testing"
)

func TestMapKeepsTheOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 2, 16} {
		runtime.GOMAXPROCS(cores)
		for _, n := range []int{0, 1, 1000} {
			var items []int
			var want []string
			for i := range n {
				items = append(items, i)
				want = append(want, strconv.Itoa(i))
			}
			got := Map(items, func(i int) string {
				runtime.Gosched()
				return strconv.Itoa(i)
			})
			if !slices.Equal(got, want) {
				t.Errorf("%d items on %d cores: got %q", n, cores, got)
			}
		}
	}
}
