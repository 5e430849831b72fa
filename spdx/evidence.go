// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

// LicenseEvidence is one thing that speaks of a package's license, and what became of it.
type LicenseEvidence struct {
	// Source is a file's name in the document, or a phrase such as "12 of 15 source files".
	Source string
	// StartLine and EndLine are zero where the evidence has no one place.
	StartLine, EndLine int32
	// License is the expression that it states, or "" if it states none.
	License string
	// Counts tells whether it has a part in the declared license.
	Counts bool
	// Reason is a sentence that says why.
	Reason string
}
