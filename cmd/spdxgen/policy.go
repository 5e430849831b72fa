// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/command/report"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// gateSettings are the settings of check that are no part of the policy.
type gateSettings struct {
	baseline, writeBaseline string
	listFiles               bool
	// config is the name of the file that the policy was read from.
	config string
}

func policyOptions() []option {
	return grouped("Policy",
		option{name: "allow", kind: repeated, usage: "allow only the licenses in `LIST`, such as MIT, BSD-* or class:permissive",
			set: commaList(func(s *settings, license string) error { return s.policy.Allow(license) })},
		option{name: "deny", kind: repeated, usage: "deny the licenses in `LIST`, such as GPL-* or class:network-copyleft",
			set: commaList(func(s *settings, license string) error { return s.policy.Deny(license) })},
		option{name: "fail-on", kind: repeated, usage: "also fail on each of `LIST`: " + strings.Join(policy.Conditions(), ", "),
			set: commaList(choice(policy.Conditions(), func(s *settings, word string) { s.policy.FailOn(policy.Kind(word)) }))},
		option{name: "third-party", kind: toggle, usage: "leave the project's declared license unjudged in its own files",
			set: boolean(func(s *settings) *bool { return &s.policy.LeavesOwnLicense })},
		option{name: "baseline", isPath: true, usage: "fail only on the violations that are not in `FILE`",
			set: fileName(func(s *settings) *string { return &s.gate.baseline })},
	)
}

func fileName(field func(*settings) *string) setter {
	return func(s *settings, name string) error {
		if *field(s) = name; name == "" {
			return errors.New("the name is empty")
		}
		return nil
	}
}

// readPolicy applies the tables of a config that belong to the policy.
func (s *settings) readPolicy(file *config.File) (mistakes []error) {
	s.gate.config = file.Name
	s.policy.SetSource(file.SHA1[:])
	for _, w := range file.Waivers {
		err := s.policy.Waive(policy.Waiver{
			Paths: w.Paths, Packages: w.Packages, PURLs: w.PURLs, Versions: w.Versions, Licenses: w.Licenses,
			Kinds: w.Kinds, Expires: w.Expires, Reason: w.Reason, Source: fmt.Sprintf("%s:%d", file.Name, w.Line),
		})
		if err != nil {
			mistakes = append(mistakes, file.Errorf(w.Line, "waiver: %v", err))
		}
	}
	for _, move := range file.Moves {
		if err := s.policy.Move(move.License, move.To); err != nil {
			mistakes = append(mistakes, file.Errorf(move.Line, "%s: %v", move.To, err))
		}
	}
	return mistakes
}

// readBaseline returns nil if none is given, or if a new one is to be written.
func (s *settings) readBaseline() (*policy.Baseline, error) {
	if s.gate.baseline == "" || s.gate.writeBaseline != "" {
		return nil, nil
	}
	data, err := read.Bounded(s.gate.baseline, cmp.Or(s.Scan.Limits.ParseBytes, limit.ParseBytes), "bytes in a baseline", "max-parse-bytes")
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	return policy.ParseBaseline(s.gate.baseline, data)
}

// review applies the policy and the baseline as check does, for a scan's summary and report.
func (s *settings) review(doc *spdx.Document) (*policy.Result, error) {
	baseline, err := s.readBaseline()
	if err != nil {
		return nil, err
	}
	result := s.policy.ForScan(!s.nestedIsGiven).Check(doc)
	if baseline != nil {
		result.Apply(baseline)
	}
	return result, nil
}

// isReview tells the outputs of a scan that show what the policy finds.
func isReview(t target) bool { return t.format == "html" || t.format == "csv" }

// writeReview writes a scan's HTML report, or its table of packages.
func (s *settings) writeReview(w io.Writer, scanned *spdxgen.Result, t target) error {
	result, err := s.review(scanned.Document)
	if err != nil {
		return err
	}
	result.Incomplete = len(scanned.Unreadable) > 0
	if t.format == "csv" {
		return result.WriteCSV(w)
	}
	return report.HTML(w, s.policy.WithAdvice(result))
}
