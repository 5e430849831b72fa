// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parsePyproject reads the [project] table, or else Poetry's.
func parsePyproject(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	manifest, err := value.ParseTOML(text)
	if err != nil {
		return nil, err
	}
	// An empty one is a way to ask for a newer kind of build.
	if len(bytes.TrimSpace(text)) == 0 && r.File(dir+"setup.py") == nil && r.File(dir+"setup.cfg") == nil {
		return nil, component.ErrEmpty
	}
	project := value.Get(manifest, "project")
	poetry := value.Get(manifest, "tool", "poetry")
	either := func(key string) any {
		if v := value.Get(project, key); v != nil {
			return v
		}
		return value.Get(poetry, key)
	}
	f := control.Fields{
		"name":       {value.Str(either("name"))},
		"version":    {value.Str(either("version"))},
		"summary":    {value.Str(either("description"))},
		"home-page":  {value.Str(poetry, "homepage")},
		"license":    {cmp.Or(value.Str(either("license")), value.Str(project, "license", "text"))},
		"classifier": value.Strs(either("classifiers")),

		"license-file": append(value.Strs(project, "license-files"), value.Str(project, "license", "file")),
		"project-url":  {"repository," + value.Str(poetry, "repository")},
	}
	for _, label := range value.Keys(either("urls")) {
		f["project-url"] = append(f["project-url"], label+","+value.Str(either("urls"), label))
	}
	pkg := pythonPackage(dir, f)
	pkg.Supplier = component.AgentOf(value.First(value.List(either("maintainers"))))
	pkg.Originator = component.AgentOf(value.First(value.List(either("authors"))))
	pkg.StatesNeeds = project != nil || poetry != nil
	// Poetry's own table gives the dependencies that its projects call dynamic.
	dynamic := value.Strs(project, "dynamic")
	pkg.MayNeedMore = poetry == nil && (slices.Contains(dynamic, "dependencies") || slices.Contains(dynamic, "optional-dependencies"))
	pkg.Requires = append(pyprojectRequirements(dir, manifest), poetryRequirements(dir, poetry)...)
	workspace := value.Get(manifest, "tool", "uv", "workspace")
	pkg.Members = append(value.Strs(workspace, "members"), component.Negated(value.Strs(workspace, "exclude"))...)
	return pkg, nil
}

func pyprojectRequirements(dir string, manifest any) (needs []component.Requirement) {
	sources := map[string]any{}
	for _, name := range value.Keys(manifest, "tool", "uv", "sources") {
		sources[Key(name)] = value.Get(manifest, "tool", "uv", "sources", name)
	}
	add := func(lines []string, dev bool, extra string) {
		for _, line := range lines {
			need := ParseRequirement(line, dev)
			if source := sources[Key(need.Name)]; value.Str(source, "path") != "" || value.Get(source, "workspace") == true {
				need.FromPath(dir, value.Str(source, "path"))
			}
			if extra != "" {
				need = inExtra(need, extra)
			}
			needs = append(needs, need)
		}
	}
	add(value.Strs(manifest, "project", "dependencies"), false, "")
	for _, extra := range value.Keys(manifest, "project", "optional-dependencies") {
		add(value.Strs(manifest, "project", "optional-dependencies", extra), false, extra)
	}
	add(value.Strs(manifest, "tool", "uv", "dev-dependencies"), true, "")
	for _, group := range value.Keys(manifest, "tool", "pdm", "dev-dependencies") {
		add(value.Strs(manifest, "tool", "pdm", "dev-dependencies", group), isDevelopmentGroup(group), "")
	}
	shipped := shippedGroups(value.Get(manifest, "dependency-groups"))
	for _, group := range value.Keys(manifest, "dependency-groups") {
		add(value.Strs(manifest, "dependency-groups", group), !shipped[Key(group)], "")
	}
	return needs
}

func poetryRequirements(dir string, poetry any) (needs []component.Requirement) {
	add := func(table any, dev bool) {
		for _, name := range value.Keys(table) {
			if name == "python" {
				continue
			}
			// A list has a range for each platform.
			for _, dependency := range value.List(table, name) {
				// To Poetry, a bare version is exact.
				versions := cmp.Or(value.Str(dependency), value.Str(dependency, "version"))
				need := ParseRequirement(name+"=="+strings.TrimPrefix(versions, "=="), dev)
				need.Range = versions
				need.Optional = value.Get(dependency, "optional") == true
				need.Conditional = cmp.Or(value.Str(dependency, "python"), value.Str(dependency, "platform"), value.Str(dependency, "markers")) != ""
				need.Extras = extraNames(value.Strs(dependency, "extras")...)
				if path := value.Str(dependency, "path"); path != "" {
					need.FromPath(dir, path)
				}
				needs = append(needs, need)
			}
		}
	}
	add(value.Get(poetry, "dependencies"), false)
	add(value.Get(poetry, "dev-dependencies"), true)
	for _, group := range value.Keys(poetry, "group") {
		add(value.Get(poetry, "group", group, "dependencies"), isDevelopmentGroup(group))
	}
	return needs
}
