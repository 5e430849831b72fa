// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conan

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// reference is name/version@user/channel#revision, and then a time or a binary's identifier.
var reference = value.Pattern(`^(\w[\w+.-]*)/(\[[^\]]*\]|\([^)]*\)|[\w+.-]+)(?:@([\w+.-]*)(?:/([\w+.-]+))?)?(?:#(\w+))?(?:[%:]\S*)?$`)

// parseReference returns nil for a text that is no reference.
func parseReference(text string) *lock.Package {
	m := reference().FindStringSubmatch(text)
	if m == nil {
		return nil
	}
	p := &lock.Package{Name: m[1], Version: m[2], Qualifiers: map[string]string{}}
	for key, written := range map[string]string{"user": m[3], "channel": m[4], "rrev": m[5]} {
		// These stand for no user and no revision.
		if written != "_" && written != "0" {
			p.Qualifiers[key] = written
		}
	}
	return p
}

// sections are those of conanfile.txt that list packages, and whether they are for development.
var sections = map[string]bool{"[requires]": false, "[tool_requires]": true, "[build_requires]": true, "[test_requires]": true}

var comment = value.Pattern(`(^|\s)#.*`)

// parseConanfile reads conanfile.txt, which describes no package.
func parseConanfile(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	list := &component.Package{Type: packageurl.TypeConan, StatesNeeds: true}
	section := ""
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.TrimSpace(comment().ReplaceAllString(line, ""))
		dev, listsPackages := sections[section]
		switch {
		case line == "":
		case line[0] == '[' && strings.HasSuffix(line, "]"):
			section = line
		case section == "":
			return nil, lock.LineError(i+1, "it is in no section")
		case listsPackages:
			p := parseReference(line)
			if p == nil {
				return nil, lock.LineError(i+1, "it is not name/version")
			}
			list.Requires = append(list.Requires, requirement(p, dev))
		}
	}
	if section == "" {
		return nil, component.ErrEmpty
	}
	return list, nil
}

func requirement(p *lock.Package, dev bool) component.Requirement {
	need := component.Require(packageurl.TypeConan, p.Name, p.Version, dev)
	need.Qualifiers = p.Qualifiers
	need.Range = p.Version
	if isRange := strings.ContainsAny(p.Version, "[("); isRange {
		need.Version = ""
	}
	return need
}

var (
	// recipeRequirement is a call of self.requires or its kin, or a value for such an attribute.
	recipeRequirement = value.Pattern(`\b(tool_|build_|test_|python_)?requires\s*(?:\(|=\s*[(\[]?)((?:\s*f?(?:"[^"\n]*"|'[^'\n]*')\s*,?)+)`)
	quotedName        = value.Pattern(`["'](\w[\w+.-]*)/`)
)

// recipeNeeds returns the names that conanfile.py spells out, and whether each is only for development.
func recipeNeeds(recipe []byte) map[string]bool {
	needs := map[string]bool{}
	for _, call := range recipeRequirement().FindAllSubmatch(comment().ReplaceAll(recipe, nil), -1) {
		for _, m := range quotedName().FindAllSubmatch(call[2], -1) {
			dev, seen := needs[string(m[1])]
			needs[string(m[1])] = len(call[1]) > 0 && (dev || !seen)
		}
	}
	return needs
}
