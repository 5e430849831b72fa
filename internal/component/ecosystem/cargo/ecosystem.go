// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package cargo reads what Rust's package manager writes.
package cargo

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeCargo,
	Manifests: []component.Manifest{{Name: "Cargo.toml", Parse: parseManifest, OfMember: true, SuggestsProject: component.Holds("[workspace]")}},
	Locks:     []lock.Format{{Name: "Cargo.lock", Parse: parseLock}},
	Installed: []component.Extractor{{Match: []string{".cargo-checksum.json"}, Also: []string{publishedNote}, Extract: readVendoredCrate}},
	Linked:    linkedCrates,
	Allows:    func(versions, version string) bool { return lock.Allows(versions, "^", version) },
	// Without a path, Cargo takes the registry's crate.
	IsMember:  func(need *component.Requirement, _ *component.Package) bool { return need.Local },
	IsRelease: func(t *component.Tree, dir string) bool { return t.File(dir+publishedNote) != nil },
	Cache:     cargoHome,
}

// publishedNote is the file in which cargo publish notes the commit.
const publishedNote = ".cargo_vcs_info.json"
