// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// readSubmodules reads .gitmodules. The commit of a submodule is in git's own
// files, not in the tree, so only a manifest can give it a version.
func (r *finder) readSubmodules(name string) {
	text, _ := r.Text(name)
	var sections []string
	modules := map[string]map[string]string{}
	control.Settings(string(text), func(section, key, value string) {
		if modules[section] == nil {
			modules[section] = map[string]string{}
			sections = append(sections, section)
		}
		modules[section][strings.ToLower(key)] = strings.Trim(value, `"`)
	})
	if len(sections) == 0 && strings.TrimSpace(string(text)) != "" && !strings.HasPrefix(string(text), "#") {
		r.Warnf(name, "names no submodule")
	}
	dir, _ := path.Split(name)
	for _, section := range sections {
		folder := component.Inside(dir, modules[section]["path"]) + "/"
		if len(folder) <= len(dir) || folder == "/" || !strings.HasPrefix(folder, dir) || r.known.At(folder) != nil {
			continue
		}
		if len(r.Under(folder)) == 0 {
			// Vendoring leaves out the submodules that a package's tests use.
			if dir == r.Root.Dir {
				r.Warnf(name, "the submodule %s has no files here, so its licenses are unknown", strings.TrimSuffix(folder, "/"))
			}
			continue
		}
		address := modules[section]["url"]
		pkg := r.known.Describe(folder)
		value.Fill(&pkg.Source, name)
		pkg.DownloadLocation = cmp.Or(component.GitLocation("git+"+address, "", ""), pkg.DownloadLocation)
		if component.CleanValue(pkg.Name) == "" {
			pkg.Type = ""
			if m := githubRepository().FindStringSubmatch(address); m != nil {
				pkg.Type = packageurl.TypeGithub
				pkg.Namespace = m[1]
				pkg.Name = m[2]
			}
		}
		r.addFolder(folder, pkg)
	}
}

var githubRepository = value.Pattern(`[/@]github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$`)
