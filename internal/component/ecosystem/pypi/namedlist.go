// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// namedLists are the files of requirements that have another name than requirements.txt.
func namedLists() (all []component.Manifest) {
	for _, name := range []string{"requirements-*.txt", "requirements_*.txt", "requirements.*.txt", "*-requirements.txt", "*_requirements.txt", "*.requirements.txt", "requirements/*.txt"} {
		suggests := func(t *component.Tree, file string) bool {
			return suggestsProject(t, file, strings.Contains(name, "/"))
		}
		all = append(all, component.Manifest{Name: name, Parse: parseNamedList, SuggestsProject: suggests})
	}
	return all
}

// These words in the name of such a file say what it is for.
var (
	toolWords = value.Set(`benchmark benchmarks ci coverage dev devel develop development doc docs documentation
		flake8 lint linting mypy pylint pytest rtd sphinx style test testing tests tox typing`)
	// otherManagers have lists of names too.
	otherManagers = value.Set(`apk apt bindep brew conda cran deb debian dnf galaxy npm os pacman r rpm system ubuntu yum`)
)

// hasWord reports whether the base name of a file has one of some words.
func hasWord(name string, words map[string]bool) bool {
	return slices.ContainsFunc(strings.Split(Key(path.Base(name)), "-"), func(word string) bool { return words[word] })
}

// isDevelopmentList reports whether the name of a file says that its requirements do not ship.
func isDevelopmentList(name string) bool {
	return hasWord(name, toolWords()) && !hasWord(name, productionWords())
}

func suggestsProject(t *component.Tree, name string, inFolder bool) bool {
	// The files in requirements/ belong to the folder around it.
	isInFolder := strings.HasSuffix("/"+path.Dir(name), "/requirements")
	return isInFolder == inFolder && isPipList(name, string(textenc.Decode(t.File(name).Content)))
}

// isPipList tells requirements from prose, and from the lists of other package managers.
func isPipList(name, text string) bool {
	lead := 0
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		switch {
		case line == "" || line[0] == '#' || strings.HasPrefix(line, "--"):
		case includeLine().MatchString(line) || addressLine().MatchString(line) || pathLine().MatchString(line) || requirementLine().MatchString(line):
			lead++
		default:
			lead--
		}
	}
	return lead > 0 && !hasWord(name, otherManagers())
}

func parseNamedList(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	name := r.Parsing
	if !isPipList(name, string(text)) || strings.Contains(path.Base(name), "constraints") {
		return nil, nil
	}
	// pip takes a path from the folder in which it runs.
	if parent, base := component.SplitDir(dir); base == "requirements" {
		dir = parent
	}
	list := readRequirements(r, dir, name)
	if isDevelopmentList(name) {
		list.StatesNeeds = false
		// What it includes from a list for the product still ships.
		for i, need := range list.Requires {
			list.Requires[i].Dev = isDevelopmentList(need.Source)
		}
	}
	return list, nil
}
