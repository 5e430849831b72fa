// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"runtime"
	"testing"

	"github.com/spdxgen/spdxgen/scan"
)

func TestEachKeepsTheOrderOfTheNames(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	r := &Reader{Tree: NewTree(&scan.Tree{}, Settings{})}
	secondEnded := make(chan struct{})
	packages := r.Each([]string{"first", "second"}, func(r *Reader, name string) []*Package {
		if name == "first" {
			<-secondEnded
		} else {
			defer close(secondEnded)
		}
		r.Warnf(name, "a warning")
		r.Generated = append(r.Generated, name)
		return One(&Package{Component: Component{Name: name}})
	})
	for i, want := range []string{"first", "second"} {
		if packages[i].Name != want || r.Problems[i].File != want || r.Generated[i] != want {
			t.Errorf("place %d has %s, %s and %s, want %s", i, packages[i].Name, r.Problems[i].File, r.Generated[i], want)
		}
	}
}
