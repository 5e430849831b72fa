// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"log"
	"os"
	"time"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

func ExampleWrite() {
	doc := &spdx.Document{
		Name:          "widget",
		Namespace:     "https://example.com/spdx/widget",
		Creators:      []spdx.Agent{{Kind: spdx.Organization, Name: "Example Widgets"}},
		Created:       time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC),
		Packages:      []*spdx.Package{{Name: "widget", ID: "SPDXRef-widget", LicenseDeclared: "MIT OR Zlib"}},
		Relationships: []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: "SPDXRef-widget"}},
	}
	if err := emit.Write(os.Stdout, doc, emit.Options{Version: spdx.V21}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// SPDXVersion: SPDX-2.1
	// DataLicense: CC0-1.0
	// SPDXID: SPDXRef-DOCUMENT
	// DocumentName: widget
	// DocumentNamespace: https://example.com/spdx/widget
	// Creator: Organization: Example Widgets
	// Created: 2026-01-01T00:00:00Z
	//
	// PackageName: widget
	// SPDXID: SPDXRef-widget
	// PackageDownloadLocation: NOASSERTION
	// FilesAnalyzed: false
	// PackageLicenseConcluded: NOASSERTION
	// PackageLicenseDeclared: (MIT OR Zlib)
	// PackageCopyrightText: NOASSERTION
	//
	// Relationship: SPDXRef-DOCUMENT DESCRIBES SPDXRef-widget
}
