// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/spdx"
)

// Waiver excuses violations. It covers those that meet all of its conditions; an
// empty list is no condition.
type Waiver struct {
	// Paths are patterns in gitignore syntax.
	Paths []string
	// Packages, PURLs and Versions may hold "*". A purl need not have a version.
	Packages, PURLs, Versions []string
	// Licenses are entries as in [Policy.Allow].
	Licenses []string
	// Expires is the last day on which it counts, in UTC, or zero.
	Expires time.Time
	Reason  string
	// Source says where it was written, such as "policy.toml:12".
	Source string
}

type waiver struct {
	Waiver
	paths    *ignore.List
	licenses list
}

// Waive adds a waiver.
func (p *Policy) Waive(given Waiver) (err error) {
	w := waiver{Waiver: given}
	switch {
	case strings.TrimSpace(w.Reason) == "":
		return errors.New("it has no reason")
	case len(w.Paths)+len(w.Packages)+len(w.PURLs) == 0:
		return errors.New("it has no path, package or purl")
	}
	if w.paths, err = ignore.Compile(w.Paths...); err != nil {
		return err
	}
	for _, license := range w.Licenses {
		if err := w.licenses.add(license); err != nil {
			return err
		}
	}
	p.waivers = append(p.waivers, w)
	return nil
}

func (w *waiver) hasExpired(now time.Time) bool {
	return !w.Expires.IsZero() && now.UTC().Format(time.DateOnly) > w.Expires.Format(time.DateOnly)
}

func (w *waiver) coversPackage(pkg *spdx.Package) bool {
	meets := func(patterns []string, matches func(pattern string) bool) bool {
		return len(patterns) == 0 || slices.ContainsFunc(patterns, matches)
	}
	return meets(w.Packages, func(name string) bool { return matchesWildcard(name, pkg.Name) }) &&
		meets(w.Versions, func(version string) bool { return matchesWildcard(version, pkg.Version) }) &&
		meets(w.PURLs, func(purl string) bool { return matchesPURL(purl, PURL(pkg)) })
}

func (w *waiver) coversFiles(files []*spdx.File) bool {
	isOutside := func(file *spdx.File) bool {
		_, covered := w.paths.Covers(rawName(file))
		return !covered
	}
	return len(w.Paths) == 0 || len(files) > 0 && !slices.ContainsFunc(files, isOutside)
}

func (c *checker) coversLicense(w *waiver, v Violation) bool {
	if w.licenses.isEmpty() || v.License == "" {
		return w.licenses.isEmpty()
	}
	return w.licenses.has(v.Class) || strength(w.licenses.patterns, c.Parse(v.License), true) > 0
}

// waive returns v with the reason of the first waiver that covers it in all the files.
func (c *checker) waive(v Violation, files []*spdx.File) Violation {
	for i := range c.waivers {
		w := &c.waivers[i]
		if !w.coversPackage(v.Package) || !c.coversLicense(w, v) || !w.coversFiles(files) {
			continue
		}
		if c.waiverUsed[i] = true; v.Status == Open && !w.hasExpired(c.now) {
			v.Status, v.Waiver = Waived, strings.TrimSpace(w.Reason)
		}
	}
	return v
}

func (c *checker) waiverWarnings() (warnings []string) {
	for i, w := range c.waivers {
		switch {
		case w.hasExpired(c.now):
			warnings = append(warnings, fmt.Sprintf("%s: the waiver expired on %s", w.Source, w.Expires.Format(time.DateOnly)))
		case !c.waiverUsed[i]:
			warnings = append(warnings, w.Source+": the waiver matches no violation")
		}
	}
	return warnings
}

// refWarnings names the policy's LicenseRefs that the document lacks. Such an id
// comes from a text, and changes with it.
func (c *checker) refWarnings() (warnings []string) {
	patterns := slices.Concat(c.allowed.patterns, c.denied.patterns)
	for _, m := range c.moves {
		patterns = append(patterns, m.patterns...)
	}
	for _, w := range c.waivers {
		patterns = append(patterns, w.licenses.patterns...)
	}
	var gone []string
	for _, p := range patterns {
		if _, occurs := c.refs[p.license]; p.ref != "" && !occurs {
			gone = append(gone, p.ref)
		}
	}
	if slices.Sort(gone); len(gone) > 0 {
		warnings = append(warnings, "the policy names what does not occur in the input: "+strings.Join(slices.Compact(gone), ", "))
	}
	return warnings
}

// matchesWildcard compares in any letter case.
func matchesWildcard(pattern, s string) bool {
	return config.MatchesStars(strings.ToLower(pattern), strings.ToLower(s))
}

// matchesPURL ignores qualifiers, and the version unless the pattern has one.
func matchesPURL(pattern, purl string) bool {
	wantName, wantVersion := splitPURL(pattern)
	name, version := splitPURL(purl)
	return purl != "" && matchesWildcard(wantName, name) && (wantVersion == "" || matchesWildcard(wantVersion, version))
}
