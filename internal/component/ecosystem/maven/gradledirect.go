// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// catalogName is Gradle's version catalog, which lies in the root of a build.
const catalogName = "gradle/libs.versions.toml"

var (
	// mapNotation is group: 'g', name: 'a', which Kotlin writes with "=".
	mapNotation = value.Pattern(`\bgroup\s*[:=]\s*["']([^"']+)["']\s*,\s*name\s*[:=]\s*["']([^"']+)["']`)
	// catalogUse is libs.some.alias, or libs.findLibrary("some-alias").
	catalogUse = value.Pattern(`\blibs\.(?:findLibrary\(["'])?([\w.-]+)`)
)

// directDependencies returns the groups and artifacts that a project's build file names.
func directDependencies(beside lock.Beside) map[[2]string]bool {
	script := string(beside("build.gradle")) + "\n" + string(beside("build.gradle.kts"))
	direct := map[[2]string]bool{}
	for word := range strings.FieldsFuncSeq(script, func(r rune) bool { return r == '"' || r == '\'' }) {
		direct[moduleIn(word)] = true
	}
	for _, m := range mapNotation().FindAllStringSubmatch(script, -1) {
		direct[[2]string{m[1], m[2]}] = true
	}
	catalog := readVersionCatalog(beside(lock.Above + catalogName))
	for _, m := range catalogUse().FindAllStringSubmatch(script, -1) {
		for _, module := range catalog[accessor(strings.TrimSuffix(strings.TrimSuffix(m[1], ".get"), ".asProvider"))] {
			direct[module] = true
		}
	}
	return direct
}

// moduleIn reads "group:artifact", which a version may follow.
func moduleIn(notation string) [2]string {
	group, rest, _ := strings.Cut(notation, ":")
	artifact, _, _ := strings.Cut(rest, ":")
	return [2]string{group, artifact}
}

// accessor returns an alias as a build file writes it.
var accessor = strings.NewReplacer("-", ".", "_", ".").Replace

// readVersionCatalog returns the modules of each library and bundle, by its accessor.
func readVersionCatalog(text []byte) map[string][][2]string {
	document, _ := value.ParseTOML(text) // without it, fewer packages are known to be direct
	catalog := map[string][][2]string{}
	for _, alias := range value.Keys(document, "libraries") {
		library := value.Get(document, "libraries", alias)
		notation := cmp.Or(value.Str(library), value.Str(library, "module"), value.Str(library, "group")+":"+value.Str(library, "name"))
		catalog[accessor(alias)] = [][2]string{moduleIn(notation)}
	}
	for _, bundle := range value.Keys(document, "bundles") {
		key := "bundles." + accessor(bundle)
		for _, alias := range value.Strs(document, "bundles", bundle) {
			catalog[key] = append(catalog[key], value.First(catalog[accessor(alias)]))
		}
	}
	return catalog
}
