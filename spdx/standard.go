// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

// Standard is a set of rules on what an SBOM must hold.
type Standard string

// The standards that a document can be held to.
const (
	NTIA Standard = "ntia" // the minimum elements of 2021
	CISA Standard = "cisa" // the minimum elements of 2026
	BSI  Standard = "bsi"  // TR-03183-2, version 2.1.0
)

// SBOMType is the generation context: the stage in the life of the software at
// which the document was made.
type SBOMType string

// The types that CISA defines, spelled as in SPDX 3.
const (
	DesignSBOM   SBOMType = "design"
	SourceSBOM   SBOMType = "source"
	BuildSBOM    SBOMType = "build"
	AnalyzedSBOM SBOMType = "analyzed"
	DeployedSBOM SBOMType = "deployed"
	RuntimeSBOM  SBOMType = "runtime"
)

// Completeness says whether a document has all of a package's direct
// dependencies. The zero value says that this is not known.
type Completeness string

// The known states of a list of dependencies, spelled as in SPDX 3.
const (
	Complete   Completeness = "complete"
	Incomplete Completeness = "incomplete"
)

// FileProperties describe the file in which a package is distributed, in the
// terms of BSI TR-03183-2.
type FileProperties struct {
	Executable, Archive bool
	// Structured says that the file can be taken apart into the files that it was made of.
	Structured bool
}
