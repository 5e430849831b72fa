// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Allows reports whether a version is in a range, as Cargo, Poetry and PEP 440
// write ranges. bare is the operator of a version that has none. It serves to
// choose among the few versions that a tool has already picked, so it compares
// Only the leading numbers, and allows what it cannot read.
func Allows(versions, bare, version string) bool {
	have := Release(version)
	if have == nil {
		return true
	}
	for alternative := range strings.SplitSeq(versions, "||") {
		fails := func(bound string) bool { return !within(strings.Trim(bound, " ()"), bare, have) }
		if !slices.ContainsFunc(strings.Split(alternative, ","), fails) {
			return true
		}
	}
	return false
}

func within(bound, bare string, have []int) bool {
	written := strings.TrimLeft(bound, "<>=!~^ ")
	operator := cmp.Or(strings.TrimSpace(bound[:len(bound)-len(written)]), bare)
	want := Release(written)
	if want == nil {
		return true
	}
	order := compare(have, want, max(len(have), len(want)))
	sharesFirst := func(n int) bool { return compare(have, want, n) == 0 }
	equal := order == 0 || (strings.HasSuffix(written, "*") && sharesFirst(len(want)))
	switch operator {
	case "==", "===":
		return equal
	case "=":
		return sharesFirst(len(want))
	case "!=":
		return !equal
	case ">=":
		return order >= 0
	case ">":
		return order > 0
	case "<=":
		return order <= 0
	case "<":
		return order < 0
	case "~=":
		return order >= 0 && sharesFirst(len(want)-1)
	case "~":
		return order >= 0 && sharesFirst(min(len(want), 2))
	case "^":
		fixed := slices.IndexFunc(want, func(n int) bool { return n != 0 }) + 1
		return order >= 0 && sharesFirst(cmp.Or(fixed, len(want)))
	}
	return true
}

// Release returns the numbers with which a version starts.
func Release(version string) (numbers []int) {
	for part := range strings.SplitSeq(strings.TrimPrefix(version, "v"), ".") {
		rest := strings.TrimLeft(part, "0123456789")
		n, err := strconv.Atoi(part[:len(part)-len(rest)])
		if err == nil {
			numbers = append(numbers, n)
		}
		if err != nil || rest != "" {
			break
		}
	}
	return numbers
}

// compare orders two versions by their first n numbers. A missing one is zero.
func compare(a, b []int, n int) int {
	padded := func(numbers []int) []int { return slices.Concat(numbers, make([]int, n))[:n] }
	return slices.Compare(padded(a), padded(b))
}
