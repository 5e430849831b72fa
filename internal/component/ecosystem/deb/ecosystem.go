// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package deb reads dpkg's database and .deb files.
package deb

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type: packageurl.TypeDebian,
	Installed: []component.Extractor{{
		Match:      []string{dpkgStatus, dpkgStatusFolder + "*"},
		Also:       []string{"dpkg/info/*.list", "dpkg/info/*.md5sums", "dpkg/diversions", "share/doc/*/copyright", system.ReleaseFile},
		ExtractAll: system.Database{RootOf: rootOf, Read: readDatabase}.ExtractAll,
	}},
	Archives: []component.Archive{{Needs: []string{controlFile}, Read: readDeb}},
}
