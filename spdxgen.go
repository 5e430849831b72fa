// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package spdxgen makes a file-level SPDX document of a directory or an archive.
//
// [Generate] is the whole job but for writing, which package emit does. It joins
// the stages scan and assemble, which can also be called one by one.
package spdxgen

import (
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options steer the two stages. The zero value is usable, and differs from the
// command with no flags in two ways: it opens no archive inside the input (see
// [scan.Options.Open]), and it has no [assemble.Options.SecondOpinion].
type Options struct {
	Scan     scan.Options
	Assemble assemble.Options
}

// Result is a document, and what its reader should know about the scan.
type Result struct {
	Document *spdx.Document
	Warnings []string
	// Unreadable says what [scan.Options.KeepGoing] left out, and why.
	Unreadable []string
}

// Generate scans path: a directory, an archive, a saved image or one plain file.
func Generate(ctx context.Context, path string, o Options) (*Result, error) {
	return generate(ctx, o, func(s scan.Options) (*scan.Tree, error) { return scan.Path(ctx, path, s) })
}

// GenerateFrom is like [Generate] for an archive or a file that is read from r.
func GenerateFrom(ctx context.Context, r io.Reader, o Options) (*Result, error) {
	return generate(ctx, o, func(s scan.Options) (*scan.Tree, error) { return scan.Reader(ctx, r, s) })
}

func generate(ctx context.Context, o Options, read func(scan.Options) (*scan.Tree, error)) (*Result, error) {
	if err := o.Assemble.Validate(); err != nil {
		return nil, err
	}
	keep := o.Scan.Keep
	o.Scan.Keep = func(name string) bool {
		return assemble.Wants(name) || o.Assemble.Config.Wants(name) || keep != nil && keep(name)
	}
	askEarly(&o)
	addRequiredChecksums(&o)
	scanCachesAlike(ctx, &o)
	tree, err := read(o.Scan)
	if err != nil {
		return nil, err
	}
	result := new(Result)
	for _, omitted := range tree.Omitted {
		if omitted.Reason == scan.Unreadable {
			result.Unreadable = append(result.Unreadable, strings.TrimPrefix(omitted.Name+": "+omitted.Detail, ": "))
		}
	}
	result.Document, result.Warnings, err = assemble.Document(tree, o.Assemble)
	// The scan of a cached copy may have been cut short.
	if err := cmp.Or(context.Cause(ctx), err); err != nil {
		return nil, err
	}
	return result, nil
}
