// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// This file has the counts that the summary, the check and the report share, in the same words.

const (
	maxExpressionRunes = 200
	maxNameRunes       = 80
	maxQuoteRunes      = 90
	// maxUnseenLines keeps what fails nothing from hiding what does.
	maxUnseenLines = 10
	// namedInLine is how many files or packages one line names.
	namedInLine = 3
)

// Stated returns "" for NONE and NOASSERTION.
func Stated(value string) string {
	if value == spdx.None || value == spdx.NoAssertion {
		return ""
	}
	return value
}

func shorten(s string, runes int) string {
	if short := fmt.Sprintf("%.*s", runes, s); len(short) < len(s) {
		return strings.TrimRight(short, ". ") + "..."
	}
	return s
}

// firstFew lists the first of some names, and counts the others: "a, b, c, and 4 more".
func firstFew(names []string) string {
	if more := len(names) - namedInLine; more > 0 {
		return strings.Join(names[:namedInLine], ", ") + ", and " + display.Number(more) + " more"
	}
	return strings.Join(names, ", ")
}

// OpenCount counts the open violations: "3 violations (2 not allowed, 1 unknown)".
func (r *Result) OpenCount() string {
	counts := map[Kind]int{}
	for _, v := range r.Violations {
		if v.Status == Open {
			counts[v.Kind]++
		}
	}
	var parts []string
	for _, row := range kinds {
		if n := counts[row.kind]; n > 0 {
			parts = append(parts, display.Number(n)+" "+strings.ReplaceAll(string(row.kind), "-", " "))
		}
	}
	total := display.Count(r.Count(Open), "violation")
	if len(parts) == 0 {
		return total
	}
	return total + " (" + strings.Join(parts, ", ") + ")"
}

// UnreadCount counts and names what was not read: "1 archive and 1 file (a.7z, b.c)".
// It is "" if all was read.
func UnreadCount(doc *spdx.Document) string { return countUnread(doc.Unread, asItIs) }

func asItIs(name string) string { return name }

func countUnread(unread []spdx.Unread, quote func(name string) string) string {
	var names, counts []string
	archives := 0
	for _, u := range unread {
		if u.Archive {
			archives++
		}
		names = append(names, quote(strings.TrimPrefix(u.Name, "./")))
	}
	if archives > 0 {
		counts = append(counts, display.Count(archives, "archive"))
	}
	if files := len(unread) - archives; files > 0 {
		counts = append(counts, display.Count(files, "file"))
	}
	if len(names) == 0 {
		return ""
	}
	return strings.Join(counts, " and ") + " (" + firstFew(names) + ")"
}

// NotInTreeCount counts the dependencies whose files were not scanned: "5
// dependencies (2 with no known license)". It is "" if there is none.
func NotInTreeCount(doc *spdx.Document) string {
	all := notInTree(doc)
	if len(all) == 0 {
		return ""
	}
	count := display.Count(len(all), "dependency")
	if len(doc.Absent) == 0 {
		return count
	}
	return count + " (" + display.Number(len(doc.Absent)) + " with no known license)"
}

// CachedCount counts what was scanned in the package managers' caches: "5 packages
// with 80 files". It is "" if there is nothing.
func CachedCount(doc *spdx.Document) string {
	packages := map[*spdx.Package]bool{}
	files := 0
	for _, file := range doc.Files {
		if file.Package != nil && file.Package.CachedFor != "" {
			packages[file.Package] = true
			files++
		}
	}
	if files == 0 {
		return ""
	}
	return display.Count(len(packages), "package") + " with " + display.Count(files, "file")
}

// cachesHint suggests the flag, if that is a part of an absent dependency's remedy.
func cachesHint(doc *spdx.Document) string {
	if slices.ContainsFunc(doc.Absent, func(a spdx.Absent) bool { return strings.Contains(a.Remedy, "--caches") }) {
		return "; --caches looks for them in the package managers' caches"
	}
	return ""
}

// closingLine gives the verdict, and says what it does not cover.
func (r *Result) closingLine(quote func(name string) string) string {
	excused := " and " + display.Number(r.Count(Waived)) + " waived"
	if n := r.Count(Baselined); n > 0 {
		excused = fmt.Sprintf(", %s waived and %s in the baseline", display.Number(r.Count(Waived)), display.Number(n))
	}
	open := r.OpenCount()
	if n := len(r.entriesOf(r.groupsBy()[Open])); n > 0 {
		open = display.Count(n, "entry") + " with " + open
	}
	line := fmt.Sprintf("%s: %s%s, in %s and %s.", r.outcome(), open, excused,
		display.Count(len(r.Document.Files), "file"), display.Count(len(r.Document.Packages), "package"))
	if unread := countUnread(r.Document.Unread, quote); unread != "" {
		line += " Not read: " + unread + "."
	}
	if cached := CachedCount(r.Document); cached != "" {
		line += " Read in caches: " + cached + "."
	}
	if absent := NotInTreeCount(r.Document); absent != "" {
		line += " Not in the tree: " + absent + cachesHint(r.Document) + "."
	}
	if n := len(r.Document.NotSearched); n > 0 {
		line += " Not searched: " + display.Count(n, "executable") + "."
	}
	return line
}
