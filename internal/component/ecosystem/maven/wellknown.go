// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/maven/publisher"
)

// completeFromPublishers adds the group and the CPE that the table of publishers
// has for a jar. A group that is stated stands.
func completeFromPublishers(r *component.Reader, pkg *component.Package, m Manifest) {
	jar := publisher.Jar{
		Artifact: pkg.Name, Version: pkg.Version, Files: make([]string, len(r.Files)),
		Module: m.Value("automatic-module-name"), Vendor: m.Value("implementation-vendor"),
	}
	for i, f := range r.Files {
		jar.Files[i] = f.Name
	}
	known := publisher.Find(jar)
	if known.Group == "" {
		return
	}
	if pkg.Namespace == "" {
		pkg.Namespace = known.Group
		pkg.FormerNames = []string{pkg.Name + "@" + pkg.Version}
		pkg.Comment = fmt.Sprintf("The jar does not state its group. The table of publishers gives it for the jar's name and %s.", known.Sign)
	}
	if pkg.Namespace == known.Group && known.CPE != "" {
		pkg.CPEs = []string{known.CPE}
	}
}
