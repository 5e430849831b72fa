// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sbom

import (
	"cmp"
	"encoding/json"
)

type cycloneDXComponent struct {
	Ref                                           string `json:"bom-ref"`
	Type, Name, Version, PURL, Description, Scope string
	Author, Publisher                             string
	Supplier                                      struct{ Name string }
	Licenses                                      []struct {
		Expression string
		License    struct{ ID, Name, URL string }
	}
	Hashes             []struct{ Alg, Content string }
	ExternalReferences []struct{ Type, URL string }
	Components         []cycloneDXComponent
}

func readCycloneDX(text []byte) (*Document, error) {
	var bom struct {
		Components   []cycloneDXComponent
		Dependencies []struct {
			Ref       string
			DependsOn []string
		}
	}
	if err := json.Unmarshal(text, &bom); err != nil {
		return nil, err
	}
	doc := &Document{DependsOn: map[string][]string{}}
	for _, d := range bom.Dependencies {
		doc.DependsOn[d.Ref] = append(doc.DependsOn[d.Ref], d.DependsOn...)
	}
	for queue := bom.Components; len(queue) > 0; queue = queue[1:] {
		// What is excluded served only to build the package.
		if c := queue[0]; c.Scope != "excluded" && c.Type != "file" {
			doc.Components = append(doc.Components, c.component())
			queue = append(queue, c.Components...)
		}
	}
	return doc, nil
}

func (c *cycloneDXComponent) component() Component {
	out := Component{
		Ref: c.Ref, Name: c.Name, Version: c.Version, PURL: c.PURL, Summary: c.Description, Optional: c.Scope == "optional",
		Supplier: cmp.Or(c.Supplier.Name, c.Publisher, c.Author), Checksums: map[string]string{},
	}
	for _, l := range c.Licenses {
		out.Licenses = append(out.Licenses, License{cmp.Or(l.Expression, l.License.ID, l.License.Name), l.License.URL})
	}
	for _, h := range c.Hashes {
		out.Checksums[h.Alg] = h.Content
	}
	for _, ref := range c.ExternalReferences {
		switch ref.Type {
		case "website":
			out.HomePage = ref.URL
		case "distribution":
			out.DownloadLocation = ref.URL
		}
	}
	return out
}
