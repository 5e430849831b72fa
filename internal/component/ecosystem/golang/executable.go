// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"runtime/debug"

	"golang.org/x/mod/module"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/scan"
)

const standardLibrary = "stdlib"

// linkedModules returns the modules that the Go linker recorded in an executable.
func linkedModules(_ *component.Reader, f *scan.File, _ *component.Package) []*component.Package {
	if f.GoBuild == nil {
		return nil
	}
	// The version may go on, as in "go1.22.1 X:nocoverageredesign".
	library := goModule(module.Version{Path: standardLibrary, Version: goRelease().FindString(f.GoBuild.GoVersion)}, module.Version{})
	library.License = "BSD-3-Clause"
	linked := []*component.Package{library, builtModule(&f.GoBuild.Main)}
	for _, m := range f.GoBuild.Deps {
		linked = append(linked, builtModule(m))
	}
	return linked
}

var goRelease = value.Pattern(`^go\d+(\.\d+)*((rc|beta)\d+)?`)

func builtModule(m *debug.Module) *component.Package {
	var replacement module.Version
	if m.Replace != nil {
		replacement = module.Version{Path: m.Replace.Path, Version: m.Replace.Version}
	}
	pkg := goModule(module.Version{Path: m.Path, Version: m.Version}, replacement)
	if pkg.Version == "(devel)" {
		pkg.Version = ""
	}
	if pkg.Name == "command-line-arguments" {
		pkg.Name = ""
	}
	return pkg
}
