// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// readSubmodules reads .gitmodules. The commit of a submodule is in git's own
// files, not in the tree, so only a manifest can give it a version.
func (r *Finder) readSubmodules(name string) {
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
			if modules[section]["update"] != "none" {
				r.missSubmodule(dir, folder)
			}
			continue
		}
		address := modules[section]["url"]
		pkg := r.known.Describe(folder)
		value.Fill(&pkg.Source, name)
		pkg.Submodule = true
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

// releaseMarks are files that tools write into a release, and that a checkout lacks.
var releaseMarks = []string{".tarball-version", "PKG-INFO", ".cargo_vcs_info.json"}

// missSubmodule reports a submodule of the repository in dir that has no files.
func (r *Finder) missSubmodule(dir, folder string) {
	// Vendoring leaves out the submodules that a package does not need.
	around := r.known.At(dir)
	isCheckout := dir == r.Root.Dir || (around != nil && around.Submodule)
	// A copy in a cache is all that its package manager builds.
	if !isCheckout || r.CopyOf != nil || r.IsExcluded(folder) {
		return
	}
	isRelease := r.Outer != nil || slices.ContainsFunc(releaseMarks, func(name string) bool { return r.File(dir+name) != nil })
	if isRelease || pathrole.Within(folder).Is(pathrole.Test|pathrole.Fixture|pathrole.Docs|pathrole.Benchmark) {
		r.Warnf(dir+submodules, "the submodule %s has no files here, so its licenses are unknown", strings.TrimSuffix(folder, "/"))
		return
	}
	r.Miss(folder, component.Unread{Cause: "it is a submodule that is not checked out", Remedy: "run git submodule update --init --recursive"})
}

var githubRepository = value.Pattern(`[/@]github\.com[:/]([\w-]+)/([\w.-]+?)(?:\.git)?/?$`)
