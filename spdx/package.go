// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import "time"

// Package is a unit of software (clause 7).
type Package struct {
	Name             string // 7.1
	ID               string // 7.2
	Version          string // 7.3
	FileName         string // 7.4
	Supplier         Agent  // 7.5
	Originator       Agent  // 7.6
	DownloadLocation string // 7.7
	FilesAnalyzed    bool   // 7.8
	VerificationCode string // 7.9
	// VerificationExcludes names, with "./", the files that the code leaves out.
	VerificationExcludes []string
	Checksums            Checksums     // 7.10
	HomePage             string        // 7.11
	SourceInfo           string        // 7.12
	LicenseConcluded     string        // 7.13
	LicenseInfoFromFiles []string      // 7.14
	LicenseDeclared      string        // 7.15
	LicenseComments      string        // 7.16
	CopyrightText        string        // 7.17
	Summary              string        // 7.18
	Description          string        // 7.19
	Comment              string        // 7.20
	ExternalRefs         []ExternalRef // 7.21
	AttributionTexts     []string      // 7.23
	PrimaryPurpose       string        // 7.24, as in tag:value, such as "OPERATING-SYSTEM"
	ReleaseDate          time.Time     // 7.25
	BuiltDate            time.Time     // 7.26
	ValidUntilDate       time.Time     // 7.27

	// Files are the files that the verification code covers. A vendored file
	// is in its own package, in each package around that, and in the root.
	Files []*File
	// LegalTexts are the package's own license and NOTICE files. They serve
	// reports, and are no part of SPDX.
	LegalTexts []LegalText
	// LicenseEvidence says how LicenseDeclared was reached. It serves reports, and is no part of SPDX.
	LicenseEvidence []LicenseEvidence
	// Development marks a package that only development and tests need.
	Development bool
	// FirstParty marks a part of the scanned project itself, such as a member of
	// its workspace.
	FirstParty bool
	// Manifest is the name in the document of the file that describes the package.
	Manifest string
	// Folder is the name in the document of the folder that the package fills, with a
	// "/" at its end. It is "" for the root, for an archive, and for some files of a folder.
	Folder string
	// CachedFor is set for a dependency that has a copy in a package manager's cache, and
	// for what that copy holds. It names the file of the input that asks for it. The
	// copy's files serve reports and the gate, under names that have a folder "(cache)".
	// Writers leave them out, and give the package FilesAnalyzed false.
	CachedFor string
	// Inferred marks a package that was told by the content of its files. Earlier
	// releases counted them to the package around it, whose waivers still cover them.
	Inferred bool
	// DeclaredBySources says that no file declares the package's license, so that
	// LicenseDeclared is the one that its source files share.
	DeclaredBySources bool
	// SearchedInHost marks a package without files whose sources were searched in a
	// dependency's source map. That dependency answers for them, so it is not absent.
	SearchedInHost bool
	// FormerNames are the names and package URLs that earlier releases gave the package,
	// each with "@" and its version if it had one. Waivers and baselines may use them.
	FormerNames []string
	// Completeness says whether the relationships name all its direct dependencies.
	Completeness Completeness
	// FileProperties are those of the file that FileName names. Only [BSI] asks for them.
	FileProperties *FileProperties
	// Unknown names the elements of [CISA] that the document's author does not know.
	Unknown []string
}

// ExternalRef points to a package's entry in another system (7.21).
type ExternalRef struct {
	Category string // as in tag:value, such as "PACKAGE-MANAGER"
	Type     string // such as "purl"
	Locator  string
	Comment  string // 7.22
}

// LegalText is the content of a license or NOTICE file.
type LegalText struct {
	FileName string
	Text     string
}
