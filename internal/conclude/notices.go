// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxFileCopyrights bounds the statements that a package takes from files other
// than its license and NOTICE files.
const maxFileCopyrights = 100

// gatherNotices fills in the package's copyright text (7.17) and attributions
// (7.23) from its own files, never from those of packages inside it.
func (l *Licenses) gatherNotices(u *draft.Package) {
	var statements, attributions prose.Set
	attributions.Add(u.AttributionTexts...)
	counts := map[string]int{}
	for _, e := range u.Own {
		isNotice := e.Content != nil && pathrole.IsNoticeFile(e.Name) && l.Text(e) != ""
		if isNotice {
			attributions.Add(l.Text(e))
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.Out.Name, Text: l.Text(e)})
		}
		if !isNotice && !e.IsLicenseText && holdsLicenseText(e) && l.Text(e) != "" {
			u.LegalTexts = append(u.LegalTexts, spdx.LegalText{FileName: e.Out.Name, Text: l.Text(e)})
		}
		if text := e.Out.CopyrightText; text != spdx.None && text != spdx.NoAssertion && !e.InLicenses {
			for statement := range strings.SplitSeq(text, "\n") {
				if e.IsLicenseText || isNotice {
					statements.Add(statement)
				} else {
					counts[statement]++
				}
			}
		}
	}
	u.AttributionTexts = attributions.List
	maps.DeleteFunc(counts, func(statement string, _ int) bool { return statements.Has(statement) || statement == draft.CutNote })
	statements.Add(mostFrequent(counts, maxFileCopyrights)...)
	if rest := len(counts) - maxFileCopyrights; rest > 0 {
		statements.Add("[Its files have " + prose.Counted(rest, "further statement", "further statements") + ".]")
	}
	found := l.Cut(strings.Join(statements.List, "\n"))
	u.CopyrightText = cmp.Or(u.Given.CopyrightText.For(found), found, spdx.NoAssertion)
}

// holdsLicenseText tells whether a file ships the text of a license that is not the
// package's own, as one in META-INF/licenses/ does.
func holdsLicenseText(e *draft.File) bool {
	isText := func(f spdx.Finding) bool { return f.Method == spdx.MethodText || f.Method == spdx.MethodModified }
	return e.Content != nil && !e.Overridden && slices.ContainsFunc(e.Detected.Licenses, isText) && pathrole.MayHoldLicense(e.Name)
}

// mostFrequent returns the n keys with the highest counts, the highest first.
func mostFrequent(counts map[string]int, n int) []string {
	type tally struct {
		key   string
		count int
	}
	order := func(a, b tally) int { return cmp.Or(b.count-a.count, strings.Compare(a.key, b.key)) }
	var top []tally
	for key, count := range counts {
		if t := (tally{key, count}); len(top) < n || order(t, top[n-1]) < 0 {
			at, _ := slices.BinarySearchFunc(top, t, order)
			top = slices.Insert(top[:min(len(top), n-1)], at, t)
		}
	}
	keys := make([]string, len(top))
	for i, t := range top {
		keys[i] = t.key
	}
	return keys
}
