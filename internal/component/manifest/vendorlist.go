// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"
)

// importNames has the projects that Python imports by an unrelated name. Of
// setuptools, pip keeps only pkg_resources.
var importNames = map[string]string{
	"attrs": "attr", "beautifulsoup4": "bs4", "pyyaml": "yaml", "setuptools": "pkg_resources",
}

// readVendorList reads the list with which pip, and the projects that use its
// tool "vendoring", pin the libraries that they copied into the same folder.
func readVendorList(r *reader, name string) {
	dir, _ := split(name)
	_, base := splitDir(dir)
	if !IsVendorFolder(cmp.Or(base, r.tree.Name)) || r.options.RootOnly {
		return
	}
	installed := map[string]bool{}
	for _, folder := range r.foldersIn(dir) {
		if e := r.byFolder[folder]; e != nil {
			installed[pythonName(e.Name)] = true
		}
	}
	text, _ := r.text(name)
	licenses := r.sharedLicenseFiles(dir)
	for line := range strings.Lines(string(text)) {
		pin := pythonRequirement(line, false)
		if pin.Name == "" || installed[pythonName(pin.Name)] {
			continue
		}
		installed[pythonName(pin.Name)] = true
		e := &entry{ecosystem: packageurl.TypePyPi, site: dir, within: r.ownerOf(name)}
		e.Name, e.Version, e.Source = pin.Name, pin.Version, name
		r.addCopiedLibrary(dir, e, licenses)
	}
}

// sharedLicenseFiles returns the files such as six.LICENSE in a folder, by the module that they name.
func (r *reader) sharedLicenseFiles(dir string) map[string][]string {
	files := map[string][]string{}
	for _, name := range r.licenseFilesIn(dir) {
		module, _, _ := strings.Cut(name[len(dir):], ".")
		files[module] = append(files[module], name)
	}
	return files
}

// addCopiedLibrary adds a library if its folder or its one module is in dir.
// Distributions remove those that they package themselves.
func (r *reader) addCopiedLibrary(dir string, e *entry, licenses map[string][]string) {
	module := strings.NewReplacer("-", "_", ".", "/").Replace(e.Name)
	lower := strings.ToLower(module)
	for _, candidate := range []string{lower, module, importNames[lower], strings.TrimPrefix(lower, "python_"), strings.TrimPrefix(lower, "py")} {
		if candidate == "" {
			continue
		}
		e.LicenseFiles = licenses[candidate]
		if folder := dir + candidate + "/"; len(r.under(folder)) > 0 {
			r.addFolder(folder, e)
			return
		}
		if file := dir + candidate + ".py"; r.file(file) != nil {
			e.Files = append([]string{file}, e.LicenseFiles...)
			r.add(e)
			return
		}
	}
}
