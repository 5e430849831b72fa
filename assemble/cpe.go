// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/cpe"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/spdx"
)

// addCPEs gives a package the CPEs of its component, once the config has had its
// say. They follow a corrected version, and give way to a person's CPE or name.
func addCPEs(p *draft.Package) {
	found := p.Component
	isCPE := func(r spdx.ExternalRef) bool { return strings.HasPrefix(r.Type, "cpe2") }
	isRenamed := found.Name != "" && found.Name != p.Name
	if isRenamed || p.Version == spdx.NoAssertion || slices.ContainsFunc(p.ExternalRefs, isCPE) {
		return
	}
	for _, name := range found.CPEs {
		if p.Version != found.Version {
			name = cpe.Name(cpe.Product(name), p.Version)
		}
		ref := spdx.ExternalRef{Category: "SECURITY", Type: "cpe23Type", Locator: name}
		if name != "" && !slices.Contains(p.ExternalRefs, ref) {
			p.ExternalRefs = append(p.ExternalRefs, ref)
		}
	}
}
