// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spdxgen/spdxgen/internal/command/verify"
	"github.com/spdxgen/spdxgen/internal/document/read"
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
	plan, tree, err := s.readBoth(ctx, name, path, targets)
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

// readBoth reads the document, and scans the delivery as the document asks.
func (s *settings) readBoth(ctx context.Context, name, path string, targets []target) (*verify.Plan, *scan.Tree, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	o := s.Scan
	o.Outputs = append(outputPaths(targets), name)
	defer s.showProgress(&o)()
	var scanner verify.Scanner = func(ctx context.Context, o scan.Options) (*scan.Tree, error) {
		if path == stdinName {
			return scan.Reader(ctx, os.Stdin, o)
		}
		return scan.Path(ctx, path, o)
	}
	if info, err := os.Stat(path); path != stdinName && err == nil && (info.IsDir() || info.Mode().IsRegular()) {
		scanner = verify.HeadStart(ctx, o, scanner)
	}
	doc, err := read.File(name, s.maxDocumentBytes)
	if err != nil {
		return nil, nil, err
	}
	plan, err := verify.NewPlan(doc.Document)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", name, err)
	}
	tree, err := scanner(ctx, plan.ScanOptions(o))
	return plan, tree, err
}
