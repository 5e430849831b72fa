// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spdxgen/spdxgen/internal/command/diff"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/spdx"
)

var diffFormats = []string{"text", "markdown", "json"}

func diffCommand() command {
	return command{
		name: "diff", args: []string{"OLD", "NEW"}, action: runDiff,
		summary: "show what changed in licenses, packages, holders and files",
		details: `OLD and NEW are each an SPDX document, a directory or an archive. Their top
folders may differ. Exits 1 if anything changed.

Examples:
  spdxgen diff foo-1.0.tar.gz foo-1.1.tar.gz
  spdxgen diff --exit-on licenses -f markdown approved.spdx .`,
		options: slices.Concat(outputOptions("diff", diffFormats),
			grouped("Output", option{name: "exit-on", usage: "exit 1 on `CHANGES`: any (the default), licenses or none",
				set: choice([]string{"any", "licenses", "none"}, func(s *settings, word string) { s.exitOn = word })}),
			inputOptions(), analysisOptions(), limitOptions(), generalOptions()),
	}
}

func runDiff(ctx context.Context, s *settings, args []string) error {
	if args[0] == stdinName && args[1] == stdinName {
		return errors.New("standard input can be only one of OLD and NEW")
	}
	targets, err := s.verdictTargets(diffFormats, args...)
	if err != nil {
		return err
	}
	old, current, err := s.bothSides(ctx, args, targets)
	if err != nil {
		return err
	}
	result := diff.Documents(old, current)
	err = writeTargets(ctx, targets, func(w io.Writer, t target) error {
		switch t.format {
		case "json":
			return result.WriteJSON(w)
		case "markdown":
			return result.WriteMarkdown(w)
		}
		return result.WriteText(w)
	})
	if err != nil || s.exitOn == "none" {
		return err
	}
	return foundIf(len(result.Licenses) > 0 || s.exitOn != "licenses" && result.Differs())
}

// bothSides reads the documents first, so that a tree is scanned as the
// document beside it was made: with its excludes, and without that document.
func (s *settings) bothSides(ctx context.Context, paths []string, targets []target) (old, current *spdx.Document, err error) {
	var docs [2]*spdx.Document
	for i, path := range paths {
		if path != stdinName && read.IsDocument(path) {
			doc, err := read.File(path, s.maxDocumentBytes)
			if err != nil {
				return nil, nil, err
			}
			s.warn(doc.Warnings)
			docs[i], targets = doc.Document, append(slices.Clip(targets), target{name: path})
			s.Scan = diff.ScanOptions(doc.Document, s.Scan)
		}
	}
	for i, path := range paths {
		if docs[i] == nil {
			result, err := s.generate(ctx, path, targets)
			if err != nil {
				return nil, nil, err
			}
			docs[i] = result.Document
		}
	}
	return docs[0], docs[1], nil
}
