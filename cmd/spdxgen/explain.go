// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/command/explain"
)

var explainFormats = []string{"text", "json"}

func explainCommand() command {
	return command{
		name: "explain", args: []string{"FILE"}, action: runExplain,
		summary: "show each finding in FILE, with its lines and evidence",
		details: `Shows each license with its lines, method and confidence, and the words that
differ from the listed text; then the copyrights. FILE may be -.

Examples:
  spdxgen explain vendor/foo/LICENSE
  spdxgen explain --format json main.c`,
		options: slices.Concat(outputOptions("explain", explainFormats), []option{licenseDirOption()}, textLimitOptions()),
	}
}

func runExplain(ctx context.Context, s *settings, args []string) error {
	targets, err := s.targets(explainFormats, args...)
	if err != nil {
		return err
	}
	if len(targets) > 1 {
		return fmt.Errorf("explain writes one output, not %d", len(targets))
	}
	file := os.Stdin
	if args[0] != stdinName {
		if file, err = os.Open(args[0]); err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a folder, and explain takes one file; for all files, write a report with -o report.html", args[0])
	}
	o := detect.Options{CustomLicenses: s.Scan.CustomLicenses, MaxFieldBytes: int(s.Scan.Limits.FieldBytes), MaxExpressionDepth: int(s.Scan.Limits.ExpressionDepth)}
	return writeTargets(ctx, targets, func(w io.Writer, t target) error {
		return explain.Write(w, args[0], file, t.format == "json", o)
	})
}
