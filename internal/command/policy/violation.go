// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package policy decides what in a document needs attention: the license gate
// of the check command, the first section of the report, and the count in a
// scan's summary. All three come from one [Result], so they cannot disagree.
//
// [Policy.Check] finds the violations, one for each file and license, and marks
// those that a waiver excuses. [Result.Groups] gathers them by package and license,
// and check shows the groups as entries: one for each decision that a person has to make.
package policy

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

// Kind is a kind of violation. Its value is the rule's name in flags and output.
type Kind string

// The kinds of violation.
const (
	Denied     Kind = "denied"
	NotAllowed Kind = "not-allowed"
	Modified   Kind = "modified"
	Unknown    Kind = "unknown"
	Unread     Kind = "unread"
	Absent     Kind = "absent"
	Undeclared Kind = "undeclared"
	Unlicensed Kind = "unlicensed"
)

type kindRow struct {
	kind    Kind
	meaning string
}

// kinds has the gravest first.
var kinds = []kindRow{
	{Denied, "A license that the policy denies"},
	{NotAllowed, "A license that the policy does not allow"},
	{Modified, "A listed license with a change of substance"},
	{Unknown, "License terms that are not on the SPDX list, or a third-party package with no license"},
	{Unread, "An archive or file that was not read"},
	{Absent, "A dependency of whose license nothing is known"},
	{Undeclared, "A license that the file's package does not declare"},
	{Unlicensed, "A file with no license"},
}

func kindNames() []string {
	var names []string
	for _, row := range kinds {
		names = append(names, string(row.kind))
	}
	return names
}

func (k Kind) rank() int {
	return slices.IndexFunc(kinds, func(row kindRow) bool { return row.kind == k })
}

// Status says whether a violation fails the check. Only [Open] ones do.
type Status uint8

// The states of a violation, in the order in which they are shown.
const (
	Open      Status = iota
	Advisory         // it is shown, but the policy has no rule on it, or it is not in the build
	Waived           // a waiver excuses it
	Baselined        // the baseline holds it
)

// String returns the state's name in lower case.
func (s Status) String() string { return [...]string{"open", "advisory", "waived", "baselined"}[s] }

// Violation is one thing that breaks the policy.
type Violation struct {
	Kind    Kind
	Status  Status
	Package *spdx.Package
	// File is nil where the package as a whole is at fault.
	File *spdx.File
	// Line is 0 where no one line is at fault.
	Line int
	// License is the one license at fault, if there is one, and Class is its class.
	License string
	Class   class.Class
	Message string
	// Remedy says what would make it seen, if it is unread or absent.
	Remedy string
	// Waiver is the reason of the waiver that covers it, if one does.
	Waiver string

	// subject is what a person has to decide on.
	subject subject
	// asStated is the license as its file states it, where License is that of the package's declaration.
	asStated string
	waivedBy *waiver
}

// subject is a license, or a choice of licenses of which no branch is acceptable.
type subject struct {
	expression string
	// class is that of the license, or of the choice's mildest branch.
	class class.Class
	// feared is the class that terms without one are most likely in.
	feared  class.Class
	message string
}

// path is the name of v's file from the root, or "".
func (v Violation) path() string {
	if v.File == nil {
		return ""
	}
	return strings.TrimPrefix(v.File.Name, "./")
}

// rawName is a file's name as patterns match it.
func rawName(file *spdx.File) string { return filename.Decode(file.Name, file.Comment) }

// Result is what a policy finds in a document.
type Result struct {
	Document *spdx.Document
	// Violations are in the order of the packages, and then of their files.
	Violations []Violation
	// Warnings are about entries of the policy or the baseline that did nothing.
	Warnings []string
	// Incomplete says that the scan went on past an error. The check then does not pass.
	Incomplete bool
	// ReadFile, if it is set, returns a file of the input. It serves to cite the line
	// at which a lock file names a package.
	ReadFile func(name string) ([]byte, error)

	judge  *judge
	owners *owners
	// byOwner has the violations of each package name and purl. It is made when it is needed.
	byOwner map[string][]int
}

// Count returns the number of violations that have a status.
func (r *Result) Count(status Status) int {
	n := 0
	for i := range r.Violations {
		if r.Violations[i].Status == status {
			n++
		}
	}
	return n
}

// ClassOf returns the class of an expression under the policy: the gravest among
// the licenses that all apply, and the mildest of a choice.
func (r *Result) ClassOf(e *spdx.Expression) class.Class { return r.judge.gravity(e) }
