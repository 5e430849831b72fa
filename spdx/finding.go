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

// Role says what a finding amounts to beside the others of its file.
type Role uint8

// The roles of a finding, from the strongest to the weakest.
const (
	// RoleGrant states a license or terms that the file is under.
	RoleGrant Role = iota
	// RoleMention refers to one license, as a title or an address does. It adds
	// nothing to a grant of the same family.
	RoleMention
	// RoleGuess grants only a family, such as "BSD-style" or "the GPL". A more
	// exact statement replaces it.
	RoleGuess
	// RoleHint refers to no exact license, as in "see the GPL". It adds nothing
	// to a grant of any listed license.
	RoleHint
	// RoleFallback counts only if the file says nothing else, like a lone disclaimer.
	RoleFallback
	// RolePointer only sends the reader to a license that stands elsewhere. It
	// goes when that license is found.
	RolePointer
)

var roleNames = [...]string{"grant", "mention", "guess", "hint", "fallback", "pointer"}

// String returns the role's name in lower case, such as "guess".
func (r Role) String() string {
	if int(r) >= len(roleNames) {
		return ""
	}
	return roleNames[r]
}

// RefKind says what sort of terms a LicenseRef stands for.
type RefKind string

// The kinds of LicenseRef.
const (
	RefPublicDomain RefKind = "public domain"
	RefProprietary  RefKind = "proprietary"
	RefRestriction  RefKind = "restriction"
	RefModified     RefKind = "modified"
	RefUnlisted     RefKind = "unlisted license"
	RefPointer      RefKind = "dangling pointer"
	RefDisclaimer   RefKind = "lone disclaimer"
)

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
	// Rule is the identifier of the rule that matched, if a rule did.
	Rule string
	// Family is set if another statement can say more exactly what this one
	// means. It is "BSD" for "a BSD license", and "GPL-2.0" for the bare text of
	// that license, which cannot say whether later versions may be used.
	Family string
	// Kind and Name describe the LicenseRef in License, if the finding defines
	// one. Name is for people, such as "Modified MIT".
	Kind RefKind
	Name string
	// StartLine and EndLine count from 1 and include both ends.
	StartLine, EndLine int32
	// Work tells the works of a bundle apart. A finding says nothing of a work
	// with another number. It is 0 in a file of one work, and for a finding that
	// may speak of any.
	Work   int32
	Method Method
	Role   Role
	// Confidence runs from 1 to 100.
	Confidence uint8
	// Quoted marks a license that the file shows and is not under, such as a
	// tag in a string. It does not count for the concluded license.
	Quoted bool
}
