// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package gem reads what RubyGems and Bundler write.
package gem

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeGem,
	Manifests: []component.Manifest{{Name: "*.gemspec", Parse: parseGemspec}},
	Locks:     []lock.Format{{Name: "Gemfile.lock", Parse: parseBundler, Beside: []string{"Gemfile"}}},
	Installed: []component.Extractor{{Match: []string{"specifications/*.gemspec", "specifications/default/*.gemspec"}, Extract: readInstalledGem}},
	Archives: []component.Archive{
		{Read: readGemPayload},
		{Needs: []string{"metadata.gz"}, Read: readGem},
	},
	IsRelease: func(_ *component.Tree, dir string) bool { return installedFolder().MatchString(dir) },
}

var installedFolder = value.Pattern(`(^|/)gems/[^/]+-\d[^/]*/$`)
