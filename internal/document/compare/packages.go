// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package compare lines up two sets of files or packages. It serves verify,
// diff, and the lineage of a document.
package compare

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// PackagePair is one package as it was and as it is. One side is nil for a
// package that was added or removed.
type PackagePair struct {
	Old, New *spdx.Package
}

// MatchPackages pairs the two roots, and then packages of the same kind and
// name: first those of equal version, then the rest in the order of versions.
// One without a purl is of any kind, as a later scan may know more of it.
func MatchPackages(old, current []*spdx.Package) []PackagePair {
	var pairs []PackagePair
	if len(old) > 0 && len(current) > 0 {
		pairs, old, current = append(pairs, PackagePair{old[0], current[0]}), old[1:], current[1:]
	}
	old, current = sorted(old), sorted(current)
	name := func(p *spdx.Package) string { return p.Name }
	for _, key := range []func(*spdx.Package) string{
		func(p *spdx.Package) string { return identity(p) + "@" + p.Version },
		identity,
		name,
	} {
		waiting := map[string][]*spdx.Package{}
		for _, p := range old {
			waiting[key(p)] = append(waiting[key(p)], p)
		}
		paired := map[*spdx.Package]bool{}
		for _, p := range current {
			if queue := waiting[key(p)]; len(queue) > 0 && mayBeOne(queue[0], p) {
				pairs, waiting[key(p)] = append(pairs, PackagePair{queue[0], p}), queue[1:]
				paired[queue[0]], paired[p] = true, true
			}
		}
		isPaired := func(p *spdx.Package) bool { return paired[p] }
		old, current = slices.DeleteFunc(old, isPaired), slices.DeleteFunc(current, isPaired)
	}
	for _, p := range old {
		pairs = append(pairs, PackagePair{Old: p})
	}
	for _, p := range current {
		pairs = append(pairs, PackagePair{New: p})
	}
	return pairs
}

func sorted(packages []*spdx.Package) []*spdx.Package {
	return slices.SortedStableFunc(slices.Values(packages), func(a, b *spdx.Package) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), Versions(a.Version, b.Version))
	})
}

// identity is the package's name, with its ecosystem where a purl gives one.
func identity(p *spdx.Package) string {
	for _, ref := range p.ExternalRefs {
		if ref.Type == "purl" {
			ecosystem, _, _ := strings.Cut(ref.Locator, "/")
			return ecosystem + " " + p.Name
		}
	}
	return p.Name
}

// mayBeOne reports whether two packages of one name are not known to be of two ecosystems.
func mayBeOne(a, b *spdx.Package) bool {
	return identity(a) == identity(b) || identity(a) == a.Name || identity(b) == b.Name
}

// Versions orders two versions of no particular scheme: runs of digits count as
// numbers, and a pre-release such as 1.0-rc1 or 1.0~rc1 comes before 1.0.
func Versions(a, b string) int {
	a, b = strings.TrimPrefix(a, "v"), strings.TrimPrefix(b, "v")
	for a != "" && b != "" {
		var partA, partB string
		partA, a = cutRun(a)
		partB, b = cutRun(b)
		if isDigit(partA[0]) && isDigit(partB[0]) {
			partA, partB = strings.TrimLeft(partA, "0"), strings.TrimLeft(partB, "0")
			if len(partA) != len(partB) {
				return cmp.Compare(len(partA), len(partB))
			}
		}
		if partA != partB {
			return cmp.Compare(partA, partB)
		}
	}
	return cmp.Compare(suffixRank(a), suffixRank(b))
}

// suffixRank places a version that goes on with suffix against the one that ends there.
func suffixRank(suffix string) int {
	word := strings.ToLower(strings.TrimLeft(suffix, "-._"))
	isPreRelease := func(mark string) bool { return strings.HasPrefix(word, mark) }
	switch {
	case suffix == "":
		return 0
	case slices.ContainsFunc([]string{"~", "alpha", "beta", "rc", "pre", "dev", "snapshot"}, isPreRelease):
		return -1
	}
	return 1
}

// cutRun takes the digits, or else the other bytes, with which s starts.
func cutRun(s string) (run, rest string) {
	i := 1
	for i < len(s) && isDigit(s[i]) == isDigit(s[0]) {
		i++
	}
	return s[:i], s[i:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
