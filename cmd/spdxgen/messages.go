// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/command/output"
	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/command/report"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxWarnings keeps a hostile tree from flooding a log.
	maxWarnings = 250
	// topLicenses is how many licenses the summary names.
	topLicenses = 5
)

// say prints one line on standard error. Scanned text in it stays text.
func say(format string, args ...any) {
	_, _ = fmt.Fprintln(os.Stderr, display.Printable(fmt.Sprintf(format, args...)))
}

// warn prints each warning once.
func (s *settings) warn(warnings []string) {
	if s.quiet {
		return
	}
	seen := map[string]bool{}
	for _, warning := range warnings {
		if !seen[warning] && len(seen) < maxWarnings {
			say("warning: %s", warning)
		}
		seen[warning] = true
	}
	if len(seen) > maxWarnings {
		say("warning: and %s more", display.Number(len(seen)-maxWarnings))
	}
}

// summarize says in a few lines what was found and where it went.
func (s *settings) summarize(doc *spdx.Document, targets []target, took time.Duration) {
	if s.quiet {
		return
	}
	root := doc.Packages[0]
	listed := display.Count(len(doc.Packages), "package")
	if !s.Assemble.OmitFiles {
		listed = display.Count(len(doc.Files), "file") + ", " + listed
	}
	say("%s: %s, in %.1f s", strings.TrimSpace(root.Name+" "+root.Version), listed, took.Seconds())
	if declared := root.LicenseDeclared; declared != "" && declared != spdx.NoAssertion {
		say("  declared license: %.200s", declared)
	}
	if counts := report.CountLicenses(doc); len(counts) > 0 {
		say("  licenses in files: %s", mostCommon(counts))
	}
	sayCoverage(doc, s.Assemble.OmitFiles)
	if unknown := vulnscan.Unidentified(doc); len(unknown) > 0 {
		say("  no purl or CPE to match vulnerabilities by: %s, such as %.80s", display.Count(len(unknown), "package"), unknown[0].Name)
	}
	if !s.Assemble.OmitFiles { // which leaves nothing to tell them by
		s.sayViolations(doc)
	}
	for _, t := range targets {
		if t.name != output.Stdout {
			say("  wrote %s", t.name)
		}
	}
}

// sayCoverage says what the scan did not see, and what would make the first of each kind seen.
func sayCoverage(doc *spdx.Document, omitsFiles bool) {
	if len(doc.Unread) > 0 {
		first := doc.Unread[0]
		say("  not read: %s", policy.UnreadCount(doc))
		say("    to see %s: %s", strings.TrimPrefix(first.Name, "./"), first.Remedy)
	}
	if cached := policy.CachedCount(doc); cached != "" {
		say("  read in caches: %s, which an SBOM does not list", cached)
	}
	// Without the files, only the record tells which packages are not in the tree.
	if count := policy.NotInTreeCount(doc); count != "" && !omitsFiles {
		say("  not in the tree: %s", count)
	} else if len(doc.Absent) > 0 {
		say("  not in the tree: %s with no known license", display.Count(len(doc.Absent), "dependency"))
	}
	if len(doc.Absent) > 0 {
		say("    to see %s: %s", doc.Absent[0].Package.Name, doc.Absent[0].Remedy)
	}
	if len(doc.NotSearched) > 0 {
		say("  not searched: %s; %s", display.Count(len(doc.NotSearched), "executable"), doc.NotSearched[0].Remedy)
	}
}

// sayViolations counts what check would print.
func (s *settings) sayViolations(doc *spdx.Document) {
	switch result, err := s.review(doc); {
	case err != nil:
		say("warning: %v", err)
	case result.Count(policy.Open) == 0:
	case s.policy.IsEmpty():
		say("  to review: %s under --fail-on unknown; see them with check, or with -o report.html", result.OpenCount())
	default:
		say("  to review: %s; see them with check, or with -o report.html", result.OpenCount())
	}
}

// mostCommon names the licenses that most files are under.
func mostCommon(files map[string]int) string {
	licenses := slices.SortedFunc(maps.Keys(files), func(a, b string) int {
		return cmp.Or(cmp.Compare(files[b], files[a]), cmp.Compare(a, b))
	})
	var parts []string
	for _, license := range licenses[:min(len(licenses), topLicenses)] {
		parts = append(parts, fmt.Sprintf("%s (%s)", license, display.Number(files[license])))
	}
	if more := len(licenses) - topLicenses; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(parts, ", ")
}
