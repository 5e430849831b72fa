// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestNTIALeavesOutOnlyDeeperPackages(t *testing.T) {
	const author = `, "author": "Ann Example"`
	contents := files{
		"package.json":                               npm("app", "1.0.0", author+`, "dependencies": {"a": "1"}`),
		"node_modules/a/package.json":                npm("a", "1.0.0", author+`, "dependencies": {"b": "1"}`),
		"node_modules/b/package.json":                npm("b", "1.0.0", `, "dependencies": {"c": "1"}`),
		"node_modules/b/node_modules/c/package.json": npm("c", "1.0.0", author),
		"Gemfile.lock":                               "GEM\n  specs:\n    rack (3.0.0)\n\nDEPENDENCIES\n  rack\n",
	}
	r := build(t, contents, assemble.Options{RequireNTIA: true})
	equal(t, "relationships", r.relations(), "SPDXRef-DOCUMENT DESCRIBES app\napp CONTAINS a\napp CONTAINS c\napp DEPENDS_ON a")
	mentions(t, "warning", r.warnings, "left out 2 packages", "b", "rack")
	equal(t, "completeness", string(r.pkg("a").Completeness), string(spdx.Incomplete))
	for _, f := range r.Files {
		if !slices.Contains(r.Packages, f.Package) {
			t.Errorf("%s is in the package %s, which is gone", f.Name, f.Package.Name)
		}
	}
}
