// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/internal/text/wildcard"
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
	// Kinds are kinds of violation.
	Kinds []string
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
	for _, kind := range w.Kinds {
		if Kind(kind).rank() < 0 {
			return fmt.Errorf("%q is no kind of violation; the kinds are %s", kind, strings.Join(kindNames(), ", "))
		}
	}
	p.waivers = append(p.waivers, w)
	return nil
}

func (w *waiver) hasExpired(now time.Time) bool {
	return !w.Expires.IsZero() && now.UTC().Format(time.DateOnly) > w.Expires.Format(time.DateOnly)
}

func (w *waiver) coversOwner(o owner) bool {
	meets := func(patterns []string, matches func(pattern string) bool) bool {
		return len(patterns) == 0 || slices.ContainsFunc(patterns, matches)
	}
	return meets(w.Packages, func(name string) bool { return matchesWildcard(name, o.name) }) &&
		meets(w.Versions, func(version string) bool { return matchesWildcard(version, o.version) }) &&
		meets(w.PURLs, func(purl string) bool { return matchesPURL(purl, o.purl) })
}

func (w *waiver) coversFiles(files []*spdx.File) bool {
	isOutside := func(file *spdx.File) bool {
		_, covered := w.paths.Covers(rawName(file))
		return !covered
	}
	return len(w.Paths) == 0 || len(files) > 0 && !slices.ContainsFunc(files, isOutside)
}

func (w *waiver) coversLicense(v Violation, review *conclude.Review) bool {
	if w.licenses.isEmpty() || v.License == "" {
		return w.licenses.isEmpty()
	}
	isNamed := func(license string) bool {
		return license != "" && strength(w.licenses.patterns, review.Parse(license), true) > 0
	}
	return w.licenses.has(v.Class) || isNamed(v.License) || isNamed(v.asStated)
}

// covers tells whether a violation, which concerns some files, meets all the conditions.
func (w *waiver) covers(v Violation, owners []owner, files []*spdx.File, review *conclude.Review) bool {
	isOfKind := len(w.Kinds) == 0 || slices.Contains(w.Kinds, string(v.Kind))
	return isOfKind && slices.ContainsFunc(owners, w.coversOwner) && w.coversLicense(v, review) && w.coversFiles(files)
}

// waive returns v with the reason of the first waiver that covers it in all the files.
func (c *checker) waive(v Violation, files []*spdx.File) Violation {
	if len(c.waivers) == 0 {
		return v
	}
	owners := c.owners.of(v)
	for _, i := range c.waiverIndex.candidates(owners, files) {
		w := &c.waivers[i]
		isSettled := c.waiverUsed[i] && v.Status != Open
		if isSettled || !w.covers(v, owners, files, &c.Review) {
			continue
		}
		c.waiverUsed[i] = true
		if v.Status == Open && !w.hasExpired(c.now) {
			v.Status = Waived
			v.Waiver = strings.TrimSpace(w.Reason)
			v.waivedBy = w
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
	return wildcard.Match(strings.ToLower(pattern), strings.ToLower(s))
}

// matchesPURL ignores qualifiers, and the version unless the pattern has one.
func matchesPURL(pattern, purl string) bool {
	wantName, wantVersion := splitPURL(pattern)
	name, version := splitPURL(purl)
	return purl != "" && matchesWildcard(wantName, name) && (wantVersion == "" || matchesWildcard(wantVersion, version))
}
