// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

var checkFormats = []string{"text", "json", "sarif", "html"}

func checkCommand() command {
	return command{
		name: "check", args: []string{"PATH"}, action: runCheck, opens: scan.AllArchives,
		summary: "fail if PATH has a license that the policy does not allow",
		details: `Scans PATH, and prints each violation with its file and line. One allowed
branch satisfies OR. Waivers go in the config. Exits 1 on a violation.

Examples:
  spdxgen check --allow 'MIT,BSD-*-Clause,Apache-2.0' --fail-on unknown .
  spdxgen check --deny 'AGPL-*' release.tar.gz
  spdxgen check --config policy.toml -o check.sarif .`,
		options: slices.Concat(policyOptions(), outputOptions("check", checkFormats), inputOptions(), keepGoingOption(),
			analysisOptions(), limitOptions(), generalOptions()),
	}
}

func runCheck(ctx context.Context, s *settings, args []string) error {
	if s.policy.IsEmpty() {
		return errors.New("there is no policy to check: give --allow, --deny or --fail-on, as flags or in the config")
	}
	targets, err := s.verdictTargets(checkFormats, args...)
	if err != nil {
		return err
	}
	result, err := s.generate(ctx, args[0], targets)
	if err != nil {
		return err
	}
	if files := result.Document.Files; len(files) == 1 && files[0].Types&spdx.TypeSPDX != 0 && read.IsDocument(args[0]) {
		// A pass would speak of the document's own text, and be taken for one of what it describes.
		return fmt.Errorf("%s is an SPDX document; give check the directory or archive that it describes", args[0])
	}
	violations := s.policy.Check(result.Document)
	err = writeTargets(ctx, targets, func(w io.Writer, t target) error {
		switch t.format {
		case "json":
			return policy.WriteJSON(w, violations)
		case "sarif":
			return policy.WriteSARIF(w, violations, toolVersion())
		case "html":
			return s.writeDocument(w, result.Document, t)
		}
		return policy.WriteText(w, result.Document, violations)
	})
	if err != nil {
		return err
	}
	return errors.Join(incomplete(result), foundIf(policy.Open(violations) > 0))
}
