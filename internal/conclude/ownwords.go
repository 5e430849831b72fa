// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// fewestWords is the least that can be terms, beside the copyright statements.
const fewestWords = 3

// needsWholeText tells whether a file is named LICENSE or the like, and neither
// names a license nor sends its reader elsewhere.
func needsWholeText(e *draft.File) bool {
	if e.Content == nil || !e.Detected.Searched || len(pointersOf(e)) > 0 || !isMainLicenseFile(e.Name) {
		return false
	}
	return !slices.ContainsFunc(e.Out.Findings, func(f spdx.Finding) bool { return f.Role <= spdx.RoleGuess })
}

// wholeTextFindings returns the findings of a license file whose words match
// nothing: the license that it names in a word or two, or else a LicenseRef with its
// text. They are nil if it has fewer words than least beside its copyright statements.
func (l *Licenses) wholeTextFindings(e *draft.File, least int) []spdx.Finding {
	text, lines := l.Text(e), lazyLines(e.Content)()
	terms := withoutCopyrights(lines, e.Detected.Copyrights)
	f := spdx.Finding{Text: text, StartLine: 1, EndLine: int32(len(lines)), Confidence: 100, Method: spdx.MethodField}
	if lines[len(lines)-1] == "" {
		f.EndLine--
	}
	if named, ok := license.Resolve(terms); ok && terms != "" {
		f.License = named
		return []spdx.Finding{f}
	}
	// A link that was checked out as a file holds only a path.
	isLink := len(strings.Fields(text)) == 1 && strings.Contains(text, "/")
	if text == "" || least > 0 && (len(wordsOf(terms)) < least || isLink) {
		return nil
	}
	f.License, f.Method, f.Kind = license.RefID(text), spdx.MethodUnknown, spdx.RefUnlisted
	f.Comment = "This is the whole text of a license file whose words match no known license."
	if title, _, _ := strings.Cut(terms, "\n"); isTitle(title) {
		f.Name = strings.Trim(title, "#=*- \t")
	} else if terms == "" {
		f.Kind, f.Name = spdx.RefProprietary, "Copyright statement without a grant"
	}
	// The whole text takes in the fragments that were found in it, but hides no listed license.
	return append([]spdx.Finding{f}, slices.DeleteFunc(slices.Clone(e.Out.Findings), func(f spdx.Finding) bool { return f.Role >= spdx.RoleFallback })...)
}

// takeWholeText makes a package's license file, in which no terms for the package
// were found, a LicenseRef with its text.
func (l *Licenses) takeWholeText(t *licenseText, least int) {
	e := t.file
	if e == nil || e.Overridden || e.Stated.TooMany {
		return
	}
	findings := findingsByReference(e)
	if e.Content != nil {
		findings = l.wholeTextFindings(e, least)
	}
	if findings != nil {
		l.restate(e, findings)
		t.own = []statement{{l.Parse(findings[0].License), findings[0], t.name}}
	}
}

// findingsByReference returns a LicenseRef for a text that the scan has not kept,
// as it does not for a license file that only a manifest shows to be one.
func findingsByReference(e *draft.File) []spdx.Finding {
	if e.Size == 0 || !e.Detected.Searched {
		return nil
	}
	text := "The terms are those of the file " + display.Printable(path.Base(e.Name)) + " in the package, whose SHA1 is " + e.Checksums.Hex(spdx.SHA1) + "."
	return []spdx.Finding{{
		License: license.RefID(text), Text: text, StartLine: 1, EndLine: 1, Confidence: 100, Method: spdx.MethodUnknown, Kind: spdx.RefUnlisted,
		Comment: "The package names this file as its license, and its words match no known license.",
	}}
}

// withoutCopyrights returns a text without the lines of its copyright statements.
func withoutCopyrights(lines []string, copyrights []detect.Copyright) string {
	skip := map[int]bool{}
	for _, c := range copyrights {
		skip[int(c.Line)-1] = true
	}
	var rest []string
	for i, line := range lines {
		if words := strings.Join(wordsOf(line), " "); !skip[i] && words != "" && words != "all rights reserved" {
			rest = append(rest, strings.TrimSpace(line))
		}
	}
	return strings.Join(rest, "\n")
}

// isTitle tells whether a line is the name that a license gives itself.
func isTitle(line string) bool {
	const mostWords = 10
	words := wordsOf(line)
	return len(words) > 1 && len(words) <= mostWords && names("title of a license").hasAny(words) && !names("end of the subject").hasAny(words)
}
