// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sourcemap

import (
	"regexp"
	"strings"
	"sync"
)

// Module is an npm package that has sources in a bundle.
type Module struct {
	// Version is "" unless the path has it, as with pnpm, Bun and Yarn's cache.
	Name, Version string
	// Licenses are those that its sources grant.
	Licenses []string
	// LacksText says that the map names a source of it, and does not hold the text.
	LacksText bool
}

// Size implements probe.Mark.
func (m Module) Size() int { return 64 + len(m.Name) + len(m.Version) + 32*len(m.Licenses) }

// packagePath finds the last package in a path, and the folder above its node_modules.
// The first webpack wrote "~" for node_modules.
var packagePath = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:.*/)?(?:node_modules|~)/((?:@[a-z0-9][\w.-]*/)?[A-Za-z0-9][\w.-]*)/`)
})

// storeFolders match the end of the path above a package's node_modules, after its name.
var storeFolders = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:@(\d+\.\d+\.\d+(?:-[0-9A-Za-z.-]+)?)(?:[_(+].*)?|-npm-(\d+\.\d+\.\d+(?:-[0-9A-Za-z.]+)??)(?:-[0-9a-f]{10})+(?:\.zip)?)$`)
})

// Module returns the package that a source is a part of. Its Name is "" for the bundle's own code.
func (s Source) Module() Module {
	// Loaders come before a "!", and their options after a "?".
	name := strings.ReplaceAll(s.Name[strings.LastIndexByte(s.Name, '!')+1:], `\`, "/")
	name, _, _ = strings.Cut(name, "?")
	if !strings.Contains(name, "node_modules/") && !strings.Contains(name, "./~/") {
		return Module{}
	}
	at := packagePath().FindStringSubmatchIndex(name)
	if at == nil {
		return Module{}
	}
	m := Module{Name: strings.Clone(name[at[2]:at[3]])}
	above := strings.TrimSuffix(name[:at[2]], "/node_modules/")
	store := above[strings.LastIndexByte(above, '/')+1:]
	for _, slash := range []string{"+", "-"} {
		rest, ok := strings.CutPrefix(store, strings.ReplaceAll(m.Name, "/", slash))
		if version := storeFolders().FindStringSubmatch(rest); ok && version != nil {
			m.Version = strings.Clone(version[1] + version[2])
		}
	}
	return m
}
