// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/spdx"
)

// BSI wants the first dependencies outside the delivery as components (5.1). They
// need only be identified: by creator, name, version and purl (3.2.4).

// projectPages are where the registry that a purl stands for presents a project, by the purl's type.
var projectPages = map[string]string{
	packageurl.TypeCargo:    "https://crates.io/crates/",
	packageurl.TypeComposer: "https://packagist.org/packages/",
	packageurl.TypeGem:      "https://rubygems.org/gems/",
	packageurl.TypeGolang:   "https://pkg.go.dev/",
	packageurl.TypeMaven:    "https://central.sonatype.com/artifact/",
	packageurl.TypeNPM:      "https://www.npmjs.com/package/",
	packageurl.TypeNuget:    "https://www.nuget.org/packages/",
	packageurl.TypePyPi:     "https://pypi.org/project/",
}

func (j *job) isRequirement(p *spdx.Package) bool { return j.origins[p].OnlyNamed }

// identifyRequirements gives a mere requirement its lowest allowed version (3.2.1),
// and for a creator its project's page (5.2.2).
func (j *job) identifyRequirements() {
	for _, p := range j.doc.Packages {
		if !j.isRequirement(p) {
			continue
		}
		if lowest := lowestVersion(j.origins[p].Ranges); lowest != "" && !j.isGiven(p, version) {
			p.Version = lowest
			p.Comment = prose.JoinLines(p.Comment, "It is not delivered. Its version is the lowest that is required.")
		}
		if page := projectPage(purlOf(p)); page != "" && !isNamed(p.Originator) && !j.isGiven(p, creator) {
			p.Originator = spdx.Agent{Kind: spdx.Organization, Name: page, URL: page}
		}
	}
}

// projectPage returns "" for a package that comes from elsewhere than the usual registry.
func projectPage(locator string) string {
	purl, err := packageurl.FromString(locator)
	if err != nil || projectPages[purl.Type] == "" || len(purl.Qualifiers) > 0 {
		return ""
	}
	return projectPages[purl.Type] + strings.TrimPrefix(purl.Namespace+"/"+purl.Name, "/")
}

// lowerBound finds a version that a range includes and starts at, as in ">=2.5", "^1.2" and "[1.0,2)".
var lowerBound = regexp.MustCompile(`(?:^|>=|~[=>]?|\^|\[|(?:^|[\s,(])==?)\s*v?(\d+(?:\.\d+)*(?:[-.]?[a-wyzA-WYZ][\w.]*)?)`)

// lowestVersion returns the lowest version that all of some ranges may allow, or "" if none states one.
func lowestVersion(ranges []string) string {
	lowest := ""
	for _, versions := range ranges {
		versions, _, _ = strings.Cut(versions, "|")
		if exclusiveStart.MatchString(versions) {
			continue
		}
		if bound := lowerBound.FindStringSubmatch(versions); bound != nil && slices.Compare(numbersIn(bound[1]), numbersIn(lowest)) > 0 {
			lowest = bound[1]
		}
	}
	return lowest
}

// exclusiveStart is an interval that leaves out its start, as Maven and NuGet write one.
var exclusiveStart = regexp.MustCompile(`^\s*\(\s*\d`)

func numbersIn(version string) []int {
	var numbers []int
	for digits := range strings.FieldsFuncSeq(version, func(r rune) bool { return r < '0' || r > '9' }) {
		n, _ := strconv.Atoi(digits) // One that is too long counts as the highest.
		numbers = append(numbers, n)
	}
	return numbers
}
