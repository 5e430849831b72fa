// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/spdx"
)

// Ecosystem names the root after its build files. No registry stands behind them,
// so they give no purl.
var Ecosystem = &component.Ecosystem{Manifests: manifests()}

func manifests() []component.Manifest {
	var all []component.Manifest
	for _, kind := range kinds {
		parse := func(r *component.Reader, dir string, _ []byte) (*component.Package, error) {
			return describeFolder(r, dir, kind.file), nil
		}
		all = append(all, component.Manifest{Name: kind.file, Parse: parse, OnlyForRoot: true})
	}
	return all
}

// IsIn reports whether a folder has a build file.
func IsIn(t *component.Tree, dir string) bool {
	for _, kind := range kinds {
		if t.File(dir+kind.file) != nil {
			return true
		}
	}
	return false
}

// describeFolder returns what all the build files in dir say, if file is the one that leads.
func describeFolder(r *component.Reader, dir, file string) *component.Package {
	p := read(func(name string) string {
		text, _ := r.Text(dir + name)
		return string(text)
	})
	if p.File != file {
		return nil
	}
	pkg := &component.Package{}
	pkg.Name = p.Name
	pkg.Version = p.Version
	pkg.HomePage = p.HomePage
	pkg.Summary = p.Summary
	pkg.Comment = fmt.Sprintf("Named in line %d of %s.", p.Line, p.File)
	if p.Licenses != nil {
		pkg.Declare(spdx.And, p.Licenses...)
		pkg.LicenseSource = dir + p.LicenseFile
	}
	return pkg
}
