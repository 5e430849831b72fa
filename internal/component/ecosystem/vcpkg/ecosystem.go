// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package vcpkg reads vcpkg's manifests and its database of installed ports.
package vcpkg

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeVcpkg,
	Manifests: []component.Manifest{{Name: "vcpkg.json", Parse: parseManifest, SuggestsProject: isProject}},
	Installed: []component.Extractor{{
		Match:      []string{"vcpkg/status", "vcpkg/updates/0*"},
		Also:       []string{"vcpkg/info/*.list", "share/*/vcpkg.spdx.json"},
		ExtractAll: readInstalled,
	}},
}
