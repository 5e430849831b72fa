// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// Policy is what a user allows, denies and excuses. The zero value has no rule.
type Policy struct {
	// LeavesOwnLicense leaves the project's declared license unjudged in its own files.
	LeavesOwnLicense bool

	allowed, denied list
	failOn          []Kind
	moves           []move
	waivers         []waiver
	isDefault       bool
	// passesSkipped lets an archive pass that the scan was not asked to open.
	passesSkipped bool
	// source is the SHA1 digest of the config that holds the policy.
	source string
}

// move puts the licenses that match into a class.
type move struct {
	patterns []pattern
	to       class.Class
}

// Conditions are the kinds that [Policy.FailOn] takes.
func Conditions() []string {
	return []string{string(Unknown), string(Absent), string(Unlicensed), string(Undeclared)}
}

// Allow adds a license, a pattern or a class to those that alone may be used.
func (p *Policy) Allow(entry string) error { return p.allowed.add(entry) }

// Deny adds a license, a pattern or a class to those that may not be used.
func (p *Policy) Deny(entry string) error { return p.denied.add(entry) }

// FailOn makes one of the [Conditions] a violation. Unknown takes in Modified and Unread.
func (p *Policy) FailOn(kind Kind) {
	p.failOn = append(p.failOn, kind)
}

func (p *Policy) failsOn(kind Kind) bool { return slices.Contains(p.failOn, kind) }

// Move puts a license, or all that match a pattern, into a class.
func (p *Policy) Move(license string, to class.Class) error {
	patterns, err := parsePatterns(license)
	for _, earlier := range p.moves {
		isThere := func(p pattern) bool { return slices.Contains(earlier.patterns, p) }
		if earlier.to != to && slices.ContainsFunc(patterns, isThere) {
			return fmt.Errorf("%s is already under %s", license, earlier.to)
		}
	}
	p.moves = append(p.moves, move{patterns, to})
	return err
}

// SetSource gives the SHA1 digest of the policy's config. That file may lie in the
// tree, and it names licenses that it is not under.
func (p *Policy) SetSource(sha1 []byte) { p.source = string(sha1) }

// IsEmpty says that nothing could break the policy.
func (p *Policy) IsEmpty() bool {
	return p.allowed.isEmpty() && p.denied.isEmpty() && len(p.failOn) == 0
}

// ForScan returns the policy that the summary and the report of a scan count by.
// If this one has no rule, it fails on what is unknown. If the scan opens fewer
// archives than check would, those that it skips are no violations.
func (p *Policy) ForScan(opensFewer bool) *Policy {
	scan := *p
	if p.IsEmpty() {
		scan.failOn, scan.isDefault = []Kind{Unknown}, true
	}
	scan.passesSkipped = opensFewer
	return &scan
}

// IsByDefault says that no rule was given, and that [Policy.ForScan] supplied one.
func (r *Result) IsByDefault() bool { return r.judge.isDefault }

// WithAdvice returns the policy's result together with what is unknown, unread or
// undeclared and lets the check pass, as [Advisory] violations.
func (p *Policy) WithAdvice(r *Result) *Result {
	type place struct {
		pkg     *spdx.Package
		file    *spdx.File
		license string
	}
	found := map[place]bool{}
	for _, v := range r.Violations {
		found[place{v.Package, v.File, v.License}] = true
	}
	wider := *r
	wider.Violations = slices.Clip(r.Violations)
	strict := *p
	strict.failOn = slices.Concat(p.failOn, []Kind{Unknown, Undeclared})
	for _, v := range strict.Check(r.Document).Violations {
		if v.Status == Open && !found[place{v.Package, v.File, v.License}] {
			v.Status = Advisory
			wider.Violations = append(wider.Violations, v)
		}
	}
	return &wider
}
