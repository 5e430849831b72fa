// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sbom

import (
	"encoding/json"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

type spdxPackage struct {
	SPDXID, Name, VersionInfo, Summary, Supplier string
	Homepage, DownloadLocation                   string
	LicenseDeclared, LicenseConcluded            string
	Checksums                                    []struct{ Algorithm, ChecksumValue string }
	ExternalRefs                                 []struct{ ReferenceType, ReferenceLocator string }
}

func readSPDX(text []byte) (*Document, error) {
	var in struct {
		Packages      []spdxPackage
		Relationships []struct{ SPDXElementID, RelationshipType, RelatedSPDXElement string }
	}
	if err := json.Unmarshal(text, &in); err != nil {
		return nil, err
	}
	doc := &Document{DependsOn: map[string][]string{}}
	for _, r := range in.Relationships {
		switch from, to := r.SPDXElementID, r.RelatedSPDXElement; r.RelationshipType {
		case "DEPENDS_ON":
			doc.DependsOn[from] = append(doc.DependsOn[from], to)
		case "DEPENDENCY_OF":
			doc.DependsOn[to] = append(doc.DependsOn[to], from)
		}
	}
	for i := range in.Packages {
		doc.Components = append(doc.Components, in.Packages[i].component())
	}
	return doc, nil
}

func (p *spdxPackage) component() Component {
	out := Component{
		Ref: p.SPDXID, Name: p.Name, Version: p.VersionInfo, Summary: p.Summary,
		HomePage: p.Homepage, DownloadLocation: p.DownloadLocation, Checksums: map[string]string{},
	}
	_, out.Supplier, _ = strings.Cut(p.Supplier, ":")
	license := p.LicenseDeclared
	if license == "" || license == spdx.NoAssertion {
		license = p.LicenseConcluded
	}
	out.Licenses = []License{{Name: license}}
	for _, c := range p.Checksums {
		out.Checksums[c.Algorithm] = c.ChecksumValue
	}
	for _, ref := range p.ExternalRefs {
		if ref.ReferenceType == "purl" {
			out.PURL = ref.ReferenceLocator
		}
	}
	return out
}
