// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package probe

import (
	"bytes"
	"slices"
	"strings"
	"testing"
)

type content string

func (c content) Size() int { return len(c) }

// echo leaves all that it was written as a mark, and a warning.
type echo struct{ bytes.Buffer }

func (e *echo) Marks() []Mark { return []Mark{content(e.String()), Warning("echoed")} }

var echoes = []Probe{{
	Wants: func(name string, head []byte) bool { return strings.HasSuffix(name, ".h") && head[0] == '#' },
	New:   func(string) Finder { return new(echo) },
}}

func TestAProbeSeesAllOfAFileThatItWants(t *testing.T) {
	run := Start(echoes, "a.h", []byte("#one"))
	run.Take([]byte("#one"))
	run.Take([]byte(" two"))
	if got := All[content](run.Marks()); !slices.Equal(got, []content{"#one two"}) {
		t.Errorf("got %q", got)
	}
}

func TestAFileThatNoProbeWantsCostsNoMemory(t *testing.T) {
	head := []byte("#one")
	allocations := testing.AllocsPerRun(10, func() {
		run := Start(echoes, "a.c", head)
		run.Take(head)
		if marks := run.Marks(); marks != nil {
			t.Errorf("got %v", marks)
		}
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
