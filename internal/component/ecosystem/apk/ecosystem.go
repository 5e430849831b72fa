// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package apk reads Alpine's database and package files.
package apk

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type: packageurl.TypeApk,
	Installed: []component.Extractor{{
		Match:      []string{apkDatabase},
		Also:       []string{system.ReleaseFile},
		ExtractAll: system.Database{RootOf: rootOf, Read: readAPKDatabase}.ExtractAll,
	}},
	Archives: []component.Archive{{Needs: []string{infoFile}, Read: readAPK}},
}
