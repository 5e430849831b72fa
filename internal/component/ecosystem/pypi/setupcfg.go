// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// setupConfigKeys are the keys of [metadata] that core metadata calls otherwise.
var setupConfigKeys = map[string]string{
	"description": "summary", "url": "home-page", "classifiers": "classifier",
	"license-files": "license-file", "project-urls": "project-url",
}

// parseSetupConfig reads the settings of setuptools.
func parseSetupConfig(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	sections := parseINI(string(text))
	f := control.Fields{}
	for _, key := range sections.keys("metadata") {
		setting := sections.get("metadata", key)
		// attr: and file: stand for values that only running the build gives.
		if strings.HasPrefix(setting, "attr:") || strings.HasPrefix(setting, "file:") {
			continue
		}
		key = cmp.Or(setupConfigKeys[key], key)
		switch key {
		case "classifier", "license-file":
			f[key] = append(f[key], setupList(setting, ",")...)
		case "project-url":
			for _, item := range setupList(setting, ",") {
				f[key] = append(f[key], strings.Replace(item, "=", ",", 1))
			}
		default:
			f[key] = append(f[key], strings.TrimSpace(setting))
		}
	}
	pkg := pythonPackage(dir, f)
	pkg.StatesNeeds = sections.get("options", "install-requires") != "" // or else setup.py may
	pkg.MayNeedMore = strings.HasPrefix(sections.get("options", "install-requires"), "attr:")
	pkg.Requires = setupRequirements(r, dir, sections.get("options", "install-requires"))
	for _, need := range setupRequirements(r, dir, sections.get("options", "tests-require")) {
		need.Dev = true
		need.Optional = true
		pkg.Requires = append(pkg.Requires, need)
	}
	for _, extra := range sections.keys("options.extras_require") {
		for _, need := range setupRequirements(r, dir, sections.get("options.extras_require", extra)) {
			pkg.Requires = append(pkg.Requires, inExtra(need, extra))
		}
	}
	return pkg, nil
}

func setupRequirements(r *component.Reader, dir, setting string) (needs []component.Requirement) {
	if names, ok := strings.CutPrefix(setting, "file:"); ok {
		for _, name := range setupList(names, ",") {
			needs = append(needs, readRequirements(r, dir, component.Inside(dir, name)).Requires...)
		}
		return needs
	}
	for _, line := range setupList(setting, ";") {
		// On one line, what follows the semicolon is more often a marker than a package.
		if !markerStart().MatchString(line) {
			needs = append(needs, ParseRequirement(line, false))
		}
	}
	return needs
}

var markerStart = value.Pattern(`^(python|platform|sys|os|implementation)_\w+\s*[<>=!~in]`)

// setupList cuts a list at its line ends, or at separator if it has none.
func setupList(setting, separator string) (items []string) {
	if strings.Contains(setting, "\n") {
		separator = "\n"
	}
	for item := range strings.SplitSeq(setting, separator) {
		item = strings.TrimSpace(item)
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// ini has the lines of each setting, by section and key. Keys are in lower
// case, with hyphens for underscores.
type ini map[string]map[string][]string

// parseINI reads a file as Python's configparser does. A key ends at the first
// "=" or ":". Its value goes on, past empty lines and comments, in each line
// that is indented more than the key.
func parseINI(text string) ini {
	all := ini{}
	var section map[string][]string
	key := ""
	keyIndent := 0
	for line := range strings.Lines(text) {
		content := strings.TrimSpace(line)
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		end := strings.IndexAny(content, "=:")
		switch {
		case content == "" || content[0] == '#' || content[0] == ';':
		case key != "" && indent > keyIndent:
			section[key] = append(section[key], content)
		case content[0] == '[':
			name, _, _ := strings.Cut(content[1:], "]")
			if all[name] == nil {
				all[name] = map[string][]string{}
			}
			section = all[name]
			key = ""
		case section != nil && end > 0:
			key = iniKey(content[:end])
			keyIndent = indent
			section[key] = []string{strings.TrimSpace(content[end+1:])}
		}
	}
	return all
}

func iniKey(written string) string {
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(written)), "_", "-")
}

// keys returns the sorted keys of a section, with those that it has from [DEFAULT].
func (all ini) keys(section string) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(all[section])), maps.Keys(all["DEFAULT"]))
	slices.Sort(keys)
	return slices.Compact(keys)
}

var iniReference = value.Pattern(`%%|%\(([^)]+)\)s`)

// get returns a setting with "%%" and "%(key)s" replaced. A list keeps the
// line end after its key.
func (all ini) get(section, key string) string {
	lines := func(key string) []string {
		if own, ok := all[section][key]; ok {
			return own
		}
		return all["DEFAULT"][key]
	}
	return iniReference().ReplaceAllStringFunc(strings.Join(lines(key), "\n"), func(reference string) string {
		if reference == "%%" {
			return "%"
		}
		if other := lines(iniKey(reference[2 : len(reference)-2])); len(other) == 1 && len(other[0]) <= component.MaxValueBytes {
			return other[0]
		}
		return ""
	})
}
