// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// pattern names licenses, in lower case, with "*" for anything.
type pattern struct {
	license   string
	exception string // "" if it has no WITH
}

// parsePatterns reads "MIT", "GPL-*" or "GPL-2.0-only WITH *". A GNU id without
// -only or -or-later means both. A pattern that can match nothing is an error,
// since a misspelled denial would let everything pass.
func parsePatterns(text string) ([]pattern, error) {
	words := strings.Fields(text)
	if len(words) != 1 && (len(words) != 3 || !strings.EqualFold(words[1], "WITH")) {
		return nil, fmt.Errorf("%q is not one license, such as MIT, GPL-* or GPL-2.0-only WITH Classpath-exception-2.0", text)
	}
	license, exception := words[0], ""
	if len(words) == 3 {
		exception = words[2]
		if err := checkID(exception, "MIT WITH ", spdx.Exceptions()); err != nil {
			return nil, err
		}
	}
	if err := checkID(license, "", spdx.Licenses()); err != nil {
		return nil, err
	}
	licenses := []string{license}
	if _, isGNU := spdx.LookupLicense(license + "-only"); isGNU {
		licenses = []string{license + "-only", license + "-or-later"}
	} else if leaf, err := spdx.ParseExpression(license); err == nil {
		licenses = []string{leaf.License}
		if exception == "" {
			exception = leaf.Exception // of an old id such as GPL-2.0-with-GCC-exception
		}
	}
	var patterns []pattern
	for _, license := range licenses {
		patterns = append(patterns, pattern{strings.ToLower(license), strings.ToLower(exception)})
	}
	return patterns, nil
}

// checkID makes sure that id, which follows before in an expression, can match.
func checkID(id, before string, listed iter.Seq[spdx.ListEntry]) error {
	if !strings.Contains(id, "*") {
		_, err := spdx.ParseExpression(before + id)
		return err
	}
	glob := strings.ToLower(id)
	if strings.Contains(glob, "licenseref") {
		return nil
	}
	for entry := range listed {
		if matches(glob, entry.ID) {
			return nil
		}
	}
	return fmt.Errorf("%q matches nothing on the SPDX list", id)
}

func matches(glob, id string) bool {
	ok, _ := path.Match(glob, strings.ToLower(id)) // a malformed glob matches nothing
	return ok
}

// strength says how closely the closest of the patterns names a leaf, or 0 if
// none does. A pattern without WITH names a leaf with one only if bare is set.
func strength(patterns []pattern, leaf *spdx.Expression, bare bool) int {
	best := 0
	for _, p := range patterns {
		score := 1
		switch {
		case !matches(p.license, leaf.License):
			continue
		case p.exception != "" && leaf.Exception != "" && matches(p.exception, leaf.Exception):
			score += 4 + exactness(p.exception)
		case p.exception != "" || leaf.Exception != "" && !bare && p.license != "*":
			continue
		}
		best = max(best, score+2*exactness(p.license))
	}
	return best
}

func exactness(glob string) int {
	if strings.Contains(glob, "*") {
		return 0
	}
	return 1
}

// choices returns the single versions that an "or later" leaf lets one choose.
func choices(leaf *spdx.Expression) []*spdx.Expression {
	base, isGNU := strings.CutSuffix(leaf.License, "-or-later")
	if !isGNU && !leaf.OrLater {
		return nil
	}
	family, version := splitVersion(base)
	var leaves []*spdx.Expression
	for entry := range spdx.Licenses() {
		otherFamily, other := splitVersion(strings.TrimSuffix(entry.ID, "-only"))
		if !entry.Deprecated && version != "" && otherFamily == family && other >= version {
			leaves = append(leaves, &spdx.Expression{License: entry.ID, Exception: leaf.Exception})
		}
	}
	return leaves
}

// splitVersion parts "GFDL-1.2-invariants" into "GFDL--invariants" and "1.2".
// The list's versions have one digit a part, so they compare as text.
func splitVersion(id string) (family, version string) {
	parts := strings.Split(id, "-")
	i := slices.IndexFunc(parts, func(part string) bool {
		return strings.Contains(part, ".") && part[0] >= '0' && part[0] <= '9'
	})
	if i < 0 {
		return id, ""
	}
	version, parts[i] = parts[i], ""
	return strings.Join(parts, "-"), version
}
