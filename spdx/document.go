// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package spdx is the document model, license expressions and the license list.
//
// One model serves every version of the specification: a writer knows what its
// version lacks. Fields bear the specification's names, and comments cite the
// clauses of SPDX 2.3. Identifiers are whole ("SPDXRef-File-1"), license fields
// hold expressions as text, and an empty string or slice means "not given": a
// writer puts NOASSERTION where its version demands a value.
package spdx

import "time"

// Values that the specification gives a meaning of their own.
const (
	// None says that the thing was looked for and is not there.
	None = "NONE"
	// NoAssertion says that the document makes no claim.
	NoAssertion = "NOASSERTION"
	// DocumentID identifies the document itself (6.3).
	DocumentID = "SPDXRef-DOCUMENT"
)

// Version is a version of the specification.
type Version string

// The versions that documents are written in.
const (
	V21 Version = "2.1"
	V22 Version = "2.2"
	V23 Version = "2.3"
	V30 Version = "3.0" // written as 3.0.1
)

// Document is a whole SPDX document (clause 6).
type Document struct {
	Name                 string                // 6.4
	Namespace            string                // 6.5
	ExternalDocumentRefs []ExternalDocumentRef // 6.6
	LicenseListVersion   string                // 6.7, as "major.minor"
	Creators             []Agent               // 6.8
	Created              time.Time             // 6.9
	CreatorComment       string                // 6.10
	Comment              string                // 6.11
	// Type is the generation context. SPDX 2 has it in the creator comment.
	Type SBOMType
	// Standards are those that the document was completed for and checked against.
	// Writers add the fields that they ask for.
	Standards []Standard

	// Packages begins with the root package.
	Packages []*Package
	// Files has every file once, whichever packages contain it.
	Files             []*File
	Snippets          []Snippet
	ExtractedLicenses []ExtractedLicense
	// Relationships has all but the CONTAINS from a package to its files,
	// which writers derive from [Package.Files].
	Relationships []Relationship
	Annotations   []Annotation
	Reviews       []Review

	// Unread, Absent and NotSearched are the record of what the scan did not see. They
	// serve reports and the gate, and are no part of SPDX: package comments repeat them.

	// Unread has what the input holds and the scan did not look into.
	Unread []Unread
	// Absent has the dependencies that are not in the input, and whose license nothing states.
	Absent []Absent
	// NotSearched has the files that the scan was not asked to search, such as
	// executables. They are counted, and fail no check.
	NotSearched []Unread
}

// ExternalDocumentRef names another SPDX document (6.6).
type ExternalDocumentRef struct {
	ID        string // "DocumentRef-…"
	Namespace string
	SHA1      string
}

// AgentKind tells people, organizations and tools apart.
type AgentKind string

// The kinds of agent, spelled as in a document.
const (
	Person       AgentKind = "Person"
	Organization AgentKind = "Organization"
	Tool         AgentKind = "Tool"
)

// Agent is a creator, supplier, originator, annotator or reviewer.
// The zero Agent is "not given".
type Agent struct {
	Kind  AgentKind
	Name  string
	Email string
	// URL is a way to reach an agent that has no email address. SPDX 2 has no place for it.
	URL string
}

// String returns the agent as SPDX 2 writes it, "Person: Name (email)",
// or "" for the zero Agent.
func (a Agent) String() string {
	switch {
	case a.Name == "":
		return ""
	case a.Email == "":
		return string(a.Kind) + ": " + a.Name
	}
	return string(a.Kind) + ": " + a.Name + " (" + a.Email + ")"
}

// ExtractedLicense defines a LicenseRef (clause 10).
type ExtractedLicense struct {
	ID              string   // 10.1, "LicenseRef-…"
	Text            string   // 10.2
	Name            string   // 10.3
	CrossReferences []string // 10.4
	Comment         string   // 10.5
	// Kind serves reports and the gate, and is no part of SPDX.
	Kind RefKind
}

// Relationship ties two elements together (clause 11). Either side may be an
// element of another document, as "DocumentRef-x:SPDXRef-y"; To may also be
// [None] or [NoAssertion].
type Relationship struct {
	From    string
	Type    string // as in tag:value, such as "DEPENDS_ON"
	To      string
	Comment string
}

// Annotation is a remark on an element (clause 12).
type Annotation struct {
	Annotator Agent     // 12.1
	Date      time.Time // 12.2
	Type      string    // 12.3, "REVIEW" or "OTHER"
	Element   string    // 12.4, the identifier of what is annotated
	Comment   string    // 12.5
}

// Review is the deprecated form of an annotation on the document (clause 13).
type Review struct {
	Reviewer Agent
	Date     time.Time
	Comment  string
}
