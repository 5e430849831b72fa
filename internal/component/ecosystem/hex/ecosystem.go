// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package hex reads what Mix, the build tool of Elixir, writes.
package hex

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeHex,
	Manifests: []component.Manifest{{Name: "mix.exs"}},
	Locks:     []lock.Format{{Name: "mix.lock", Parse: parseLock, Beside: []string{"mix.exs"}}},
}

// These are the places in an entry's tuple. Old entries end early.
const (
	atKind = 0
	// {:hex, name, version, inner checksum, build tools, dependencies, repository, checksum}
	atName, atVersion, atDependencies, atRepository, atChecksum = 1, 2, 5, 6, 7
	// {:git, address, commit, options}
	atAddress, atCommit = 1, 2
	// A dependency is {application, range, options}.
	atApplication, atOptions = 0, 2
)

// parseLock reads mix.lock. Its keys are applications, whose packages may have other names.
func parseLock(f *lock.File, text []byte, beside lock.Beside) error {
	entries, err := parseMap(string(text))
	if err != nil {
		return err
	}
	byApplication := map[string]*lock.Package{}
	for _, entry := range entries {
		p := lockedPackage(entry)
		if p == nil {
			return fmt.Errorf("%.80s is neither from Hex nor from git", entry.key)
		}
		byApplication[entry.key] = f.Add(p)
	}
	for _, entry := range entries {
		for _, dependency := range entry.at(atDependencies).items {
			name := dependency.at(atApplication).text
			if byApplication[name] != nil || dependency.at(atOptions).get("optional") != "true" {
				byApplication[entry.key].Need(name, byApplication[name], false)
			}
		}
	}
	linkProject(f.AddProject("."), byApplication, string(beside("mix.exs")))
	return nil
}

func lockedPackage(entry term) *lock.Package {
	p := &lock.Package{Name: entry.key, Installed: "deps/" + entry.key}
	switch entry.at(atKind).text {
	case "hex":
		p.Name = cmp.Or(entry.at(atName).text, p.Name)
		p.Version = entry.at(atVersion).text
		p.NeedsUnknown = len(entry.items) <= atDependencies
		p.AddChecksum("sha256", entry.at(atChecksum).text)
		// The repository of an organization is "hexpm:name".
		_, p.Namespace, _ = strings.Cut(entry.at(atRepository).text, ":")
	case "git":
		p.FromGit(entry.at(atAddress).text + "#" + entry.at(atCommit).text)
		p.NeedsUnknown = true
	default:
		return nil
	}
	return p
}

var (
	comment = value.Pattern(`(?m)(^|\s)#.*`)
	// declaration is {:application, "range", options} in mix.exs.
	declaration = value.Pattern(`\{\s*:(\w+)\s*,\s*((?:"|@|\[?\w+:)[^{}]*)\}`)
	onlyOption  = value.Pattern(`\bonly:\s*(:\w+|\[[\s\w:,]+\]|~w[(\[][\s\w]+[)\]]a)`)
	environment = value.Pattern(`\w{2,}`)
	// localCode is a dependency or an umbrella's applications, whose needs are in other files.
	localCode = value.Pattern(`\b(path|apps_path|in_umbrella):`)

	developmentEnvironments = value.Set(`bench benchmark ci dev doc docs lint test`)
)

// linkProject adds the dependencies that mix.exs spells out.
func linkProject(project *lock.Package, byApplication map[string]*lock.Package, program string) {
	program = comment().ReplaceAllString(program, "")
	project.NeedsUnknown = localCode().MatchString(program)
	for _, m := range declaration().FindAllStringSubmatch(program, -1) {
		if p := byApplication[m[1]]; p != nil {
			project.Need(m[1], p, isForDevelopment(m[2]))
		}
	}
}

func isForDevelopment(options string) bool {
	m := onlyOption().FindStringSubmatch(options)
	mayShip := func(name string) bool { return !developmentEnvironments()[name] }
	return m != nil && !slices.ContainsFunc(environment().FindAllString(m[1], -1), mayShip)
}
