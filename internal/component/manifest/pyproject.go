// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// parsePyproject reads the [project] table, or else Poetry's.
func parsePyproject(r *reader, dir string, text []byte) (*entry, error) {
	manifest, err := parseTOML(text)
	if err != nil {
		return nil, err
	}
	project, poetry := get(manifest, "project"), get(manifest, "tool", "poetry")
	either := func(key string) any {
		if v := get(project, key); v != nil {
			return v
		}
		return get(poetry, key)
	}
	f := fields{
		"name":       {str(either("name"))},
		"version":    {str(either("version"))},
		"summary":    {str(either("description"))},
		"home-page":  {str(poetry, "homepage")},
		"license":    {cmp.Or(str(either("license")), str(project, "license", "text"))},
		"classifier": strs(either("classifiers")),

		"license-file": append(strs(project, "license-files"), str(project, "license", "file")),
		"project-url":  {"repository," + str(poetry, "repository")},
	}
	for _, label := range keysOf(either("urls")) {
		f["project-url"] = append(f["project-url"], label+","+str(either("urls"), label))
	}
	e := r.pythonPackage(dir, f)
	e.Supplier, e.Originator = agentOf(first(list(either("maintainers")))), agentOf(first(list(either("authors"))))
	e.requires = func() []requirement {
		return append(pyprojectRequirements(dir, manifest), poetryRequirements(dir, poetry)...)
	}
	e.members = func() []string {
		workspace := get(manifest, "tool", "uv", "workspace")
		return append(strs(workspace, "members"), negated(strs(workspace, "exclude"))...)
	}
	return e, nil
}

func pyprojectRequirements(dir string, manifest any) (needs []requirement) {
	sources := map[string]any{}
	for _, name := range keysOf(manifest, "tool", "uv", "sources") {
		sources[lock.Key(packageurl.TypePyPi, name)] = get(manifest, "tool", "uv", "sources", name)
	}
	add := func(lines []string, dev bool, extra string) {
		for _, line := range lines {
			need := pythonRequirement(line, dev)
			if source := sources[need.identity("").name]; str(source, "path") != "" || get(source, "workspace") == true {
				need.fromPath(dir, str(source, "path"))
			}
			if extra != "" {
				need = inExtra(need, extra)
			}
			needs = append(needs, need)
		}
	}
	add(strs(manifest, "project", "dependencies"), false, "")
	for _, extra := range keysOf(manifest, "project", "optional-dependencies") {
		add(strs(manifest, "project", "optional-dependencies", extra), false, extra)
	}
	add(strs(manifest, "tool", "uv", "dev-dependencies"), true, "")
	for _, group := range keysOf(manifest, "dependency-groups") {
		add(strs(manifest, "dependency-groups", group), true, "")
	}
	return needs
}

func poetryRequirements(dir string, poetry any) (needs []requirement) {
	add := func(table any, dev bool) {
		for _, name := range keysOf(table) {
			if name == "python" {
				continue
			}
			// A list has a range for each platform.
			for _, dependency := range list(table, name) {
				// To Poetry, a bare version is exact.
				versions := cmp.Or(str(dependency), str(dependency, "version"))
				need := pythonRequirement(name+"=="+strings.TrimPrefix(versions, "=="), dev)
				need.versions, need.optional = versions, get(dependency, "optional") == true
				need.conditional = cmp.Or(str(dependency, "python"), str(dependency, "platform"), str(dependency, "markers")) != ""
				need.extras = extraNames(strs(dependency, "extras")...)
				if path := str(dependency, "path"); path != "" {
					need.fromPath(dir, path)
				}
				needs = append(needs, need)
			}
		}
	}
	add(get(poetry, "dependencies"), false)
	add(get(poetry, "dev-dependencies"), true)
	for _, group := range keysOf(poetry, "group") {
		add(get(poetry, "group", group, "dependencies"), group != "main")
	}
	return needs
}
