// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// composerPackage reads composer.json, or one item of installed.json. vendor is
// the folder into which its dependencies are installed.
func composerPackage(p any, vendor string) *entry {
	e := lockedEntry(packageurl.TypeComposer, lock.ComposerPackage(p))
	e.site, e.provides = vendor, append(keysOf(p, "provide"), keysOf(p, "replace")...)
	e.requires = func() (needs []requirement) {
		for _, section := range []string{"require", "require-dev"} {
			for _, name := range keysOf(p, section) {
				if strings.Contains(name, "/") { // php and its extensions are no packages
					need := require(packageurl.TypeComposer, name, pinned(str(p, section, name)), section == "require-dev")
					need.folder = vendor + name + "/"
					needs = append(needs, need)
				}
			}
		}
		return needs
	}
	return e
}

func parseComposer(_ *reader, dir string, text []byte) (*entry, error) {
	var manifest map[string]any
	if err := unmarshalJSON(text, &manifest); err != nil {
		return nil, err
	}
	return composerPackage(manifest, dir+"vendor/"), nil
}

// readComposerVendor reads vendor/composer/installed.json, which Composer 1
// wrote as a bare list.
func readComposerVendor(r *reader, name string) {
	installed := r.decode(name, parseJSON)
	if packages := get(installed, "packages"); packages != nil {
		installed = packages
	}
	r.markUnread(name)
	dir, _ := split(name)
	vendor, _ := splitDir(dir)
	r.listed[dir+"LICENSE"] = true // of the generated autoloader, which is no package
	for _, p := range list(installed) {
		e := composerPackage(p, vendor)
		e.Source = name
		if folder := inside(dir, cmp.Or(str(p, "install-path"), "../"+e.Name)); folder != "" && e.Name != "" {
			r.addFolder(folder+"/", e)
		}
	}
}
