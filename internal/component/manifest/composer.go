// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

// composerPackage reads composer.json, or one item of installed.json or composer.lock.
func composerPackage(p any) *entry {
	e := &entry{ecosystem: packageurl.TypeComposer}
	e.Name, e.Version = str(p, "name"), str(p, "version")
	e.Summary, e.HomePage = str(p, "description"), str(p, "homepage")
	e.Supplier = agentOf(first(list(p, "authors")))
	e.DownloadLocation = cmp.Or(
		cleanDownloadLocation(str(p, "dist", "url")),
		gitLocation(str(p, "source", "url"), str(p, "source", "reference"), ""))
	e.declare(spdx.Or, strs(p, "license")...)
	return e
}

func parseComposer(r *reader, dir string, text []byte) (*entry, error) {
	var manifest map[string]any
	if err := unmarshalJSON(text, &manifest); err != nil {
		return nil, err
	}
	e := composerPackage(manifest)
	e.requires = func() (needs []requirement) {
		lock := r.decode(dir+"composer.lock", parseJSON)
		locked := map[string]string{}
		for _, p := range append(list(lock, "packages"), list(lock, "packages-dev")...) {
			locked[str(p, "name")] = str(p, "version")
		}
		for _, section := range []string{"require", "require-dev"} {
			for _, name := range keysOf(manifest, section) {
				if strings.Contains(name, "/") { // php and its extensions are no packages
					version := cmp.Or(locked[name], pinned(str(manifest, section, name)))
					need := require(packageurl.TypeComposer, name, version, section == "require-dev")
					need.folder = dir + "vendor/" + name + "/"
					needs = append(needs, need)
				}
			}
		}
		return needs
	}
	return e, nil
}

// readComposerVendor reads vendor/composer/installed.json, which Composer 1
// wrote as a bare list.
func readComposerVendor(r *reader, name string) {
	installed := r.decode(name, parseJSON)
	if packages := get(installed, "packages"); packages != nil {
		installed = packages
	}
	dir, _ := split(name)
	r.listed[dir+"LICENSE"] = true // of the generated autoloader, which is no package
	for _, p := range list(installed) {
		e := composerPackage(p)
		e.Source = name
		if folder := inside(dir, cmp.Or(str(p, "install-path"), "../"+e.Name)); folder != "" && e.Name != "" {
			r.addFolder(folder+"/", e)
		}
	}
}
