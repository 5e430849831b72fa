// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestOutcome(t *testing.T) {
	withZip := documentOf("MIT")
	withZip.Unread = []spdx.Unread{{Name: "./a.zip", Archive: true, Skipped: true}}
	for want, r := range map[Outcome]*Result{
		Passed:     policyOf(t, "+MIT").ForScan(true).Check(documentOf("MIT")),
		Failed:     policyOf(t, "+ISC").ForScan(true).Check(withZip),
		Incomplete: policyOf(t, "+MIT").ForScan(true).Check(withZip),
		NotChecked: new(Policy).ForScan(true).Check(documentOf("MIT")),
	} {
		got := r.Verdict()
		if got.Outcome != want || !strings.HasPrefix(got.Line, string(want)+": ") || (got.Policy == "") != (want == NotChecked) {
			t.Errorf("got %+v, want %s", got, want)
		}
	}
}

func TestVerdictHasThePolicyAndTheCounts(t *testing.T) {
	got := checkedExample(t).Verdict()
	got.Line = ""
	want := Verdict{Outcome: Failed, Policy: "allow MIT; fail on unknown; 1 waiver", Violations: 8, Waived: 1, Unread: 1, Absent: 1}
	if got != want {
		t.Errorf("got %+v", got)
	}
}
