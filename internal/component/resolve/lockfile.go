// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// lockFile is a lock file, and what its packages are in the inventory.
type lockFile struct {
	*lock.File
	name, purlType string
	// damaged says that a missing package has been reported.
	damaged bool
	owner   *project
	// covers has the projects to which it was handed.
	covers map[*project]bool
	// nodes has several for a package that is installed in several folders.
	nodes map[*lock.Package][]*node
	// ofProject has the file's own entries for each project.
	ofProject map[*node][]*lock.Package
	// direct are the packages that a project asks for.
	direct []*lock.Package
}

// readLocks reads a project's lock files, one for each ecosystem.
func (r *resolver) readLocks(p *project) {
	for _, eco := range ecosystem.All {
		for _, format := range eco.Locks {
			if name := p.dir + format.Name; format.Parse != nil && r.File(name) != nil {
				r.readLock(p, name, eco, format)
			}
		}
	}
}

func (r *resolver) readLock(p *project, name string, eco *component.Ecosystem, format lock.Format) {
	if other := p.lockOf(eco.Type); other != nil {
		r.Warnf(name, "is not read, since %s is; if that one is out of date, exclude it", other.name)
		return
	}
	text, ok := r.Text(name)
	if !ok {
		return
	}
	if p.FirstParty {
		value.Fill(&p.Source, name)
	}
	beside := func(name string) []byte {
		found := p.dir + name
		if anywhere, ok := strings.CutPrefix(name, lock.Above); ok {
			found = r.Nearest(p.dir, anywhere)
		}
		text, _ := r.Text(found)
		return text
	}
	file, err := format.Read(text, beside, eco.NameKey)
	if err != nil {
		r.Unread(name, err)
		p.Completeness = spdx.Incomplete
		return
	}
	l := &lockFile{
		File: file, name: name, purlType: eco.Type, owner: p, covers: map[*project]bool{p: true},
		nodes: map[*lock.Package][]*node{}, ofProject: map[*node][]*lock.Package{},
	}
	p.locks = append(p.locks, l)
	r.locks = append(r.locks, l)
}

// folderOf returns the folder in the tree that a local package comes from.
func (l *lockFile) folderOf(p *lock.Package) (string, bool) {
	if !p.Local {
		return "", false
	}
	return component.FolderAt(l.owner.dir, p.Folder)
}

// describe adds what a lock file states.
func (n *node) describe(p *lock.Package) {
	n.TakeDescription(p)
	if n.inArchive {
		return // the archive in the tree need not be the file that was locked
	}
	n.TakeOrigin(p)
	if p.Repository != "" {
		n.updatePURL()
	}
}

// lockAround returns the lock file that an installed package most likely came from.
func (r *resolver) lockAround(place, purlType string) *lockFile {
	for dir := place; ; dir, _ = component.SplitDir(dir) {
		if p := r.projectAt[dir]; p != nil && p.lockOf(purlType) != nil {
			return p.lockOf(purlType)
		}
		if dir == "" {
			return nil
		}
	}
}

// listLocked finds or makes the entries of a lock file's packages.
func (r *resolver) listLocked(l *lockFile) {
	known := map[identity][]*node{}
	for _, p := range l.Packages {
		if own := r.projectOf(l, p); own != nil {
			l.nodes[p] = []*node{own.node}
			l.ofProject[own.node] = append(l.ofProject[own.node], p)
			for _, n := range r.byLock[lockedIdentity{l, identity{l.purlType, "", l.Key(p.Name), p.Version}}] {
				if n.inArchive && own.FirstParty && p.Version != "" { // it was packed from the project
					n.makeLocal()
					n.FirstParty = true
					own.cached = append(own.cached, &n.Component)
				}
			}
			continue
		}
		wanted := &node{Package: component.Locked(l.purlType, p)}
		wanted.Source = l.name
		found := r.installedFor(l, p, wanted)
		if id := wanted.identity(p.Version); len(found) > 1 {
			// One of them is enough for a repeated entry, or the edges would multiply.
			if known[id] != nil {
				found = found[:1]
			}
			known[id] = found
		}
		if found == nil {
			if absent := r.absent(wanted); absent != nil {
				found = []*node{absent}
			}
		}
		for _, n := range found {
			if n != wanted {
				n.describe(p)
			}
			if p.Local {
				n.makeLocal()
			}
			if n.inArchive && n != found[0] {
				found[0].cached = append(found[0].cached, &n.Component)
			}
		}
		l.nodes[p] = found
	}
}

// projectOf returns the project that a lock file's entry stands for, or nil.
func (r *resolver) projectOf(l *lockFile, p *lock.Package) *project {
	if !p.Local {
		return nil
	}
	if dir, ok := l.folderOf(p); ok {
		return r.projectAt[dir]
	}
	name := l.Key(p.Name)
	if l.NamesProjectsByFolder {
		return r.projectsByFolderName[name]
	}
	return r.projectsByLock[lockedName{l, name}]
}

// installedFor returns the packages in the tree that are a lock file's entry.
func (r *resolver) installedFor(l *lockFile, p *lock.Package, wanted *node) []*node {
	if n := r.byFolder[l.owner.dir+p.Installed+"/"]; p.Installed != "" && n != nil {
		if n.Version == "" && !n.FirstParty {
			// Its own metadata is missing, or has no version, as composer.json seldom does.
			n.Type = l.purlType
			n.Name = cmp.Or(component.CleanValue(p.Name), n.Name)
			n.Version = component.CleanValue(p.Version)
			n.updatePURL()
		}
		if wanted.MayHaveVersion(n.Version) {
			return []*node{n}
		}
	}
	if own := r.byLock[lockedIdentity{l, wanted.identity(p.Version)}]; own != nil {
		return own
	}
	if n := r.inTree(wanted); n != nil && !p.Local {
		return []*node{n}
	}
	return nil
}
