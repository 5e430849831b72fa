// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/spdx"
)

// installIt is the remedy for an absent dependency.
const installIt = "scan a tree in which it is installed, or give its license in the config"

// listAbsent records the dependencies that are not in the input and have no known license.
func (b *builder) listAbsent() {
	isStated := func(license string) bool { return license != "" && license != spdx.None && license != spdx.NoAssertion }
	remedies := map[*spdx.Package]string{}
	for _, p := range b.draft.Packages {
		remedies[p.Package] = p.Component.Remedy
	}
	doc := b.draft.Out
	for _, p := range doc.Packages[1:] {
		// An operating system's packages answer for it, and an empty archive is in the input.
		isThere := p.FilesAnalyzed || p.SearchedInHost || vulnscan.IsSystem(p) || strings.HasPrefix(p.FileName, "./")
		if !isThere && !p.FirstParty && !isStated(p.LicenseDeclared) && !isStated(p.LicenseConcluded) {
			doc.Absent = append(doc.Absent, spdx.Absent{Package: p, Remedy: cmp.Or(remedies[p], installIt)})
		}
	}
}

// describeCoverage repeats the record of what was not seen in the comments of the
// input's package and of its archives', as SPDX has no field for it.
func (b *builder) describeCoverage() {
	for _, t := range b.draft.Trees {
		t.Root.Comment = joinLines(t.Root.Comment, b.unreadComment(t.Unread))
	}
	doc := b.draft.Out
	root := b.draft.Root()
	if n := len(doc.Absent); n > 0 {
		root.Comment = joinLines(root.Comment, "Not in the input, and with no known license: "+counted(n, "dependency", "dependencies")+".")
	}
	root.Comment = joinLines(root.Comment, notSearchedLine(doc.NotSearched, "executable", "executables"))
}

// unreadComment names each unread part, with the reason. Compressed files that no
// one asked to search are only counted: a system has thousands of manual pages.
func (b *builder) unreadComment(unread []spdx.Unread) string {
	var compressed, archives, files []spdx.Unread
	for _, u := range unread {
		switch {
		case u.Archive:
			archives = append(archives, u)
		case u.Skipped:
			compressed = append(compressed, u)
		default:
			files = append(files, u)
		}
	}
	return joinLines(
		notSearchedLine(compressed, "compressed file", "compressed files"),
		b.unreadLines("Not opened: "+counted(len(archives), "archive", "archives"), archives),
		b.unreadLines("Not read: "+counted(len(files), "file or folder", "files or folders"), files),
	)
}

// notSearchedLine counts files, and names the first few.
func notSearchedLine(files []spdx.Unread, one, many string) string {
	if len(files) == 0 {
		return ""
	}
	names := make([]string, len(files))
	for i, u := range files {
		names[i] = u.Name
	}
	return "Not searched: " + counted(len(files), one, many) + " (" + listing(names) + ")."
}

func (b *builder) unreadLines(heading string, unread []spdx.Unread) string {
	if len(unread) == 0 {
		return ""
	}
	lines := make([]string, len(unread))
	for i, u := range unread {
		lines[i] = u.Name + ": " + oneLine(u.Reason)
		if !u.Skipped { // whose reason names the flag
			lines[i] += " (" + u.Remedy + ")"
		}
	}
	return heading + ".\n" + b.draft.Cut(strings.Join(lines, "\n"))
}
