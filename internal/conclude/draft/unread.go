// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package draft

import (
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

// AddUnread records that a file or folder of a tree was not looked into, with the
// reason and the remedy in u. The name "" stands for the rest of the tree's archive.
// Only the first entry for a name is kept.
func (d *Document) AddUnread(t *Tree, name string, u spdx.Unread) {
	u = t.locate(name, u)
	if !d.unread[u.Name] {
		d.unread[u.Name] = true
		d.Out.Unread = append(d.Out.Unread, u)
		t.Unread = append(t.Unread, u)
	}
}

// AddNotSearched records that the options did not ask for a file to be searched.
func (d *Document) AddNotSearched(t *Tree, name string, u spdx.Unread) {
	d.Out.NotSearched = append(d.Out.NotSearched, t.locate(name, u))
}

// locate gives an entry its name in the document, and its package unless it has one.
func (t *Tree) locate(name string, u spdx.Unread) spdx.Unread {
	u.Name = t.DocumentName(name)
	if u.Package == nil {
		u.Package = t.ownerOf(name).Package
	}
	if f := t.Find(name); f != nil {
		u.Name = f.Out.Name
	} else if name == "" && t.Prefix != "" {
		u.Name, _ = filename.Encode(strings.TrimSuffix(t.Prefix, "/"))
	}
	return u
}

// ownerOf returns the innermost package around a name, which need not be a file's.
func (t *Tree) ownerOf(name string) *Package {
	if f := t.Find(name); f != nil {
		return f.Owner
	}
	for folder := FolderOf(name); folder != ""; folder = ParentOf(folder) {
		if near := t.Under(folder); len(near) > 0 {
			owner := near[0].Owner
			for owner != t.Root && (owner.Component.Dir == "" || !strings.HasPrefix(name, owner.Folder)) {
				owner = owner.Parent
			}
			return owner
		}
	}
	return t.Root
}

// Refuse records that a file of a tree passed a limit, if err says so. err starts
// with the file's name, and folder is what comes before that in the tree. In an
// archive that nobody asked to open, that is no error: the archive is unread.
func (d *Document) Refuse(t *Tree, folder string, err error) {
	switch {
	case err == nil:
	case t.Scanned.Optional:
		d.Warnf("%s%s%v", t.Prefix, folder, err)
		d.AddUnread(t, "", spdx.Unread{Reason: folder + err.Error(), Remedy: "raise the limit", Archive: true})
	default:
		d.Errors = append(d.Errors, fmt.Errorf("%s%s%w", t.Prefix, folder, err))
	}
}
