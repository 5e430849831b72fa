// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Outcome is the first word of a verdict.
type Outcome string

// The outcomes.
const (
	Passed Outcome = "PASSED"
	Failed Outcome = "FAILED"
	// Incomplete has no violation in what was seen, but the scan went on past an
	// error, or left archives closed that check would open.
	Incomplete Outcome = "INCOMPLETE"
	// NotChecked is for a scan that was given no policy.
	NotChecked Outcome = "NOT CHECKED"
)

// Verdict is what check and the report say of a result as a whole.
type Verdict struct {
	Outcome Outcome
	// Policy has the rules in one line, such as "allow MIT, ISC; fail on unknown".
	// It is "" if none was given.
	Policy string
	// Violations, Waived and Baselined count violations by their status.
	Violations, Waived, Baselined int
	// Unread counts the archives and files that were not read, and Absent the
	// dependencies of whose license nothing is known. Together they are what is unseen.
	Unread, Absent int
	// Line has the outcome and the counts in words. It is check's last line.
	Line string
}

// Verdict sums up the result.
func (r *Result) Verdict() Verdict {
	v := Verdict{
		Outcome: r.outcome(), Violations: r.Count(Open), Waived: r.Count(Waived), Baselined: r.Count(Baselined),
		Unread: len(r.Document.Unread), Absent: len(r.Document.Absent), Line: r.closingLine(asItIs),
	}
	if !r.IsByDefault() {
		v.Policy = r.judge.describe()
	}
	return v
}

func (r *Result) outcome() Outcome {
	isSkipped := func(u spdx.Unread) bool { return u.Skipped }
	switch {
	case r.IsByDefault():
		return NotChecked
	case r.Count(Open) > 0:
		return Failed
	case r.Incomplete:
		return Incomplete
	case r.judge.passesSkipped && slices.ContainsFunc(r.Document.Unread, isSkipped):
		return Incomplete
	}
	return Passed
}

// describe gives the rules as the user wrote them.
func (p *Policy) describe() string {
	var parts []string
	add := func(verb string, entries []string) {
		if len(entries) > 0 {
			parts = append(parts, verb+" "+strings.Join(entries, ", "))
		}
	}
	add("allow", p.allowed.entries)
	add("deny", p.denied.entries)
	add("fail on", slices.DeleteFunc(Conditions(), func(kind string) bool { return !p.failsOn(Kind(kind)) }))
	if p.LeavesOwnLicense {
		parts = append(parts, "third parties only")
	}
	if len(p.moves) > 0 {
		parts = append(parts, display.Count(len(p.moves), "license")+" moved to another class")
	}
	if len(p.waivers) > 0 {
		parts = append(parts, display.Count(len(p.waivers), "waiver"))
	}
	return strings.Join(parts, "; ")
}
