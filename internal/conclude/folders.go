// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// withoutVote are the roles of the folders that do not hold a package's own work.
const withoutVote = pathrole.Test | pathrole.Fixture | pathrole.Example | pathrole.Benchmark | pathrole.Docs |
	pathrole.Translations | pathrole.BuildHelper | pathrole.Vendor | pathrole.Installed | pathrole.Copied

// folderVotes tells which folders of a package hold its own work.
type folderVotes struct {
	pkg      *draft.Package
	known    map[string]bool
	licenses *Licenses
	// own are the licenses that the package's license files give for its own work.
	own *textSet
	// last is the folder that was last asked about, as files come in the order of their names.
	last      string
	lastVotes bool
}

func (f *folderVotes) votesCached(folder string) bool {
	if folder != f.last || folder == "" {
		f.last, f.lastVotes = folder, f.votes(folder)
	}
	return f.lastVotes
}

func (f *folderVotes) votes(folder string) bool {
	if len(folder) <= len(f.pkg.Folder) {
		return true
	}
	// No project's own work lies this deep, and trying every level would take quadratic time.
	if len(folder) > deepestFolder {
		return false
	}
	votes, known := f.known[folder]
	if !known {
		isAside := pathrole.Folder(folder).Is(withoutVote) || strings.HasPrefix(path.Base(folder), ".")
		votes = !isAside && !f.hasOtherLicense(folder) && !f.isCopied(folder) && f.votes(draft.ParentOf(folder))
		f.known[folder] = votes
	}
	return votes
}

// isCopied tells whether a folder holds a library that a tool copies into projects.
// Such a copy lies near the top, and a large tree has thousands of deeper folders.
func (f *folderVotes) isCopied(folder string) bool {
	const deepest = 2
	if strings.Count(folder[len(f.pkg.Folder):], "/") > deepest {
		return false
	}
	for name := range names("marks of a copied library").whole {
		if f.pkg.Tree.Find(folder+name) != nil {
			return true
		}
	}
	return false
}

// hasOtherLicense tells whether a folder has license files, and none with a license of the package.
func (f *folderVotes) hasOtherLicense(folder string) bool {
	files := f.pkg.Tree.LicenseFiles[folder]
	return len(files) > 0 && !slices.ContainsFunc(files, func(e *draft.File) bool {
		return slices.ContainsFunc(f.licenses.Parse(e.Stated.Concluded).Leaves(), f.own.has)
	})
}
