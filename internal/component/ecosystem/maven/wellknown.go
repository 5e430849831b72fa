// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/maven/publisher"
)

// completeFromPublishers adds the group and the CPE that the table of publishers
// has for a jar. A group that a POM or a repository states stands. One that was
// inferred from hints gives way.
func completeFromPublishers(r *component.Reader, pkg *component.Package, m Manifest, isInferred bool) {
	jar := publisher.Jar{
		Artifact: pkg.Name, Version: pkg.Version, Files: make([]string, len(r.Files)),
		Module: m.Value("automatic-module-name"), Vendor: m.Value("implementation-vendor"),
	}
	for i, f := range r.Files {
		jar.Files[i] = f.Name
	}
	known := publisher.Find(jar)
	switch {
	case !isInferred || known.Group == pkg.Namespace:
	case known.Group != "":
		pkg.FormerNames = formerNames(pkg)
		pkg.Namespace = known.Group
		pkg.Comment = fmt.Sprintf("The jar does not state its group. The table of publishers gives it for the jar's name and %s.", known.Sign)
	case publisher.RulesOut(pkg.Namespace, jar):
		pkg.FormerNames = formerNames(pkg)
		pkg.Namespace = ""
	}
	if pkg.Namespace == known.Group && known.CPE != "" {
		pkg.CPEs = []string{known.CPE}
	}
}

// formerNames returns what a jar is called without the table, for stored waivers.
func formerNames(pkg *component.Package) []string {
	name := pkg.Name + "@" + pkg.Version
	if pkg.Namespace != "" {
		name = "pkg:maven/" + pkg.Namespace + "/" + name
	}
	return []string{name}
}
