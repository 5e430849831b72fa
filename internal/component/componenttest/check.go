// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package componenttest

import (
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Check tests what holds for any input.
func Check(t *testing.T, tree *scan.Tree, inventory *component.Inventory) {
	t.Helper()
	fs := component.NewTree(tree, component.Settings{})
	seen := map[*component.Component]bool{}
	dirs := map[string]bool{}
	for _, c := range append([]*component.Component{inventory.Root}, inventory.Components...) {
		if (c != inventory.Root && c.Name == "") || seen[c] || (c.Parent != nil && !seen[c.Parent]) {
			t.Errorf("has no name, comes twice, or comes before its parent: %+v", c)
		}
		if c.Dir != "" && (dirs[c.Dir] || !strings.HasSuffix(c.Dir, "/") || len(fs.Under(c.Dir)) == 0) {
			t.Errorf("the folder %q is shared or empty", c.Dir)
		}
		seen[c] = true
		dirs[c.Dir] = true
		for _, name := range slices.Concat(c.Files, c.LicenseFiles) {
			if fs.File(name) == nil {
				t.Errorf("%q is no file", name)
			}
		}
		checkValues(t, c)
	}
	for _, from := range inventory.All() {
		for _, c := range slices.Concat(from.DependsOn, from.DevDependsOn) {
			if !seen[c] || c == from {
				t.Errorf("a dependency of %q is not listed, or is itself: %+v", from.Name, c)
			}
		}
		if from.FirstParty && from.PURL != "" {
			t.Errorf("a part of the project has the purl %s", from.PURL)
		}
	}
}

func checkValues(t *testing.T, c *component.Component) {
	t.Helper()
	for _, s := range []string{c.Name, c.Version, c.PURL, c.Summary, c.Supplier.String(), c.Originator.String(), c.HomePage, c.DownloadLocation} {
		if !utf8.ValidString(s) || strings.ContainsFunc(s, unicode.IsControl) || s != strings.TrimSpace(s) {
			t.Errorf("%q is not one clean line", s)
		}
	}
	if strings.ContainsAny(c.Supplier.Name+c.Supplier.Email+c.Originator.Name+c.Originator.Email, "()<>") {
		t.Errorf("the agents %q and %q are ambiguous", c.Supplier, c.Originator)
	}
	for _, address := range []string{c.HomePage, c.DownloadLocation} {
		if u, err := url.Parse(address); err != nil || u.User != nil || strings.Contains(address, " ") {
			t.Errorf("the address %q is not valid, or has credentials", address)
		}
	}
	if _, err := packageurl.FromString(c.PURL); c.PURL != "" && err != nil {
		t.Errorf("%q: %v", c.PURL, err)
	}
	if expression, err := spdx.ParseExpression(c.License); c.License != "" && (err != nil || expression.String() != c.License) {
		t.Errorf("the license %q is not in normal form: %v", c.License, err)
	}
}
