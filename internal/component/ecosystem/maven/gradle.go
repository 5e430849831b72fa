// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// gradleBuildFiles name a project's direct dependencies.
var gradleBuildFiles = []string{"build.gradle", "build.gradle.kts", catalogName}

// gradleTools are the first words in the names of configurations that put nothing into the product.
var gradleTools = value.Set(`checkstyle detekt jacoco ktlint pmd spotbugs`)

// parseGradle reads gradle.lockfile, whose lines are
// "group:artifact:version=configurations". It has no edges.
func parseGradle(f *lock.File, text []byte, beside lock.Beside) error {
	if len(bytes.TrimSpace(text)) == 0 {
		return component.ErrEmpty
	}
	// Gradle ends its file with the configurations that have no dependencies.
	if bytes.Contains(text, []byte("Gradle generated file")) && !bytes.Contains(text, []byte("\nempty=")) {
		return errors.New(`it ends without the line "empty="`)
	}
	f.Flat = true
	project := f.AddProject(".")
	direct := directDependencies(beside)
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' || strings.HasPrefix(line, "empty=") {
			continue
		}
		coordinates, configurations, _ := strings.Cut(line, "=")
		parts := strings.Split(coordinates, ":")
		if len(parts) != 3 || configurations == "" || slices.Contains(parts, "") {
			return lock.LineError(number, "it is not group:artifact:version=configurations")
		}
		p := f.Add(&lock.Package{Namespace: parts[0], Name: parts[1], Version: parts[2]})
		p.Dev = !slices.ContainsFunc(strings.Split(configurations, ","), isProductConfiguration)
		if direct[[2]string{p.Namespace, p.Name}] {
			project.Need(p.Name, p, p.Dev)
		}
	}
	f.Lookup = func(_, _, _ string) *lock.Package { return nil } // a pom.xml beside it is another build's
	return nil
}

var camelCaseWord = value.Pattern(`[A-Z]?[^A-Z]+`)

// isProductConfiguration goes by whole words: testnetRuntimeClasspath is that of a product.
func isProductConfiguration(name string) bool {
	words := camelCaseWord().FindAllString(name, -1)
	isTest := slices.ContainsFunc(words, func(word string) bool { return word == "test" || word == "Test" || word == "Tests" })
	return !isTest && !gradleTools()[value.First(words)] && name != "developmentOnly"
}
