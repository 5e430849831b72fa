// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package composer

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// composerPackage reads composer.json, or one item of installed.json. vendor is
// the folder into which its dependencies are installed.
func composerPackage(p any, vendor string) *component.Package {
	pkg := component.Locked(packageurl.TypeComposer, lockedPackage(p))
	pkg.Installation = vendor
	pkg.Provides = append(value.Keys(p, "provide"), value.Keys(p, "replace")...)
	pkg.StatesNeeds = true
	for _, section := range []string{"require", "require-dev"} {
		for _, name := range value.Keys(p, section) {
			if strings.Contains(name, "/") { // php and its extensions are no packages
				need := component.Require(packageurl.TypeComposer, name, component.Pinned(value.Str(p, section, name)), section == "require-dev")
				need.Folder = vendor + name + "/"
				pkg.Requires = append(pkg.Requires, need)
			}
		}
	}
	return pkg
}

func parseManifest(_ *component.Reader, dir string, text []byte) (*component.Package, error) {
	var manifest map[string]any
	if err := value.UnmarshalJSON(text, &manifest); err != nil {
		return nil, err
	}
	return composerPackage(manifest, dir+"vendor/"), nil
}

// readComposerVendor reads vendor/composer/installed.json, which Composer 1
// wrote as a bare list.
func readComposerVendor(r *component.Reader, name string) (all []*component.Package, err error) {
	text, ok := r.Text(name)
	if !ok {
		return nil, nil
	}
	installed, err := value.ParseJSON(text)
	if packages := value.Get(installed, "packages"); packages != nil {
		installed = packages
	}
	dir, _ := path.Split(name)
	vendor, _ := component.SplitDir(dir)
	r.Generated = append(r.Generated, dir+"LICENSE") // that of the autoloader
	for _, p := range value.List(installed) {
		pkg := composerPackage(p, vendor)
		pkg.Source = name
		if folder := component.Inside(dir, cmp.Or(value.Str(p, "install-path"), "../"+pkg.Name)); folder != "" && pkg.Name != "" {
			pkg.Dir = folder + "/"
			all = append(all, pkg)
		}
	}
	return all, err
}
