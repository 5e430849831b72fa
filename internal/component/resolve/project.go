// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// project is a folder whose dependencies are listed even if they are not in the
// tree: the root, a member of a workspace, a local dependency, or a folder with
// a lock file of its own.
type project struct {
	*node
	dir       string
	manifests []*component.Package
	// lists are its manifests, and the other files that name its dependencies or members.
	lists []*component.Package
	// needs has the requirements of all those.
	needs []component.Requirement
	// locks has its own lock files, and those of the projects that led to it.
	locks []*lockFile
	// workspace is the project whose members can name it without a path.
	workspace *project
	// product says that it is more than a dependency of another project.
	product bool
	// own says that it is the user's, so that its lock files count.
	own bool
}

// findProjects finds the projects from the top down, and reads their lock files.
func (r *resolver) findProjects() {
	r.projectAt = map[string]*project{}
	r.explored = map[*project]bool{}
	marked := r.markedFolders()
	root := r.newProject(r.root.Dir, r.root, r.rootManifests)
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
func (r *resolver) explore(start *project, marked *markedFolders) {
	for queue := []*project{start}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if p.workspace == nil {
			p.workspace = p
		}
		if r.explored[p] {
			continue
		}
		r.explored[p] = true
		reach := func(dir, purlType string) *project {
			found := r.project(dir)
			if found != nil && found != p {
				if l := p.lockOf(purlType); l != nil && !l.covers[found] {
					found.locks = append(found.locks, l)
					l.covers[found] = true
				}
				queue = append(queue, found)
			}
			return found
		}
		for _, w := range p.lists {
			for _, dir := range marked.members(p.dir, w) {
				if member := reach(dir, w.Type); member != nil {
					member.product = true
					value.Fill(&member.workspace, p.workspace)
				}
			}
		}
		for _, need := range p.needs {
			if need.PathInTree {
				reach(need.Path, need.Type)
			}
		}
		for _, l := range p.locks {
			if l.owner != p {
				continue
			}
			for _, locked := range l.Packages {
				if dir, ok := l.folderOf(locked); ok {
					if found := reach(dir, l.purlType); found != nil && found.node != r.root {
						r.nameAfterLock(found, locked)
					}
				}
			}
		}
	}
}

// project returns the project in a folder, which becomes a package if it is
// none yet. It returns nil for a folder that is empty or outside the root.
func (r *resolver) project(dir string) *project {
	if p := r.projectAt[dir]; p != nil {
		return p
	}
	if !strings.HasPrefix(dir, r.root.Dir) || len(r.Under(dir)) == 0 {
		return nil
	}
	n := r.byFolder[dir]
	if n != nil && n.Dir != dir && n.Files == nil {
		return nil // it holds the metadata of the root, as in a jar or a wheel
	}
	manifests := r.manifests(dir, false)
	if n == nil {
		n = &node{Package: merge(manifests)}
		n.FirstParty = !r.isVendored(dir)
		if component.CleanValue(n.Name) == "" {
			n.Name = component.NameFromPath(strings.TrimSuffix(dir[len(r.root.Dir):], "/"))
			n.namedByFolder = true
		}
		n.Dir = dir
		r.add(n)
	}
	n.makeLocal()
	return r.newProject(dir, n, manifests)
}

func (r *resolver) newProject(dir string, n *node, manifests []*component.Package) *project {
	p := &project{node: n, dir: dir, manifests: manifests, lists: manifests}
	r.projectAt[dir] = p
	r.projects = append(r.projects, p)
	n.linked = true
	p.own = n.FirstParty || n == r.root || (n.isCopy && !r.isOthers(dir))
	if p.own {
		r.readLocks(p)
		p.lists = slices.Concat(manifests, r.projectFiles(dir))
	}
	for _, m := range p.lists {
		for _, need := range m.Requires {
			value.Fill(&need.Source, m.Source)
			p.needs = append(p.needs, need)
		}
	}
	return p
}

// projectFiles reads the files that name a project's dependencies or members, and describe no package.
func (r *resolver) projectFiles(dir string) (found []*component.Package) {
	for _, eco := range ecosystem.All {
		for _, m := range eco.ProjectFiles {
			if m.Parse == nil {
				continue
			}
			found = append(found, r.readManifests(dir, m)...)
			if target := r.Resolve("", dir+m.Name); target != dir+m.Name {
				found = append(found, r.readLinked(dir, target, m)...)
			}
		}
	}
	return found
}

// readLinked reads the file to which a project's file is a link.
func (r *resolver) readLinked(dir, target string, m component.Manifest) []*component.Package {
	return r.take(r.Extract(func(reader *component.Reader) []*component.Package {
		return component.One(reader.Parse(target, func(reader *component.Reader, _ string, text []byte) (*component.Package, error) {
			return m.Parse(reader, dir, text)
		}))
	}))
}

func (n *node) makeLocal() {
	n.Local = true
	n.PURL = ""
}

// nameAfterLock names a project whose manifest is not read, such as a gem.
func (r *resolver) nameAfterLock(p *project, locked *lock.Package) {
	if name := component.CleanValue(locked.Name); p.namedByFolder && name != "" {
		p.Name = name
		p.Version = component.CleanValue(locked.Version)
		p.namedByFolder = false
	}
}

func (p *project) lockOf(purlType string) *lockFile {
	for _, l := range p.locks {
		if l.purlType == purlType {
			return l
		}
	}
	return nil
}
