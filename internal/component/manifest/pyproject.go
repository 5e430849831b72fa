// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"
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
	e.requires = func() []requirement { return r.lockPython(dir, pyprojectRequirements(manifest)) }
	return e, nil
}

// pyprojectRequirements leaves out the extras, which a user has to ask for.
func pyprojectRequirements(manifest any) (needs []requirement) {
	for _, line := range strs(manifest, "project", "dependencies") {
		needs = append(needs, pythonRequirement(line, false))
	}
	development := strs(manifest, "tool", "uv", "dev-dependencies")
	for _, group := range keysOf(manifest, "dependency-groups") {
		development = append(development, strs(manifest, "dependency-groups", group)...)
	}
	for _, line := range development {
		needs = append(needs, pythonRequirement(line, true))
	}

	poetry := get(manifest, "tool", "poetry")
	add := func(table any, dev bool) {
		for _, name := range keysOf(table) {
			if name == "python" || get(table, name, "optional") == true {
				continue
			}
			// To Poetry, a bare version is exact.
			versions := strings.TrimPrefix(cmp.Or(str(table, name), str(table, name, "version")), "==")
			needs = append(needs, pythonRequirement(name+"=="+versions, dev))
		}
	}
	add(get(poetry, "dependencies"), false)
	add(get(poetry, "dev-dependencies"), true)
	for _, group := range keysOf(poetry, "group") {
		add(get(poetry, "group", group, "dependencies"), group != "main")
	}
	return needs
}

// parseSetupConfig reads the [metadata] of setuptools.
func parseSetupConfig(r *reader, dir string, text []byte) (*entry, error) {
	// Its keys are those of core metadata, but for these.
	renamed := map[string]string{
		"description": "summary", "url": "home-page", "classifiers": "classifier",
		"license-files": "license-file", "project-urls": "project-url",
	}
	f := fields{}
	var required string
	settings(string(text), true, func(section, key, value string) {
		key = strings.ReplaceAll(strings.ToLower(key), "_", "-")
		if section == "options" && key == "install-requires" {
			required = value
		}
		// attr: and file: stand for values that only running the build gives.
		if section != "metadata" || strings.HasPrefix(value, "attr:") || strings.HasPrefix(value, "file:") {
			return
		}
		key = cmp.Or(renamed[key], key)
		for line := range strings.Lines(value) {
			if key == "project-url" {
				line = strings.Replace(line, "=", ",", 1)
			}
			f[key] = append(f[key], strings.TrimSpace(line))
		}
	})
	e := r.pythonPackage(dir, f)
	e.requires = func() (needs []requirement) {
		for line := range strings.Lines(required) {
			needs = append(needs, pythonRequirement(line, false))
		}
		return r.lockPython(dir, needs)
	}
	return e, nil
}
