// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package nuget reads what .NET's package manager writes.
package nuget

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:         packageurl.TypeNuget,
	ProjectFiles: projectFiles(),
	Locks:        []lock.Format{{Name: "packages.lock.json", Parse: parseNuGet}},
	Archives:     []component.Archive{{Needs: []string{"*.nuspec"}, Read: readNuGetPackage}},
	Installed:    []component.Extractor{{Match: []string{"*" + depsSuffix}, ExtractAll: readPublished}},
	Key:          strings.ToLower,
	Cache:        packagesFolder,
}
