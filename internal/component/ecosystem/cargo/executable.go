// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cargo

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/probe/program"
	"github.com/spdxgen/spdxgen/scan"
)

// linkedCrates returns the crates that cargo-auditable recorded in an executable.
// Those that only ran while it was built are not in it.
func linkedCrates(r *component.Reader, f *scan.File, _ *component.Package) (linked []*component.Package) {
	for _, crates := range probe.All[program.Crates](f.Marks) {
		packages := make([]*component.Package, len(crates))
		for i, c := range crates {
			// A system package is the program already.
			isListed := c.IsRoot && system.Owns(r.Tree, f.Name)
			if c.Kind == "build" || isListed {
				continue
			}
			packages[i] = &component.Package{
				Component: component.Component{Name: c.Name, Version: c.Version},
				Type:      packageurl.TypeCargo, Local: c.Source == "local",
			}
			linked = append(linked, packages[i])
		}
		for i, p := range packages {
			for _, needed := range crates[i].Dependencies {
				if p != nil && packages[needed] != nil {
					p.Needs = append(p.Needs, packages[needed])
				}
			}
		}
	}
	return linked
}
