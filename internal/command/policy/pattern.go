// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"iter"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// pattern names licenses, in lower case, with "*" for anything.
type pattern struct {
	license   string
	exception string // "" if it has no WITH
	// ref is the id as it was written, if it is one LicenseRef.
	ref string
}

func (p pattern) matchesAll() bool { return p.license == "*" && p.exception == "" }

// spansClasses says that the pattern takes in licenses of several classes, as
// "BSD-*" does and "LGPL-*" does not. It was then not written with one class in mind.
func (p pattern) spansClasses() bool {
	if !strings.Contains(p.license, "*") {
		return false
	}
	seen := map[class.Class]bool{}
	for entry := range spdx.Licenses() {
		if !entry.Deprecated && matches(p.license, entry.ID) {
			seen[class.Of(&spdx.Expression{License: entry.ID})] = true
		}
	}
	return len(seen) != 1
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
	licenses, ref := []string{license}, ""
	if _, isGNU := spdx.LookupLicense(license + "-only"); isGNU {
		licenses = []string{license + "-only", license + "-or-later"}
	} else if leaf, err := spdx.ParseExpression(license); err == nil {
		if licenses = []string{leaf.License}; isRef(leaf) {
			ref = leaf.License
		}
		if exception == "" {
			exception = leaf.Exception // of an old id such as GPL-2.0-with-GCC-exception
		}
	}
	var patterns []pattern
	for _, license := range licenses {
		patterns = append(patterns, pattern{strings.ToLower(license), strings.ToLower(exception), ref})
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
