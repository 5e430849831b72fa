// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// project is a folder whose dependencies are listed even if they are not in the
// tree: the root, a member of a workspace, a local dependency, or a folder with
// a lock file of its own.
type project struct {
	*entry
	dir       string
	manifests []*entry
	// needs has the requirements of all its manifests.
	needs []requirement
	// locks has its own lock files, and those of the projects that led to it.
	locks []*lockFile
	// workspace is the project whose members can name it without a path.
	workspace *project
	// product says that it is more than a dependency of another project.
	product bool
}

// findProjects finds the projects from the top down, and reads their lock files.
func (r *reader) findProjects() {
	r.projectAt, r.explored = map[string]*project{}, map[*project]bool{}
	marked := r.markedFolders()
	root := r.newProject(r.rootDir, r.rootEntry, r.rootManifests)
	root.product = true
	r.explore(root, marked)
	for _, dir := range marked.standalone {
		if p := r.project(dir); p != nil {
			p.product = true
			r.explore(p, marked)
		}
	}
}

// explore adds the projects to which start leads, and hands its lock files down.
func (r *reader) explore(start *project, marked *markedFolders) {
	for queue := []*project{start}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.workspace == nil {
			p.workspace = p
		}
		if r.explored[p] {
			continue
		}
		r.explored[p] = true
		reach := func(dir, ecosystem string) *project {
			found := r.project(dir)
			if found != nil && found != p {
				if l := p.lockOf(ecosystem); l != nil && !l.covers[found] {
					found.locks, l.covers[found] = append(found.locks, l), true
				}
				queue = append(queue, found)
			}
			return found
		}
		for _, w := range r.workspaces(p) {
			for _, dir := range marked.members(p.dir, w) {
				if member := reach(dir, w.ecosystem); member != nil {
					member.product = true
					fill(&member.workspace, p.workspace)
				}
			}
		}
		for _, need := range p.needs {
			if need.pathInTree {
				reach(need.path, need.ecosystem)
			}
		}
		for _, l := range p.locks {
			if l.owner != p {
				continue
			}
			for _, locked := range l.Packages {
				if dir, ok := l.folderOf(locked); ok {
					if found := reach(dir, l.Ecosystem); found != nil && found.entry != r.rootEntry {
						r.nameAfterLock(found, locked)
					}
				}
			}
		}
	}
}

// project returns the project in a folder, which becomes a package if it is
// none yet. It returns nil for a folder that is empty or outside the root.
func (r *reader) project(dir string) *project {
	if p := r.projectAt[dir]; p != nil {
		return p
	}
	if !strings.HasPrefix(dir, r.rootDir) || len(r.under(dir)) == 0 {
		return nil
	}
	e := r.byFolder[dir]
	if e != nil && e.Dir != dir && e.Files == nil {
		return nil // it holds the metadata of the root, as in a jar or a wheel
	}
	manifests := r.manifests(dir)
	if e == nil {
		e = merge(manifests)
		e.FirstParty = !r.isVendored(dir)
		if cleanValue(e.Name) == "" {
			e.Name, e.namedByFolder = nameFromPath(strings.TrimSuffix(dir[len(r.rootDir):], "/")), true
		}
		r.addFolder(dir, e)
	}
	e.makeLocal()
	return r.newProject(dir, e, manifests)
}

func (r *reader) newProject(dir string, e *entry, manifests []*entry) *project {
	p := &project{entry: e, dir: dir, manifests: manifests}
	r.projectAt[dir], r.projects, e.tied = p, append(r.projects, p), true
	isOwn := e.FirstParty || e == r.rootEntry
	if isOwn {
		r.readLocks(p)
		r.markUnread(dir + "go.mod") // it is its own lock file
		manifests = append(slices.Clip(manifests), r.requirementsFile(dir))
	}
	for _, m := range manifests {
		for _, need := range m.requirements() {
			fill(&need.Source, m.Source)
			p.needs = append(p.needs, need)
		}
	}
	return p
}

func (e *entry) makeLocal() { e.local, e.PURL = true, "" }

// nameAfterLock names a project whose manifest is not read, such as a gem.
func (r *reader) nameAfterLock(p *project, locked *lock.Package) {
	if name := cleanValue(locked.Name); p.namedByFolder && name != "" {
		p.Name, p.Version, p.namedByFolder = name, cleanValue(locked.Version), false
	}
}

func (p *project) lockOf(ecosystem string) *lockFile {
	for _, l := range p.locks {
		if l.Ecosystem == ecosystem {
			return l
		}
	}
	return nil
}

// folderAt returns the folder that a relative path leads to from dir, or false
// if that is outside the tree.
func folderAt(dir, relative string) (string, bool) {
	if relative != "" && !path.IsAbs(relative) && path.Join(dir, relative) == "." {
		return "", true
	}
	if name := inside(dir, relative); name != "" {
		return name + "/", true
	}
	return "", false
}
