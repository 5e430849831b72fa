// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// citation is the line that caused a violation.
type citation struct {
	// file is a name in the document, or "".
	file string
	// line is 0 if it is not known.
	line  int
	words string
}

// place is the file and the line: "src/a.c:7".
func (c citation) place() string {
	name := strings.TrimPrefix(c.file, "./")
	if c.line > 0 {
		return name + ":" + strconv.Itoa(c.line)
	}
	return name
}

func (c citation) String() string {
	if c.words == "" {
		return c.place()
	}
	return c.place() + ": " + c.words
}

// citer finds the lines that caused violations. It reads each manifest once.
type citer struct {
	result    *Result
	manifests map[string]*mentions
}

func newCiter(r *Result) citer { return citer{r, map[string]*mentions{}} }

// cite returns the violation of a group that shows it best: one in the file that
// declares the package's license, or else one in the code itself.
func (c citer) cite(g Group) citation {
	const aside = pathrole.Test | pathrole.Fixture | pathrole.Example | pathrole.Benchmark | pathrole.Docs
	rank := func(i int) int {
		switch v := c.result.Violations[i]; {
		case v.File == nil:
			return 4
		case v.Line == 0:
			return 3
		case declares(v.File, v.Package) || pathrole.IsLicenseFile(v.path()):
			return 0
		case pathrole.Within(v.path()).Is(aside) || pathrole.File(v.path()).Is(pathrole.ChangeLog):
			return 2
		}
		return 1
	}
	v := c.result.Violations[slices.MinFunc(g.Members, func(a, b int) int { return rank(a) - rank(b) })]
	cited := c.lineOf(v)
	if v.File != nil {
		cited.words = wordsAt(v)
	}
	// A LicenseRef may be named by its first words.
	if start := shorten(cited.words, maxNameRunes/4); strings.Contains(g.Message, strings.TrimSuffix(start, "...")) {
		cited.words = ""
	}
	return cited
}

// wordsAt returns the start of the statement at a violation's line. A license's whole text needs no quoting.
func wordsAt(v Violation) string {
	for _, f := range v.File.Findings {
		if int(f.StartLine) == v.Line && !f.Quoted && f.Method != spdx.MethodText && f.Method != spdx.MethodModified {
			return shorten(strings.Join(strings.Fields(f.Text), " "), maxQuoteRunes)
		}
	}
	return ""
}

// lineOf returns where a violation stands. For a package as a whole, that is where
// its license is declared, or else where a manifest or lock file names it.
func (c citer) lineOf(v Violation) citation {
	if v.File != nil {
		return citation{file: v.File.Name, line: v.Line}
	}
	for _, e := range v.Package.LicenseEvidence {
		if e.Counts && e.StartLine > 0 && v.License != "" && strings.Contains(e.License, v.License) {
			return citation{file: e.Source, line: int(e.StartLine)}
		}
	}
	cited := citation{file: packageFile(v.Package, v.License != "")}
	if cited.file == "" || cited.file != v.Package.Manifest || c.result.ReadFile == nil {
		return cited
	}
	if c.manifests[cited.file] == nil {
		content, _ := c.result.ReadFile(strings.TrimPrefix(cited.file, "./")) // without it, the file alone is cited
		c.manifests[cited.file] = mentionsIn(content)
	}
	cited.line = c.manifests[cited.file].lineOf(v.Package.Name, v.Package.Version)
	return cited
}

// packageFile returns the name of the file that stands for a package, or "".
func packageFile(pkg *spdx.Package, preferLicense bool) string {
	switch {
	case pkg.Manifest != "":
		return pkg.Manifest
	case preferLicense && len(pkg.LegalTexts) > 0:
		return pkg.LegalTexts[0].FileName
	case strings.HasPrefix(pkg.FileName, "./"):
		return pkg.FileName
	case len(pkg.Files) > 0:
		return pkg.Files[0].Name
	}
	return ""
}

// place is a violation's file and line.
func (v Violation) place() string { return citation{file: v.path(), line: v.Line}.place() }
