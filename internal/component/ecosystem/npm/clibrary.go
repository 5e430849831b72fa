// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/buildfile"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// C libraries have a package.json for the package manager clib. npm's package of
// that name is another, or none, so a purl would send a scanner after the wrong code.

// kindFields are the fields of a package.json that tell whom it is for.
type kindFields struct {
	// Only clib has these.
	Repo, Src, Install any
	// Only npm has these.
	Main, Module, Exports, Browser, Bin, Types, Scripts, Workspaces, DevDependencies, Files any
}

// isCLibrary reports whether the package.json in dir has clib's fields, and none that only npm reads.
func isCLibrary(t *component.Tree, dir string, text []byte) bool {
	// What npm has installed or packed is npm's, whatever it holds.
	if strings.Contains("/"+dir, "/node_modules/") || dir == "package/" || t.File(dir+"index.js") != nil {
		return false
	}
	var f kindFields
	if value.UnmarshalJSON(text, &f) != nil {
		return false
	}
	forNPM := []any{f.Main, f.Module, f.Exports, f.Browser, f.Bin, f.Types, f.Scripts, f.Workspaces, f.DevDependencies, f.Files}
	if slices.ContainsFunc(forNPM, func(field any) bool { return field != nil }) {
		return false
	}
	isC := func(name string) bool { return slices.Contains([]string{".c", ".h"}, path.Ext(name)) }
	isForClib := cmp.Or(value.Str(f.Repo), value.Str(f.Install)) != ""
	return slices.ContainsFunc(value.Strs(f.Src), isC) || (isForClib && isBuiltAsC(t, dir))
}

func isBuiltAsC(t *component.Tree, dir string) bool {
	return buildfile.IsIn(t, dir) || t.File(dir+"Makefile") != nil
}

// describeCLibrary keeps what such a file says of the library itself.
func describeCLibrary(pkg *component.Package) {
	pkg.FormerNames = []string{strings.TrimSuffix("pkg:npm/"+pkg.Name+"@"+pkg.Version, "@")}
	pkg.Type = ""
	// clib names a dependency OWNER/REPOSITORY, and copies it into the tree.
	pkg.Requires = slices.DeleteFunc(pkg.Requires, func(need component.Requirement) bool {
		return strings.Contains(need.Name, "/") && !strings.HasPrefix(need.Name, "@")
	})
	pkg.StatesNeeds = false
}
