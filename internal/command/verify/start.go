// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"context"
	"slices"

	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Scanner scans the delivery.
type Scanner func(context.Context, scan.Options) (*scan.Tree, error)

// HeadStart begins the scan that most documents ask for, so that it runs while
// the document is parsed. The Scanner that it returns waits for that scan if
// the options fit, and else stops it and scans anew. So the delivery must be
// one that can be read twice. Ending ctx ends the scan.
func HeadStart(ctx context.Context, base scan.Options, scanner Scanner) Scanner {
	usual := hashOnly(base)
	usual.Checksums = []spdx.Algorithm{spdx.SHA1, spdx.SHA256}
	early, stop := context.WithCancel(ctx)
	var tree *scan.Tree
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		tree, err = scanner(early, usual)
	}()
	return func(ctx context.Context, o scan.Options) (*scan.Tree, error) {
		defer stop()
		if serves(usual, o) {
			<-done
			return tree, err
		}
		stop()
		<-done
		return scanner(ctx, o)
	}
}

// serves reports whether a scan with some options gives all that others want.
func serves(used, wanted scan.Options) bool {
	isMissing := func(a spdx.Algorithm) bool { return !slices.Contains(used.Checksums, a) }
	sameFiles := slices.Equal(wanted.Exclude, used.Exclude) && wanted.GitIgnore == used.GitIgnore && wanted.IncludeVCS == used.IncludeVCS
	return sameFiles && wanted.PlainFile == used.PlainFile && !slices.ContainsFunc(wanted.Checksums, isMissing)
}
