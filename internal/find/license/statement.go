// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// A topic is what a statement is about.
type topic uint8

const (
	aLicense      topic = iota
	anException         // to the license nearest to it
	aChoice             // between the licenses around it
	anAlternative       // the license that follows is offered in place of the one before
	aPointer
	aCredit
	aDismissal // a license's name that a rule has set aside
)

// A statement is one thing that a text says, at its bytes from start up to end.
type statement struct {
	// license is nil for wording that is not on the list, until it gets a LicenseRef.
	license *spdx.Expression
	value   string // an exception's id or a pointer's target
	// These become the fields of a finding.
	text, nearest, comment, rule, family, name string
	refKind                                    spdx.RefKind
	role                                       spdx.Role
	method                                     spdx.Method
	confidence                                 uint8

	start, end int
	work       int32 // as in a finding
	topic      topic
	slight     bool // it stands outside the places where a file states its terms, and does not say that it is about the file
	presumed   bool // no rule speaks for it, and it counts because of where it stands
	vague      bool // it names no version or variant
	styled     bool // it says only what the license is like
	nameOnly   bool // it names an unlisted license, and gives no terms
	backward   bool // that name is said to be of a text before it
	link       bool // it is an address that is not known
	alone      bool // it counts only if the file has little else in it
	cited      bool // it stands between quotation marks in a sentence
	inCode     bool // it stands in a string or an assignment
	open       bool // it may be part of a longer text
	worded     bool // an exception that is given by its terms, not by its name
	either     bool // a pointer that is one of some alternatives
	toPackage  bool // a pointer to the license of the file's package
}

func isLicense(s statement) bool { return s.topic == aLicense }
func isOpen(s statement) bool    { return s.open }

func (s *statement) isUnlisted() bool {
	return s.method == spdx.MethodUnknown || s.method == spdx.MethodModified
}

func (s *statement) forbids() bool {
	return s.refKind == spdx.RefProprietary || s.refKind == spdx.RefRestriction
}

func (s *statement) isText() bool {
	return s.method == spdx.MethodText || s.method == spdx.MethodModified
}

// listedID returns the first listed license of which s speaks, or "".
func (s *statement) listedID() string {
	if s.license == nil || s.isUnlisted() {
		return s.nearest
	}
	leaf := s.license
	for leaf.Op != 0 {
		leaf = leaf.Operands[0]
	}
	return leaf.License
}

// refer makes s a reference to its license, not a grant of it.
func (s *statement) refer(confidence uint8) {
	s.role, s.confidence = spdx.RoleMention, min(s.confidence, confidence)
	if s.vague {
		s.role = spdx.RoleHint
	}
	s.family = familyOf(s.listedID(), s.vague)
}

// affirm is the reverse of refer.
func (s *statement) affirm() {
	if s.role = spdx.RoleGuess; !s.vague {
		s.role, s.family = spdx.RoleGrant, ""
	}
}

// describe says what the LicenseRef of s stands for.
func (s *statement) describe(kind spdx.RefKind, name, comment string) {
	s.refKind, s.name, s.comment = kind, name, comment
}

// quote sets the statement's text, and for unlisted wording its LicenseRef.
func (s *statement) quote(raw string, maxField int) {
	if s.topic != aLicense || s.license != nil {
		s.text = excerpt(raw, min(maxField, maxExcerpt))
		return
	}
	s.text = excerpt(raw, maxField)
	s.license = &spdx.Expression{License: RefID(s.text)}
	if s.method != spdx.MethodModified {
		s.method = spdx.MethodUnknown
	}
}

// maxRefName bounds the name of a LicenseRef.
const maxRefName = 80

// oneLine returns words of a text as the name of a LicenseRef.
func oneLine(raw string) string {
	name := strings.Join(strings.Fields(excerpt(raw, 4*maxRefName)), " ")
	if len(name) > maxRefName {
		name = strings.ToValidUTF8(name[:max(strings.LastIndexByte(name[:maxRefName], ' '), maxRefName/2)], "") + " ..."
	}
	return strings.Clone(name)
}
