// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

// Method says how a license was found.
type Method uint8

// The ways in which a license is found.
const (
	MethodTag      Method = iota + 1 // an SPDX tag
	MethodText                       // the text of a listed license, whole or in part
	MethodNotice                     // a sentence that grants a license by name, or a standard header
	MethodURL                        // the address of a license
	MethodField                      // a license field in a manifest, markup or code
	MethodModified                   // a listed text with a change of substance; a LicenseRef
	MethodUnknown                    // legal wording that matches nothing; a LicenseRef
)

var methodNames = [...]string{"", "tag", "text", "notice", "url", "field", "modified", "unknown"}

// String returns the method's name in lower case, such as "notice".
func (m Method) String() string {
	if int(m) >= len(methodNames) {
		return ""
	}
	return methodNames[m]
}

// Finding is one place where a file states a license.
type Finding struct {
	// License is an expression in its normal form.
	License string
	// Text is what the file says there, without comment marks. It is cut short,
	// except where it defines a LicenseRef.
	Text string
	// Nearest is the listed license that a LicenseRef is most like, if any.
	Nearest string
	// Comment is what an auditor should know of the finding, such as the words
	// that differ from the nearest license.
	Comment string
	// StartLine and EndLine count from 1 and include both ends.
	StartLine, EndLine int32
	Method             Method
	// Confidence runs from 1 to 100.
	Confidence uint8
	// Quoted marks a license that the file shows and is not under, such as a
	// tag in a string. It does not count for the concluded license.
	Quoted bool
}
