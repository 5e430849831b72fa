// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	_ "embed" // for the table
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
	"github.com/spdxgen/spdxgen/spdx"
)

// This file has the licenses that a file names, and is not charged for.

const leftOutNote = ", but the file says that this part is not in the build"

//go:embed leftout.txt
var leftOutTable string

// leftOutRules has one expression for each kind of row.
var leftOutRules = sync.OnceValue(func() map[string]*regexp.Regexp {
	lines, rules := map[string][]string{}, map[string]*regexp.Regexp{}
	for _, row := range ruledata.Read(leftOutTable) {
		lines[row.Kind] = append(lines[row.Kind], row.Lines...)
	}
	for kind, choices := range lines {
		rules[kind] = regexp.MustCompile(strings.Join(choices, "|"))
	}
	return rules
})

func saysLeftOut(paragraph string) bool {
	text := strings.ToLower(strings.Join(strings.Fields(paragraph), " ")) + "."
	return leftOutRules()["rule"].MatchString(text) && !leftOutRules()["veto"].MatchString(text)
}

// isNotInBuild says that a package's license file names a license only for parts that,
// in its own words, are not in this build. The words must stand in the paragraph that
// names the license, or in the one that leads up to its text.
func (c *checker) isNotInBuild(v Violation) bool {
	file, pkg := v.File, v.Package
	at := slices.IndexFunc(pkg.LegalTexts, func(text spdx.LegalText) bool { return text.FileName == file.Name })
	if at < 0 {
		return false
	}
	if c.textLinesOf != file {
		c.textLinesOf = file
		c.textLines = strings.Split(pkg.LegalTexts[at].Text, "\n")
	}
	lines := c.textLines
	isLeftOut := func(f spdx.Finding) bool {
		paragraph, start := paragraphAt(lines, int(f.StartLine)-1)
		if f.Method != spdx.MethodText {
			return saysLeftOut(paragraph) && c.namesNoOther(file, f, start, start+strings.Count(paragraph, "\n"))
		}
		if start == int(f.StartLine)-1 { // the text has its own paragraph
			paragraph, _ = paragraphAt(lines, start-1)
		} else {
			paragraph = strings.Join(lines[start:min(int(f.StartLine)-1, len(lines))], "\n")
		}
		return saysLeftOut(paragraph)
	}
	isCharged := func(leaf *spdx.Expression) bool { return !c.isOnlyFoundIn(file, leaf.String(), isLeftOut) }
	return !slices.ContainsFunc(c.Parse(v.subject.expression).Leaves(), isCharged)
}

// paragraphAt returns the paragraph with a line, or the one before if that is blank, and where it starts. Lines count from 0.
func paragraphAt(lines []string, at int) (paragraph string, start int) {
	isBlank := func(i int) bool { return strings.Trim(lines[i], " \t\r-=*_`") == "" }
	at = min(at, len(lines)-1)
	for at >= 0 && isBlank(at) {
		at--
	}
	if at < 0 {
		return "", 0
	}
	start, end := at, at+1
	for start > 0 && !isBlank(start-1) {
		start--
	}
	for end < len(lines) && !isBlank(end) {
		end++
	}
	return strings.Join(lines[start:end], "\n"), start
}

// namesNoOther says that no other statement at fault starts in some lines, which count from 0.
// With two, it cannot be told of which the words speak.
func (c *checker) namesNoOther(file *spdx.File, f spdx.Finding, first, last int) bool {
	return !slices.ContainsFunc(file.Findings, func(other spdx.Finding) bool {
		isThere := int(other.StartLine) > first && int(other.StartLine) <= last+1
		return isThere && other.License != f.License && len(c.checkLicense(c.Parse(other.License))) > 0
	})
}

// isOnlyFoundIn says that a file has a license, and that each finding of it is of one sort.
func (c *checker) isOnlyFoundIn(file *spdx.File, license string, isOfSort func(spdx.Finding) bool) bool {
	isFound := false
	for _, f := range file.Findings {
		isIt := func(leaf *spdx.Expression) bool { return textOf(leaf.License) == textOf(license) }
		if f.Quoted || !slices.ContainsFunc(c.Parse(f.License).Leaves(), isIt) {
			continue
		}
		if !isOfSort(f) {
			return false
		}
		isFound = true
	}
	return isFound
}

// isAddedPermission says that a file has another license, and names this one only to let one use it instead.
func (c *checker) isAddedPermission(file *spdx.File, license string) bool {
	isOther := func(leaf *spdx.Expression) bool { return textOf(leaf.License) != textOf(license) && !c.isExtra(leaf) }
	return slices.ContainsFunc(c.License(file).Leaves(), isOther) && c.isOnlyFoundIn(file, license, func(f spdx.Finding) bool {
		if f.Method != spdx.MethodNotice {
			return false
		}
		terms := class.OfText(f.Text)
		return terms != nil && terms.IsExtra
	})
}
