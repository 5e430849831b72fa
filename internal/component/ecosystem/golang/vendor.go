// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"errors"
	"path"
	"strings"

	"golang.org/x/mod/module"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/scan"
)

// readGoVendor reads vendor/modules.txt, in which a line "# path version",
// perhaps with "=> replacement", is followed by the packages that were copied.
func readGoVendor(r *component.Reader, name string) (all []*component.Package, err error) {
	if name == "modules.txt" && (r.Kind != scan.Directory || r.Name != "vendor") {
		return nil, nil
	}
	text, _ := r.Text(name)
	vendor, _ := path.Split(name)
	var modules []*component.Package
	var current *component.Package
	byFolder := map[string]*component.Package{}
	for line := range strings.Lines(string(text)) {
		line = strings.TrimSpace(line)
		switch {
		case strings.HasPrefix(line, "# "):
			original, replacement, _ := strings.Cut(line[2:], "=>")
			current = goModule(moduleOf(original), moduleOf(replacement))
			if module.CheckImportPath(current.Alias) != nil {
				err = errors.New("a module's path is not valid")
				current = nil
			}
		case line != "" && line[0] != '#' && current != nil:
			// Only a module with a package has code here.
			current.Installation = vendor
			current.Source = name
			current.Folder = vendor + current.Alias + "/"
			if byFolder[current.Folder] == nil {
				byFolder[current.Folder] = current
				modules = append(modules, current)
			}
			current = nil
		}
	}
	if len(modules) == 0 && len(text) > 0 && !strings.Contains(string(text), "# ") {
		err = errors.New("it has no line that names a module")
	}
	if len(text) == 0 && len(r.FoldersIn(vendor)) > 0 {
		err = component.ErrEmpty
	}
	// A module such as example.com/m/v2 lies in the folder of example.com/m,
	// but is no part of it. The outer one then owns its files by name.
	for _, f := range r.Under(vendor) {
		for dir, _ := path.Split(f.Name); len(dir) > len(vendor); dir, _ = component.SplitDir(dir) {
			if owner := byFolder[dir]; owner != nil {
				owner.Files = append(owner.Files, f.Name)
				break
			}
		}
	}
	for _, pkg := range modules {
		switch len(pkg.Files) {
		case 0:
		case len(r.Under(pkg.Folder)):
			pkg.Files = nil
			pkg.Dir = pkg.Folder
			all = append(all, pkg)
		default:
			pkg.LicenseFiles = r.LicenseFilesIn(pkg.Folder)
			all = append(all, pkg)
		}

	}
	return all, err
}
