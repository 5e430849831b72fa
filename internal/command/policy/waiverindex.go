// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/internal/text/wildcard"
	"github.com/spdxgen/spdxgen/spdx"
)

// waiverIndex finds the few waivers, among thousands, that may cover a violation.
// Each waiver is filed under one of its conditions.
type waiverIndex struct {
	names, purls wildcard.Index
	// paths has the patterns of several waivers, and ofPath the waiver of each.
	paths  *ignore.List
	ofPath []int
}

func indexWaivers(waivers []waiver) *waiverIndex {
	keyOf := func(condition []string) string { return strings.Join(condition, "\n") }
	uses := map[string]int{}
	for _, w := range waivers {
		uses[keyOf(w.Paths)]++
		uses[keyOf(slices.Concat(w.PURLs, w.Packages))]++
	}
	x := new(waiverIndex)
	var patterns []string
	for i, w := range waivers {
		packages := slices.Concat(w.PURLs, w.Packages)
		isPathRarer := len(w.Paths) > 0 && uses[keyOf(w.Paths)] < uses[keyOf(packages)]
		switch {
		case len(packages) == 0 || isPathRarer:
			patterns = append(patterns, w.Paths...)
			x.ofPath = append(x.ofPath, slices.Repeat([]int{i}, len(w.Paths))...)
		case len(w.PURLs) > 0:
			for _, purl := range w.PURLs {
				x.purls.Add(purlKey(purl), i)
			}
		default:
			for _, name := range w.Packages {
				x.names.Add(strings.ToLower(name), i)
			}
		}
	}
	x.paths, _ = ignore.Compile(patterns...) // Policy.Waive has checked them
	return x
}

func purlKey(purl string) string {
	name, _ := splitPURL(purl)
	return strings.ToLower(name)
}

// candidates returns, in their order, the waivers that may cover one of the owners in all the files.
func (x *waiverIndex) candidates(owners []owner, files []*spdx.File) []int {
	var found []int
	for _, o := range owners {
		found = append(found, x.names.Candidates(strings.ToLower(o.name))...)
		found = append(found, x.purls.Candidates(purlKey(o.purl))...)
	}
	if len(files) > 0 {
		for _, place := range x.paths.Candidates(rawName(files[0])) {
			found = append(found, x.ofPath[place])
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
