// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package compare

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// WithoutOneSidedArchives returns two documents without the contents of each
// archive that both hold unchanged and only one has opened, and the number of
// those archives. An archive that changed keeps its contents, as they may be new.
func WithoutOneSidedArchives(old, current *spdx.Document) (_, _ *spdx.Document, count int) {
	inOld, inCurrent := openedArchives(old), openedArchives(current)
	if len(inOld)+len(inCurrent) == 0 {
		return old, current, 0
	}
	onlyOld, onlyCurrent := map[string]bool{}, map[string]bool{}
	files := MatchDocuments(old, current)
	for _, pair := range slices.Concat(files.Same, files.Moved) {
		switch was, is := inOld[pair.Old.File.ID], inCurrent[pair.New.File.ID]; {
		case was && !is:
			onlyOld[Path(pair.Old.File)] = true
		case is && !was:
			onlyCurrent[Path(pair.New.File)] = true
		}
	}
	return withoutContents(old, onlyOld, current), withoutContents(current, onlyCurrent, old), len(onlyOld) + len(onlyCurrent)
}

// openedArchives returns the ids of the files that a package was expanded from.
func openedArchives(doc *spdx.Document) map[string]bool {
	ids := map[string]bool{}
	for _, r := range doc.Relationships {
		if r.Type == "EXPANDED_FROM_ARCHIVE" {
			ids[r.To] = true
		}
	}
	return ids
}

// withoutContents drops the members of some archives, and the packages in them
// that the other document does not list.
func withoutContents(doc *spdx.Document, archives map[string]bool, other *spdx.Document) *spdx.Document {
	if len(archives) == 0 {
		return doc
	}
	isMember := func(f *spdx.File) bool {
		name := Path(f)
		for end := len(name); end > 0; {
			if end = strings.LastIndexByte(name[:end], '/'); end > 0 && archives[name[:end]] {
				return true
			}
		}
		return false
	}
	listed := map[string]bool{}
	for _, p := range other.Packages {
		listed[identity(p)] = true
	}
	rest := *doc
	rest.Files = slices.DeleteFunc(slices.Clone(doc.Files), isMember)
	rest.Packages = slices.DeleteFunc(slices.Clone(doc.Packages), func(p *spdx.Package) bool {
		isInside := len(p.Files) > 0 && !slices.ContainsFunc(p.Files, func(f *spdx.File) bool { return !isMember(f) })
		return isInside && !listed[identity(p)]
	})
	return &rest
}
