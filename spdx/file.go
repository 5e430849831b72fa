// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

// File is one regular file (clause 8).
type File struct {
	Name              string    // 8.1, starting with "./"
	ID                string    // 8.2
	Types             FileTypes // 8.3
	Checksums         Checksums // 8.4
	LicenseConcluded  string    // 8.5
	LicenseInfoInFile []string  // 8.6
	LicenseComments   string    // 8.7
	CopyrightText     string    // 8.8
	ArtifactOf        []Project // 8.9 to 8.11, deprecated
	Comment           string    // 8.12
	Notice            string    // 8.13
	Contributors      []string  // 8.14
	AttributionTexts  []string  // 8.15
	Dependencies      []*File   // 8.16, deprecated

	// Package is the innermost package that contains the file, if any.
	Package *Package
	// Findings are the evidence for the license fields. They serve reports,
	// and are no part of SPDX.
	Findings []Finding
	// StatesPackageLicense marks a license text or README that is evidence for the
	// declared license of Package. It serves the gate, and is no part of SPDX.
	StatesPackageLicense bool
}

// Project is what a file is an artifact of (8.9 to 8.11).
type Project struct {
	Name     string
	HomePage string
	URI      string
}

// Snippet is a part of a file (clause 9).
type Snippet struct {
	ID                   string   // 9.1
	File                 *File    // 9.2
	Bytes                Range    // 9.3
	Lines                Range    // 9.4, zero if not given
	LicenseConcluded     string   // 9.5
	LicenseInfoInSnippet []string // 9.6
	LicenseComments      string   // 9.7
	CopyrightText        string   // 9.8
	Comment              string   // 9.9
	Name                 string   // 9.10
	AttributionTexts     []string // 9.11
}

// Range is a span of bytes or lines. It counts from 1 and includes both ends.
type Range struct {
	Start, End int64
}
