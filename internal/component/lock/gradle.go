// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"slices"
	"strings"
)

// gradleBuildFiles name a project's direct dependencies.
var gradleBuildFiles = []string{"build.gradle", "build.gradle.kts", "gradle/libs.versions.toml"}

// gradleDevelopment are the beginnings of the names of configurations that put nothing into the product.
var gradleDevelopment = []string{"test", "checkstyle", "pmd", "spotbugs", "jacoco", "ktlint", "detekt", "developmentOnly"}

// parseGradle reads gradle.lockfile, whose lines are
// "group:artifact:version=configurations". It has no edges.
func parseGradle(f *File, text []byte, beside Beside) error {
	f.Flat = true
	project := f.addProject(".")
	direct := map[[2]string]bool{}
	for _, name := range gradleBuildFiles {
		for word := range strings.FieldsFuncSeq(string(beside(name)), func(r rune) bool { return r == '"' || r == '\'' }) {
			if parts := strings.SplitN(word, ":", 3); len(parts) > 1 {
				direct[[2]string{parts[0], parts[1]}] = true
			}
		}
	}
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' || strings.HasPrefix(line, "empty=") {
			continue
		}
		coordinates, configurations, _ := strings.Cut(line, "=")
		parts := strings.Split(coordinates, ":")
		if len(parts) != 3 || configurations == "" || slices.Contains(parts, "") {
			return lineError(number, "it is not group:artifact:version=configurations")
		}
		p := f.add(&Package{Namespace: parts[0], Name: parts[1], Version: parts[2]})
		if p.Dev = !slices.ContainsFunc(strings.Split(configurations, ","), isProductConfiguration); direct[[2]string{p.Namespace, p.Name}] {
			project.need(p.Name, p, p.Dev)
		}
	}
	f.find = func(_, _, _ string) *Package { return nil } // a pom.xml beside it is another build's
	return nil
}

func isProductConfiguration(name string) bool {
	startsName := func(start string) bool { return strings.HasPrefix(name, start) }
	return !strings.Contains(name, "Test") && !slices.ContainsFunc(gradleDevelopment, startsName)
}
