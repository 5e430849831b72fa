// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package policy decides what in a document needs attention: the license gate
// of the check command, and the first section of the report.
package policy

import "github.com/spdxgen/spdxgen/spdx"

// Kind is a kind of violation. Its value is the rule's name in flags and output.
type Kind string

// The kinds of violation, the gravest first.
const (
	Denied     Kind = "denied"      // every branch of the expression has a denied license
	NotAllowed Kind = "not-allowed" // no branch has allowed licenses only
	Modified   Kind = "modified"    // a listed license with a change of substance
	Unknown    Kind = "unknown"     // legal wording that is no listed license
	Undeclared Kind = "undeclared"  // a license that the file's package does not declare
	Unlicensed Kind = "unlicensed"  // a file with no license
)

// Violation is one thing that breaks the policy.
type Violation struct {
	Kind    Kind
	Package *spdx.Package
	// File is nil where the package's declared license is at fault.
	File *spdx.File
	// Line is 0 where no one line is at fault.
	Line    int
	License string
	Message string
	// Waiver is the reason of the waiver that covers it, if one does.
	Waiver string
}
