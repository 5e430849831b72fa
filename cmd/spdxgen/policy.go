// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/command/report"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// gateSettings are the settings of check that are no part of the policy.
type gateSettings struct {
	baseline, writeBaseline string
	listFiles               bool
}

// writeReport writes the HTML report.
func (s *settings) writeReport(w io.Writer, doc *spdx.Document) error {
	return report.HTML(w, doc, s.policy.ForReport().Check(doc))
}

func policyOptions() []option {
	return grouped("Policy",
		option{name: "allow", kind: repeated, usage: "allow only the licenses in `LIST`; * matches anything",
			set: commaList(func(s *settings, license string) error { return s.policy.Allow(license) })},
		option{name: "deny", kind: repeated, usage: "deny the licenses in `LIST`; * matches anything",
			set: commaList(func(s *settings, license string) error { return s.policy.Deny(license) })},
		option{name: "fail-on", kind: repeated, usage: "also fail on each of `LIST`: " + strings.Join(policy.Conditions(), ", "),
			set: commaList(choice(policy.Conditions(), func(s *settings, word string) { s.policy.FailOn(policy.Kind(word)) }))},
	)
}

// readPolicy applies the tables of a config that belong to the policy.
func (s *settings) readPolicy(file *config.File) (mistakes []error) {
	for _, waiver := range file.Waivers {
		if err := s.policy.Waive(waiver.Paths, waiver.Licenses, waiver.Reason); err != nil {
			mistakes = append(mistakes, file.Errorf(waiver.Line, "waiver: %v", err))
		}
	}
	return mistakes
}
