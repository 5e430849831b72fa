// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// This file has what the gate needs to know of a package.

// PURL returns a package's package URL, or "".
func PURL(pkg *spdx.Package) string {
	i := slices.IndexFunc(pkg.ExternalRefs, func(r spdx.ExternalRef) bool { return r.Type == "purl" })
	if i < 0 {
		return ""
	}
	return pkg.ExternalRefs[i].Locator
}

// splitPURL returns what comes before a purl's version, and the version, both
// unescaped. It takes an npm scope with a plain "@", as people write it.
func splitPURL(purl string) (name, version string) {
	name = purl
	if end := strings.IndexAny(name, "?#"); end >= 0 {
		name = name[:end]
	}
	name, version = cutVersion(name)
	unescape := func(s string) string {
		if plain, err := url.PathUnescape(s); err == nil {
			return plain
		}
		return s
	}
	return unescape(name), unescape(version)
}

// cutVersion parts "name@version". An "@" that starts an npm scope is a part of the name.
func cutVersion(s string) (name, version string) {
	if at := strings.LastIndexByte(s, '@'); at > 0 && s[at-1] != '/' {
		return s[:at], s[at+1:]
	}
	return s, ""
}

// title is a package as messages name it.
func title(pkg *spdx.Package) string { return strings.TrimSpace(pkg.Name + " " + pkg.Version) }

// isOwn tells the user's own code from a third party's.
func isOwn(doc *spdx.Document, pkg *spdx.Package) bool {
	return pkg == doc.Packages[0] || pkg.FirstParty
}

// isListed tells a package that a manifest or a lock file describes.
func isListed(pkg *spdx.Package) bool {
	return pathrole.File(pkg.Manifest).Is(pathrole.Manifest | pathrole.LockFile)
}

// openedArchives returns the packages that are the contents of an archive in the input.
func openedArchives(doc *spdx.Document) []*spdx.Package {
	expanded := map[string]bool{}
	for _, r := range doc.Relationships {
		if r.Type == "EXPANDED_FROM_ARCHIVE" {
			expanded[r.From] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(doc.Packages), func(pkg *spdx.Package) bool { return !expanded[pkg.ID] })
}

// plainArchives returns the ids of the opened archives that are no third party's
// package, such as a zip of test data. The package around such an archive answers for it.
func plainArchives(doc *spdx.Document) map[string]bool {
	archives, plain := openedArchives(doc), map[string]bool{}
	if len(archives) == 0 {
		return nil
	}
	holders := map[string]*spdx.Package{}
	for _, pkg := range archives {
		holders[pkg.FileName] = doc.Packages[0]
	}
	for _, file := range doc.Files {
		if holders[file.Name] != nil && file.Package != nil {
			holders[file.Name] = file.Package
		}
	}
	for _, pkg := range archives {
		folders := strings.Split(path.Dir(pkg.FileName), "/")
		switch {
		case formats.IsPackage(pkg.FileName):
		case isOwn(doc, holders[pkg.FileName]):
			plain[pkg.ID] = pkg.Manifest == "" && PURL(pkg) == "" && !slices.ContainsFunc(folders, pathrole.IsVendorFolder)
		default:
			plain[pkg.ID] = !pathrole.IsVendorFolder(folders[len(folders)-1])
		}
	}
	return plain
}

// filesByPackage returns the files of which each package is the innermost.
func filesByPackage(doc *spdx.Document) map[*spdx.Package][]*spdx.File {
	owned := map[*spdx.Package][]*spdx.File{}
	for _, file := range doc.Files {
		pkg := cmp.Or(file.Package, doc.Packages[0])
		owned[pkg] = append(owned[pkg], file)
	}
	return owned
}

// notInTree returns the dependencies whose files were not scanned.
func notInTree(doc *spdx.Document) []*spdx.Package {
	return slices.DeleteFunc(slices.Clone(doc.Packages), func(pkg *spdx.Package) bool {
		return pkg.FilesAnalyzed || isOwn(doc, pkg) || vulnscan.IsSystem(pkg) || strings.HasPrefix(pkg.FileName, "./")
	})
}
