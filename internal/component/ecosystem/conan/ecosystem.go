// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package conan reads what Conan 1 and 2 read and write.
package conan

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeConan,
	Manifests: []component.Manifest{{Name: "conanfile.py"}},
	ProjectFiles: []component.Manifest{
		{Name: "conanfile.txt", Parse: parseConanfile, SuggestsProject: component.Holds("requires]")},
		{Name: "conanfile.py", SuggestsProject: component.Holds("requires")},
	},
	Locks: []lock.Format{{Name: "conan.lock", Parse: parseLock, Beside: []string{"conanfile.py"}}},
}
