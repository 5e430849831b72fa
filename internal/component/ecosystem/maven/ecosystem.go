// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package maven reads POMs with what they inherit, and Gradle's lock files, and works
// out which artifact a jar is. A parent that is not in the scanned tree stays unknown,
// unless the caches may be read.
package maven

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:         packageurl.TypeMaven,
	Manifests:    []component.Manifest{{Name: "pom.xml", Parse: parseManifest, OfMember: true, SuggestsProject: component.Always}},
	Locks:        []lock.Format{{Name: "gradle.lockfile", Parse: parseGradle, Beside: gradleBuildFiles}},
	Installed:    []component.Extractor{{Match: []string{"*.pom"}, Extract: checkPublishedPOM}},
	Archives:     []component.Archive{{Needs: []string{pomProperties, ManifestFile}, Read: readJar}},
	Cache:        repositories,
	PURL:         component.PURLRules{NeedsNamespace: true},
	Grouped:      true,
	OneWorkspace: true,
	IsMember: func(need *component.Requirement, module *component.Package) bool {
		return need.Version == "" || module.MayHaveVersion(need.Version)
	},
}
