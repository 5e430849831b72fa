// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// What would make an unread part seen.
const (
	unpackIt       = "unpack it, or put a sound copy in its place"
	openIt         = "give --nested, with the depth at which it lies"
	searchIt       = "run check, or unpack it"
	searchBinaries = "give --binaries, or run check"
	fetchIt        = "download or build it again"
	copyItIn       = "copy what it leads to into the tree, or leave it out with --exclude"
	convertIt      = "replace it with its text, or read it and waive it"
	allowIt        = "make it readable, or leave it out with --exclude"
	readByHand     = "read it yourself, and waive it"
)

// listUnread records what a tree holds that the scan did not look into.
func (b *builder) listUnread(t *draft.Tree, inventory *component.Inventory) {
	testArchives := 0
	for i := range t.Entries {
		if isCachedTestArchive(t, &t.Entries[i]) {
			testArchives++
		} else if u := whyUnread(&t.Entries[i]); u.Reason != "" {
			b.draft.AddUnread(t, t.Entries[i].Name, u)
		}
		if !b.licenses.Detection.Binaries && isUnsearchedExecutable(&t.Entries[i]) {
			b.draft.AddNotSearched(t, t.Entries[i].Name, spdx.Unread{Reason: "it is an executable", Remedy: searchBinaries})
		}
	}
	if testArchives > 0 {
		b.draft.Warnf("%s: not opened: %s among its tests, which no build takes in", strings.TrimSuffix(t.Prefix, "/"), counted(testArchives, "archive", "archives"))
	}
	for _, name := range slices.Sorted(maps.Keys(inventory.Unread)) {
		b.draft.AddUnread(t, name, spdx.Unread{Reason: inventory.Unread[name].Cause, Remedy: inventory.Unread[name].Remedy})
	}
	for _, o := range t.Scanned.Omitted {
		if o.Reason == scan.Unreadable {
			b.draft.AddUnread(t, o.Name, spdx.Unread{Reason: oneLine(o.Detail), Remedy: allowIt, Archive: o.Name == ""})
		}
	}
	for _, link := range linksToCodeOutside(t) {
		b.draft.AddUnread(t, link.Name, spdx.Unread{Reason: "it is a link that leads out of the input", Remedy: copyItIn})
	}
}

// builtFromSource are the purl types of which a program gets only what is compiled.
// A jar or an npm package ships whole, with its tests.
var builtFromSource = []string{"cargo", "golang"}

// isCachedTestArchive tells an archive that cannot be opened, among the tests of such a dependency in a cache.
func isCachedTestArchive(t *draft.Tree, f *draft.File) bool {
	if f.Closed == nil || f.Closed.Skipped || !hasCopy(t.Root.Component) {
		return false
	}
	purlType, _, _ := strings.Cut(strings.TrimPrefix(t.Root.Component.PURL, "pkg:"), "/")
	return slices.Contains(builtFromSource, purlType) && pathrole.Within(f.Name).Is(pathrole.Test|pathrole.Fixture)
}

func isUnsearchedExecutable(f *draft.File) bool {
	return !f.Detected.Searched && f.Nested == nil && slices.Contains(f.Marks, probe.Mark(probe.Executable{}))
}

// whyUnread returns an entry with no reason for a file that was read.
func whyUnread(f *draft.File) spdx.Unread {
	switch {
	case f.Closed != nil:
		return spdx.Unread{Reason: f.Closed.Reason, Remedy: howToOpen(f.Closed), Archive: !f.Closed.Compressed, Skipped: f.Closed.Skipped}
	case f.Failure() != "":
		return spdx.Unread{Reason: "its search for licenses failed", Remedy: readByHand}
	case isEmptyPackage(f):
		return spdx.Unread{Reason: "it is empty", Remedy: fetchIt, Archive: true}
	case isLicenseButNoText(f):
		return spdx.Unread{Reason: "it is named as a license, and is not text", Remedy: convertIt}
	}
	return spdx.Unread{}
}

func howToOpen(closed *scan.Closed) string {
	switch {
	case !closed.Skipped:
		return unpackIt
	case closed.Compressed:
		return searchIt
	}
	return openIt
}

// isEmptyPackage tells what a failed download leaves of a jar or a wheel. Tests have such files on purpose.
func isEmptyPackage(f *draft.File) bool {
	return f.Size == 0 && formats.IsPackage(f.Name) && !pathrole.Within(f.Name).Is(pathrole.Test|pathrole.Fixture)
}

// isLicenseButNoText tells LICENSE.pdf and a damaged COPYING, but not a program
// or a picture that has such a word in its name.
func isLicenseButNoText(f *draft.File) bool {
	types := f.Detected.Types // none in a scan that only hashes
	if f.Detected.Searched || types == 0 || f.Size == 0 || f.Nested != nil {
		return false
	}
	switch role := pathrole.File(f.Name); {
	case role.Is(pathrole.LicenseDocument):
		return true
	case !role.Is(pathrole.License):
		return false
	case types&spdx.TypeDocumentation != 0:
		return true
	}
	isNamedAsText := path.Ext(pathrole.ProseStem(f.Name)) == ""
	return isNamedAsText && types&spdx.TypeApplication == 0
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
