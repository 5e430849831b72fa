// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"errors"
	"slices"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
)

// Policy is what a user allows, denies and excuses. The zero value has no rule.
type Policy struct {
	allowed, denied []pattern
	failOn          []Kind
	waivers         []waiver
}

type waiver struct {
	paths    *ignore.List
	licenses []pattern // none means any
	reason   string
}

// Conditions are the kinds that [Policy.FailOn] takes.
func Conditions() []string {
	return []string{string(Unknown), string(Unlicensed), string(Undeclared)}
}

// Allow adds to the licenses that alone may be used.
func (p *Policy) Allow(license string) error {
	patterns, err := parsePatterns(license)
	p.allowed = append(p.allowed, patterns...)
	return err
}

// Deny adds to the licenses that may not be used.
func (p *Policy) Deny(license string) error {
	patterns, err := parsePatterns(license)
	p.denied = append(p.denied, patterns...)
	return err
}

// FailOn makes one of the [Conditions] a violation. Unknown takes in Modified.
func (p *Policy) FailOn(kind Kind) {
	p.failOn = append(p.failOn, kind)
}

// Waive excuses the files that match paths, for the given licenses or for all.
func (p *Policy) Waive(paths, licenses []string, reason string) error {
	if reason == "" {
		return errors.New("it has no reason")
	}
	list, err := ignore.Compile(paths...)
	if err != nil {
		return err
	}
	w := waiver{paths: list, reason: reason}
	for _, license := range licenses {
		patterns, err := parsePatterns(license)
		if err != nil {
			return err
		}
		w.licenses = append(w.licenses, patterns...)
	}
	p.waivers = append(p.waivers, w)
	return nil
}

// IsEmpty says that nothing could break the policy.
func (p *Policy) IsEmpty() bool {
	return len(p.allowed)+len(p.denied)+len(p.failOn) == 0
}

// ForReport returns the policy with the conditions that a report always shows.
func (p *Policy) ForReport() *Policy {
	wider := *p
	wider.failOn = slices.Concat(p.failOn, []Kind{Unknown, Undeclared})
	return &wider
}
