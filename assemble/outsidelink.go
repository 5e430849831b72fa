// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/find/filetype"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// linksToCodeOutside returns the symbolic links that lead out of a tree, and stand
// where code would. It goes by names alone, as nothing outside the input is read.
func linksToCodeOutside(t *draft.Tree) []scan.Omission {
	if t.Scanned.Kind == scan.Image || isSystemPackage(t.Scanned) {
		return nil // Their links lead into the system that they make up.
	}
	var links []scan.Omission
	systems := map[string]bool{}
	for _, o := range t.Scanned.Omitted {
		if o.Reason == scan.Symlink && leadsOut(t, o) && standsForCode(o) && !liesInSystem(t, o.Name, systems) {
			links = append(links, o)
		}
	}
	return links
}

func isSystemPackage(tree *scan.Tree) bool {
	isAlpines := tree.Format == "tar" && path.Ext(tree.Name) == ".apk"
	return tree.Format == "deb" || tree.Format == "rpm" || isAlpines
}

func leadsOut(t *draft.Tree, link scan.Omission) bool {
	target := path.Clean(link.Detail)
	if !path.IsAbs(target) {
		target = path.Join(draft.FolderOf(link.Name), target)
		if !strings.HasPrefix(target+"/", "../") {
			return false
		}
	}
	// It may lead back in, by the name of the scanned folder.
	_, rest, found := strings.Cut(target+"/", "/"+t.Scanned.Name+"/")
	leadsBack := found && t.Scanned.Kind == scan.Directory && holds(t, rest)
	return !leadsBack
}

// holds tells whether a tree has a file or folder. The name is "" or ends in "/".
func holds(t *draft.Tree, name string) bool {
	return len(t.Under(name)) > 0 || t.Find(strings.TrimSuffix(name, "/")) != nil
}

// standsForCode takes a link for code or a folder of code, unless a name says otherwise.
func standsForCode(link scan.Omission) bool {
	folder, base := path.Split(link.Name)
	asFile := pathrole.File(link.Name)
	asFolder := pathrole.Folder(base)
	switch {
	case pathrole.Within(folder).Is(pathrole.Fixture) || isRuntimeState(link.Detail):
		return false
	case asFile.Is(pathrole.Interpreter) && pathrole.Folder(folder).Is(pathrole.Interpreter):
		return false
	case asFile.Is(pathrole.License|pathrole.Manifest|pathrole.LockFile) || asFolder.Is(pathrole.Installed):
		return true
	case asFile.Is(pathrole.BuildHelper) || asFolder.Is(pathrole.NoCode|pathrole.Docs) || strings.HasPrefix(base, "."):
		return false
	}
	types := filetype.ByName(base)
	return types == 0 || types&(spdx.TypeSource|spdx.TypeBinary|spdx.TypeArchive) != 0
}

// isRuntimeState tells a target such as /dev/null or /run/lock.
func isRuntimeState(target string) bool {
	rest, isAbsolute := strings.CutPrefix(target, "/")
	top, _, _ := strings.Cut(rest, "/")
	return isAbsolute && pathrole.Folder(top).Is(pathrole.Runtime)
}

// liesInSystem tells whether a folder around a name is the root of an operating
// system, from which its links count. known has the folders that were asked about.
func liesInSystem(t *draft.Tree, name string, known map[string]bool) bool {
	for folder := draft.FolderOf(name); ; folder = draft.ParentOf(folder) {
		if _, asked := known[folder]; !asked {
			known[folder] = isSystemRoot(t, folder)
		}
		if known[folder] || folder == "" {
			return known[folder]
		}
	}
}

// isSystemRoot goes by the files that every system has, with or without a package database.
func isSystemRoot(t *draft.Tree, folder string) bool {
	for _, mark := range pathrole.SystemMarks() {
		if holds(t, folder+mark+"/") {
			return true
		}
	}
	return false
}
