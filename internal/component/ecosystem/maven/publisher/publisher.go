// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package publisher knows the Maven groups of well-known jars. Only Maven writes
// the group into a jar; Gradle, sbt, Bazel and Ant do not.
//
// A row of publishers.txt is selected by two signs that agree: the artifact's name,
// and the package of the jar's classes. Neither is enough alone. Many an application
// is called spring-boot-something, and many a jar has a copy of another's classes.
package publisher

import (
	_ "embed"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component/cpe"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

// Jar is what a jar shows of itself.
type Jar struct {
	// Artifact and Version come from its file's name or its manifest.
	Artifact, Version string
	// Files are the names of its members.
	Files []string
	// Module and Vendor are its manifest's Automatic-Module-Name and Implementation-Vendor.
	Module, Vendor string
}

// Match is what the table knows of a jar.
type Match struct {
	Group string
	// CPE is set for the main jar of some products.
	CPE string
	// Sign is the second sign as a phrase, such as "its classes in org.h2".
	Sign string
}

// Find returns the zero Match for a jar that no row fits.
func Find(jar Jar) Match {
	r, sign := selectRow(jar)
	if r == nil {
		return Match{}
	}
	// The database leaves out these marks of a release.
	version := strings.TrimSuffix(strings.TrimSuffix(jar.Version, ".RELEASE"), ".Final")
	return Match{Group: r.group, CPE: cpe.Name(r.product, version), Sign: sign}
}

// RulesOut reports whether a jar is only a namesake or a fork of an artifact that
// the table has in a group.
func RulesOut(group string, jar Jar) bool {
	lists := func(r *row) bool {
		return r.group == group && (slices.Contains(r.artifacts, jar.Artifact) || r.hasFamilyOf(jar.Artifact))
	}
	return slices.ContainsFunc(rows(), lists) && slices.ContainsFunc(jar.Files, isClass) && Find(jar).Group != group
}

func selectRow(jar Jar) (*row, string) {
	if !isPublishersVersion(jar.Version) || slices.ContainsFunc(jar.Files, isApplicationPart) {
		return nil, ""
	}
	for _, r := range rows() {
		isExact := slices.Contains(r.artifacts, jar.Artifact)
		if !r.hasVersion(jar.Version) || (!isExact && !r.hasFamilyOf(jar.Artifact)) {
			continue
		}
		if sign := r.secondSign(jar, isExact); sign != "" {
			return r, sign
		}
	}
	return nil, ""
}

// versionWords are the words that publishers put in their own versions, and two
// that mark a vendor's build under the same group.
var versionWords = strings.Fields(`alpha android beta ccs cr dev final ga groovy incubating jdk jre milestone
	pre preview rc redhat release sec snapshot sp vaadin`)

// isPublishersVersion tells a version from that of a fork, such as 3.4.2.wso2v1.
// A fork has the name and the classes of the original, and another group.
func isPublishersVersion(version string) bool {
	words := strings.FieldsFunc(strings.ToLower(version), func(c rune) bool { return c < 'a' || c > 'z' })
	isForeign := func(word string) bool { return len(word) > 1 && !slices.Contains(versionWords, word) }
	return version != "" && !slices.ContainsFunc(words, isForeign)
}

// isApplicationPart tells the members of a packed application, whose classes at
// the top are those of its framework's launcher.
func isApplicationPart(name string) bool {
	return strings.HasPrefix(name, "BOOT-INF/") || strings.HasPrefix(name, "WEB-INF/")
}

// row is a line of the table.
type row struct {
	group               string
	artifacts, packages []string
	from, below         string
	vendor, product     string
}

//go:embed publishers.txt
var table string

var rows = sync.OnceValue(func() []*row {
	var all []*row
	for _, entry := range ruledata.Read(table) {
		for _, line := range entry.Lines {
			all = append(all, readRow(entry.ID, line))
		}
	}
	return all
})

func readRow(group, line string) *row {
	artifacts, signs, _ := strings.Cut(line, " = ")
	r := &row{group: group, artifacts: strings.Fields(artifacts)}
	options := map[string]*string{"from": &r.from, "below": &r.below, "vendor": &r.vendor, "cpe": &r.product}
	for _, word := range strings.Fields(signs) {
		if key, value, isOption := strings.Cut(word, ":"); isOption {
			*options[key] = value
		} else {
			r.packages = append(r.packages, word)
		}
	}
	return r
}

func (r *row) hasFamilyOf(artifact string) bool {
	return slices.ContainsFunc(r.artifacts, func(pattern string) bool {
		start, isFamily := strings.CutSuffix(pattern, "*")
		return isFamily && strings.HasPrefix(artifact, start)
	})
}

func (r *row) hasVersion(version string) bool {
	if r.from != "" && slices.Compare(numbersOf(version), numbersOf(r.from)) < 0 {
		return false
	}
	return r.below == "" || slices.Compare(numbersOf(version), numbersOf(r.below)) < 0
}

// numbersOf returns the numbers with which a version starts.
func numbersOf(version string) []int {
	var numbers []int
	for _, part := range strings.FieldsFunc(version, func(c rune) bool { return c == '.' || c == '-' }) {
		n, err := strconv.Atoi(part)
		if err != nil {
			break
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// secondSign says what bears the row out, or returns "". Anyone may name a jar like
// a family, so there nearly all classes must be the publisher's.
func (r *row) secondSign(jar Jar, isExact bool) string {
	var all, own int
	var found string
	for _, name := range jar.Files {
		if !isClass(name) {
			continue
		}
		all++
		if pkg := r.packageOf(strings.ReplaceAll(name, "/", ".")); pkg != "" {
			own++
			found = pkg
		}
	}
	switch {
	case own > 0 && (isExact || 10*own >= 9*all):
		return "its classes in " + found
	case all > 0:
		return ""
	case r.packageOf(jar.Module+".") != "":
		return "its module " + jar.Module
	case r.vendor != "" && r.vendor == jar.Vendor:
		return "its vendor " + jar.Vendor
	}
	return ""
}

// isClass leaves out a module's descriptor, and the classes for other versions of Java.
func isClass(name string) bool {
	return path.Ext(name) == ".class" && path.Base(name) != "module-info.class" && !strings.HasPrefix(name, "META-INF/")
}

// packageOf returns the row's package in which a dotted name lies, or "".
func (r *row) packageOf(name string) string {
	for _, pkg := range r.packages {
		if strings.HasPrefix(name, pkg+".") {
			return pkg
		}
	}
	return ""
}
