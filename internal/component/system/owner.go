// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package system

import (
	"slices"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
)

// types are the purl types of the packages that distributions build.
var types = []string{packageurl.TypeDebian, packageurl.TypeRPM, packageurl.TypeApk, packageurl.TypeConda}

// IsType reports whether the packages of a purl type are a distribution's.
func IsType(purlType string) bool { return slices.Contains(types, purlType) }

// Owns reports whether a distribution's package lists a file, or is the archive that holds it.
func Owns(t *component.Tree, name string) bool {
	if owner := t.Known.Owner(name); owner != nil && IsType(owner.Type) {
		return true
	}
	return IsType(t.Root.Type)
}
