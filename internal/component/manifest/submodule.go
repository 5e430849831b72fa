// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"
)

// readSubmodules reads .gitmodules. The commit of a submodule is in git's own
// files, not in the tree, so only a manifest can give it a version.
func readSubmodules(r *reader, name string) {
	text, _ := r.text(name)
	var sections []string
	modules := map[string]map[string]string{}
	settings(string(text), func(section, key, value string) {
		if modules[section] == nil {
			modules[section] = map[string]string{}
			sections = append(sections, section)
		}
		modules[section][strings.ToLower(key)] = strings.Trim(value, `"`)
	})
	if len(sections) == 0 && strings.TrimSpace(string(text)) != "" && !strings.HasPrefix(string(text), "#") {
		r.warnf(name, "names no submodule")
	}
	dir, _ := split(name)
	for _, section := range sections {
		folder := inside(dir, modules[section]["path"]) + "/"
		if len(folder) <= len(dir) || folder == "/" || !strings.HasPrefix(folder, dir) || r.byFolder[folder] != nil {
			continue
		}
		if len(r.under(folder)) == 0 {
			// Vendoring leaves out the submodules that a package's tests use.
			if dir == r.rootDir {
				r.warnf(name, "the submodule %s has no files here, so its licenses are unknown", strings.TrimSuffix(folder, "/"))
			}
			continue
		}
		address := modules[section]["url"]
		e := merge(r.manifests(folder))
		fill(&e.Source, name)
		e.DownloadLocation = cmp.Or(gitLocation("git+"+address, "", ""), e.DownloadLocation)
		if cleanValue(e.Name) == "" {
			e.ecosystem = ""
			if m := githubRepository().FindStringSubmatch(address); m != nil {
				e.ecosystem, e.namespace, e.Name = packageurl.TypeGithub, m[1], m[2]
			}
		}
		r.addFolder(folder, e)
	}
}

var githubRepository = pattern(`[/@]github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$`)
