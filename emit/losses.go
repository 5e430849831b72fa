// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"fmt"
	"slices"
)

// loss is one kind of thing that a version cannot carry.
type loss struct {
	what    string // such as "release date"
	outcome string // such as "left out"
	first   string // the name of the first element that has it
	others  int
}

const leftOut = "left out"

// losses are in the order in which each kind was first met.
type losses []loss

func (l *losses) add(what, outcome, where string) {
	i := slices.IndexFunc(*l, func(known loss) bool { return known.what == what })
	if i < 0 {
		*l = append(*l, loss{what: what, outcome: outcome, first: where})
		return
	}
	(*l)[i].others++
}

func (l losses) sentences(v *version) []string {
	var all []string
	for _, x := range l {
		where := line(x.first)
		if x.others > 0 {
			where += fmt.Sprintf(" and %d more", x.others)
		}
		all = append(all, fmt.Sprintf("%s has no %s: %s (%s)", v.title(), x.what, x.outcome, where))
	}
	return all
}
