// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// graphState is what the reader of the input keeps to find the ends of edges.
type graphState struct {
	projects  []*project
	projectAt map[string]*project
	explored  map[*project]bool
	locks     []*lockFile
	// copies has the projects by the folders into which they were copied.
	copies map[string]*node

	// byIdentity has the packages in the tree, under their version and under
	// none. Those in the tree itself come first, then its archives, then what
	// those hold.
	byIdentity map[identity][]*node
	// byLock has them by the lock file that they were installed from.
	byLock map[lockedIdentity][]*node
	// byAbsence has the packages that are not in the tree.
	byAbsence map[absence]*node

	projectsByLock       map[lockedName]*project
	projectsByFolderName map[string]*project
	projectsByWorkspace  map[memberName]*project
}

type (
	lockedIdentity struct {
		lock *lockFile
		identity
	}
	lockedName struct {
		lock *lockFile
		name string
	}
	memberName struct {
		workspace *project
		identity
	}
	absence struct {
		identity
		qualifiers string
		local      bool
	}
)

// buildIndex fills the maps of graphState.
func (r *resolver) buildIndex() {
	r.byIdentity = map[identity][]*node{}
	r.byLock = map[lockedIdentity][]*node{}
	r.byAbsence = map[absence]*node{}
	add := func(n *node) {
		if !n.FirstParty && n.Type != "" && !n.isPrivateCopy() {
			r.byIdentity[n.identity("")] = append(r.byIdentity[n.identity("")], n)
			if id := n.identity(n.Version); n.Version != "" {
				r.byIdentity[id] = append(r.byIdentity[id], n)
			}
		}
	}
	addToLock := func(n *node, place string) {
		if l := r.lockAround(place, n.Type); l != nil && !n.FirstParty {
			key := lockedIdentity{l, n.identity(n.Version)}
			r.byLock[key] = append(r.byLock[key], n)
		}
	}
	for _, n := range r.nodes {
		add(n)
		addToLock(n, n.place())
	}
	for _, archive := range r.archives {
		addToLock(archive.root, archive.Path)
	}
	archives := r.withArchives()[1:]
	for _, archive := range archives {
		add(archive.root)
	}
	for _, archive := range archives {
		for _, n := range archive.nodes {
			add(n)
		}
	}

	r.projectsByLock = map[lockedName]*project{}
	r.projectsByFolderName = map[string]*project{}
	r.projectsByWorkspace = map[memberName]*project{}
	for _, p := range r.projects {
		_, base := component.SplitDir(p.dir)
		for _, l := range p.locks {
			if l.NamesProjectsByFolder {
				r.projectsByFolderName[l.Key(base)] = p
			}
		}
		for _, m := range p.manifests {
			r.projectsByLock[lockedName{p.lockOf(m.Type), nameKey(m.Type, m.Name)}] = p
			r.projectsByWorkspace[memberKey(p, identityOf(m.Type, m.Namespace, m.Name))] = p
		}
	}
	// A name that a project states wins over that of another's folder.
	for _, p := range r.projects {
		for _, list := range p.lists[len(p.manifests):] {
			for _, name := range list.Provides {
				r.projectsByFolderName[nameKey(list.Type, name)] = p
			}
		}
	}
}

// isPrivateCopy tells a copy that an installed package keeps for itself, as pip does
// in pip/_vendor/. It meets nobody else's requirement.
func (n *node) isPrivateCopy() bool {
	return n.isCopy && pathrole.Within(n.place()).Is(pathrole.Installed)
}

// memberKey is the name of a package for the members of p's workspace.
func memberKey(p *project, id identity) memberName {
	if ecosystem.Of(id.purlType).OneWorkspace {
		return memberName{nil, id}
	}
	return memberName{p.workspace, id}
}

// member returns the member of p's workspace that a requirement names, or nil.
func (r *resolver) member(p *project, need component.Requirement) *node {
	found := r.projectsByWorkspace[memberKey(p, requiredIdentity(need))]
	if found == nil || need.Name == "" {
		return nil
	}
	if isMember := ecosystem.Of(need.Type).IsMember; isMember != nil && !isMember(&need, found.Package) {
		return nil
	}
	return found.node
}

// maxCandidates bounds the packages of one name that are compared with a requirement.
const maxCandidates = 100

// inTree returns the package in the tree, or in an archive there, that wanted describes.
func (r *resolver) inTree(wanted *node) *node {
	id := wanted.identity(wanted.Version)
	candidates := r.byIdentity[id]
	id.namespace = ""
	if candidates == nil {
		candidates = r.byIdentity[id] // a jar that does not state its group
	}
	var found *node
	for _, n := range candidates[:min(len(candidates), maxCandidates)] {
		if n.Qualifiers["classifier"] != wanted.Qualifiers["classifier"] || !n.mayBeInGroup(wanted.Namespace) {
			continue
		}
		if found != nil && found.Version != n.Version {
			return nil // nothing says which is meant
		}
		found = cmp.Or(found, n)
	}
	if found != nil {
		found.takeGroup(wanted.Package)
	}
	return found
}

func (n *node) mayBeInGroup(group string) bool {
	return !ecosystem.Of(n.Type).Grouped || n.Namespace == "" || n.Namespace == group
}

// takeGroup gives a jar that states no group the one that it is required by.
func (n *node) takeGroup(required *component.Package) {
	if ecosystem.Of(n.Type).Grouped && n.Namespace == "" && required.MayHaveVersion(n.Version) {
		n.Namespace = component.CleanValue(required.Namespace)
		n.updatePURL()
	}
}

// absent returns the package without files that e describes, and records n as
// that if there is none. It returns nil for a package without a name.
func (r *resolver) absent(n *node) *node {
	n.Folder = ""
	r.finish(n)
	if n.Name == "" {
		return nil
	}
	key := absence{identity{n.Type, n.Namespace, nameKey(n.Type, n.Name), n.Version}, "", n.Local}
	if len(n.Qualifiers) > 0 {
		key.qualifiers = fmt.Sprint(n.Qualifiers)
	}
	if r.byAbsence[key] == nil {
		r.byAbsence[key] = n
		r.nodes = append(r.nodes, n)
		n.isAbsent = true
		if r.byPURL[n.PURL] == nil {
			r.byPURL[n.PURL] = n
		}
	}
	return r.byAbsence[key]
}
