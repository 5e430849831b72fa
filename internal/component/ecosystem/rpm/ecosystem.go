// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package rpm reads RPM's databases and package files.
package rpm

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type: packageurl.TypeRPM,
	Installed: []component.Extractor{{
		Match: []string{
			"rpmdb.sqlite", "rpm/Packages.db", ".rpmdb/Packages.db", "var/lib/rpm/Packages", "sysimage/rpm/Packages", "share/rpm/Packages",
			containerManifest,
		},
		Also:       []string{"rpmdb.sqlite-wal", system.ReleaseFile},
		ExtractAll: system.Database{RootOf: rpmRoot, Read: readRPMDatabase}.ExtractAll,
	}},
	Archives: []component.Archive{{Read: readRPM}},
	PURL:     component.PURLRules{Version: withoutEpoch},
}

// withoutEpoch makes the epoch, the 1 of "1:2.0-3", a qualifier.
func withoutEpoch(p *component.Package, qualifiers map[string]string) string {
	epoch, version, hasEpoch := strings.Cut(p.Version, ":")
	if !hasEpoch {
		return p.Version
	}
	qualifiers["epoch"] = epoch
	return version
}
