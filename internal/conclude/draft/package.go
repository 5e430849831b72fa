// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package draft

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/spdx"
)

// Package is a package on its way into the document.
type Package struct {
	*spdx.Package
	Component *component.Component
	Tree      *Tree
	// Folder is where it lies: its component's, or the one that its files share.
	Folder string
	// Parent contains it, and is nil for the root and for a bare dependency.
	Parent   *Package
	Children []*Package
	// Own are the files of which it is the innermost package.
	Own []*File
	// Given is what the config says of the fields that are worked out last.
	Given struct{ LicenseDeclared, LicenseConcluded, CopyrightText Override }
}

// Override is a person's value for a field.
type Override struct {
	// Value replaces what was found. Default stands only where nothing was.
	Value, Default string
}

// For returns the value that takes the place of what was found, or "".
func (o Override) For(found string) string {
	if o.Value == "" && found == "" {
		return o.Default
	}
	return o.Value
}

// HasFolder tells whether the package owns its folder, and not just some files.
func (u *Package) HasFolder() bool { return u == u.Tree.Root || u.Component.Dir != "" }

// PlaceOf returns a package's folder, or else the deepest that holds all its files.
func PlaceOf(c *component.Component) string {
	if c.Dir != "" || len(c.Files) == 0 {
		return c.Dir
	}
	a, b, n := slices.Min(c.Files), slices.Max(c.Files), 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return FolderOf(a[:n])
}
