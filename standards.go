// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/document/standard"
	"github.com/spdxgen/spdxgen/spdx"
)

// addRequiredChecksums makes the scan compute what the required standards ask for,
// beside the checksums that it would compute anyway.
func addRequiredChecksums(o *Options) {
	required := standard.Checksums(o.Assemble.Require)
	if len(required) == 0 {
		return
	}
	if len(o.Scan.Checksums) == 0 {
		required = append(required, spdx.SHA256, spdx.MD5)
	}
	required = append(required, o.Scan.Checksums...)
	slices.Sort(required)
	o.Scan.Checksums = slices.Compact(required)
}
