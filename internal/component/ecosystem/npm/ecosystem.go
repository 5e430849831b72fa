// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package npm reads what npm, Yarn, pnpm and Bun write.
package npm

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type: packageurl.TypeNPM,
	Manifests: []component.Manifest{
		{Name: "package.json", Parse: parseManifest, OfMember: true, SuggestsProject: isProject},
		{Name: "bower.json"},
	},
	ProjectFiles: []component.Manifest{{Name: "pnpm-workspace.yaml", Parse: parsePNPMWorkspace, SuggestsProject: component.Always}},
	Locks: []lock.Format{
		{Name: "npm-shrinkwrap.json", Parse: parsePackageLock},
		{Name: "package-lock.json", Parse: parsePackageLock},
		{Name: "yarn.lock", Parse: parseYarn, Beside: []string{"package.json", ".yarnrc.yml"}},
		{Name: "pnpm-lock.yaml", Parse: parsePNPM},
		{Name: "bun.lock", Parse: parseBun},
	},
	Installed: []component.Extractor{
		{Match: []string{"node_modules/*/package.json", "node_modules/@*/*/package.json", installedLock}, ExtractAll: readInstalled},
	},
	// Old packages have capitals in their names.
	PURL:      component.PURLRules{NamespaceInName: true, KeepsCase: true},
	Locate:    locate,
	TopFolder: cachedFolder,
	Cache:     tarballCache,
}
