// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spdxgen/spdxgen/internal/read"
	"github.com/spdxgen/spdxgen/internal/verify"
	"github.com/spdxgen/spdxgen/scan"
)

var verifyFormats = []string{"text", "json"}

func verifyCommand() command {
	return command{
		name: "verify", args: []string{"DOCUMENT", "PATH"}, action: runVerify,
		summary: "check that PATH is what DOCUMENT describes",
		details: `DOCUMENT is SPDX 2.1 to 2.3 in any format and from any tool, our SPDX 3.0.1,
or an in-toto statement around one. Names each changed, missing, added and
moved file, and exits 1 if there is one.

Examples:
  spdxgen verify release.spdx release.tar.gz
  spdxgen verify --ignore-added from-another-tool.spdx.json src/`,
		options: slices.Concat(outputOptions("verify", verifyFormats), inputOptions(),
			grouped("Input", option{name: "ignore-added", kind: toggle, usage: "accept files that the document does not list",
				set: boolean(func(s *settings) *bool { return &s.ignoreAdded })}),
			limitOptions(), generalOptions()),
	}
}

func runVerify(ctx context.Context, s *settings, args []string) error {
	name, path := args[0], args[1]
	targets, err := s.verdictTargets(verifyFormats, args...)
	if err != nil {
		return err
	}
	doc, err := read.File(name, s.maxDocumentBytes)
	if err != nil {
		return err
	}
	plan, err := verify.NewPlan(doc.Document)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	o := plan.ScanOptions(s.Scan)
	o.Outputs = append(outputPaths(targets), name)
	stop := s.showProgress(&o)
	var tree *scan.Tree
	if path == stdinName {
		tree, err = scan.Reader(ctx, os.Stdin, o)
	} else {
		tree, err = scan.Path(ctx, path, o)
	}
	stop()
	if err != nil {
		return err
	}
	s.warn(tree.Warnings)
	result, err := plan.Check(tree, s.ignoreAdded)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	err = writeTargets(ctx, targets, func(w io.Writer, t target) error {
		if t.format == "json" {
			return result.WriteJSON(w)
		}
		return result.WriteText(w)
	})
	if err != nil {
		return err
	}
	return foundIf(len(result.Problems) > 0)
}
