// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/pypi"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// importNames has the projects that Python imports by an unrelated name. Of
// setuptools, pip keeps only pkg_resources.
var importNames = map[string]string{
	"attrs": "attr", "beautifulsoup4": "bs4", "pyyaml": "yaml", "setuptools": "pkg_resources",
}

// readVendorList reads the list with which pip, and the projects that use its
// tool "vendoring", pin the libraries that they copied into the same folder.
func (r *Finder) readVendorList(name string) {
	dir, _ := path.Split(name)
	_, base := component.SplitDir(dir)
	if !pathrole.IsVendorFolder(cmp.Or(base, r.Name)) {
		return
	}
	installed := map[string]bool{}
	for _, folder := range r.FoldersIn(dir) {
		if pkg := r.known.At(folder); pkg != nil {
			installed[pypi.Key(pkg.Name)] = true
		}
	}
	text, _ := r.Text(name)
	licenses := r.sharedLicenseFiles(dir)
	for line := range strings.Lines(string(text)) {
		pin := pypi.ParseRequirement(line, false)
		if pin.Name == "" || installed[pypi.Key(pin.Name)] {
			continue
		}
		installed[pypi.Key(pin.Name)] = true
		pkg := &component.Package{Type: packageurl.TypePyPi, Installation: dir, Within: r.known.Owner(name)}
		pkg.Name = pin.Name
		pkg.Version = pin.Version
		pkg.Source = name
		r.addCopiedLibrary(dir, pkg, licenses)
	}
}

// sharedLicenseFiles returns the files such as six.LICENSE in a folder, by the module that they name.
func (r *Finder) sharedLicenseFiles(dir string) map[string][]string {
	files := map[string][]string{}
	for _, name := range r.LicenseFilesIn(dir) {
		module, _, _ := strings.Cut(name[len(dir):], ".")
		files[module] = append(files[module], name)
	}
	return files
}

// addCopiedLibrary adds a library if its folder or its one module is in dir.
// Distributions remove those that they package themselves.
func (r *Finder) addCopiedLibrary(dir string, pkg *component.Package, licenses map[string][]string) {
	module := strings.NewReplacer("-", "_", ".", "/").Replace(pkg.Name)
	lower := strings.ToLower(module)
	for _, candidate := range []string{lower, module, importNames[lower], strings.TrimPrefix(lower, "python_"), strings.TrimPrefix(lower, "py")} {
		if candidate == "" {
			continue
		}
		pkg.LicenseFiles = licenses[candidate]
		if folder := dir + candidate + "/"; len(r.Under(folder)) > 0 {
			r.addFolder(folder, pkg)
			return
		}
		if file := dir + candidate + ".py"; r.File(file) != nil {
			pkg.Files = append([]string{file}, pkg.LicenseFiles...)
			r.known.Add(pkg)
			return
		}
	}
}
