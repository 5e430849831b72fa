// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package sbom reads the list of components from an SBOM that a package ships,
// in the JSON form of CycloneDX, SPDX 2 or SPDX 3.
package sbom

import (
	"bytes"
	"encoding/json"
	"errors"
)

// Document is what an SBOM lists.
type Document struct {
	Components []Component
	// DependsOn has the direct dependencies of components, by their Ref.
	DependsOn map[string][]string
}

// Component is one entry, with its values as they are written.
type Component struct {
	// Ref identifies it within its document.
	Ref                        string
	Name, Version, PURL        string
	Summary, Supplier          string
	HomePage, DownloadLocation string
	// Licenses all apply.
	Licenses []License
	// Checksums are in hexadecimal, by the name of their algorithm.
	Checksums map[string]string
	// Optional marks one that a build may lack.
	Optional bool
	// Dependency marks one that the document says is needed, and does not say is contained.
	Dependency bool
}

// License is an expression or a name, and the address of its text.
type License struct{ Name, URL string }

// ErrFormat says that a file is in none of the formats that [Read] knows.
var ErrFormat = errors.New("it is not CycloneDX or SPDX in JSON")

// Read reads an SBOM.
func Read(text []byte) (*Document, error) {
	var format struct {
		BOMFormat, SPDXVersion string
		Context                json.RawMessage `json:"@context"`
	}
	if err := json.Unmarshal(text, &format); err != nil {
		return nil, err
	}
	switch {
	case format.BOMFormat == "CycloneDX":
		return readCycloneDX(text)
	case format.SPDXVersion != "":
		return readSPDX(text)
	case bytes.Contains(format.Context, []byte("spdx.org/rdf/3.")):
		return readSPDX3(text)
	}
	return nil, ErrFormat
}
