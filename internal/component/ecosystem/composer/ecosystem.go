// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package composer reads what PHP's package manager writes.
package composer

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeComposer,
	Manifests: []component.Manifest{{Name: "composer.json", Parse: parseManifest}},
	Locks:     []lock.Format{{Name: "composer.lock", Parse: parseLock}},
	Installed: []component.Extractor{{Match: []string{"composer/installed.json"}, Extract: readComposerVendor}},
	Key:       strings.ToLower,
	PURL:      component.PURLRules{NamespaceInName: true, NeedsNamespace: true},
}
