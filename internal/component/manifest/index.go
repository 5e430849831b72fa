// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"fmt"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// graphState is what the reader of the input keeps to find the ends of edges.
type graphState struct {
	projects  []*project
	projectAt map[string]*project
	explored  map[*project]bool
	locks     []*lockFile
	// copies has the projects by the folders into which they were copied.
	copies map[string]*entry

	// byIdentity has the packages in the tree, under their version and under
	// none. Those in the tree itself come first, then its archives, then what
	// those hold.
	byIdentity map[identity][]*entry
	// byLock has them by the lock file that they were installed from.
	byLock map[lockedIdentity][]*entry
	// byAbsence has the packages that are not in the tree.
	byAbsence map[absence]*entry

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
func (r *reader) buildIndex() {
	r.byIdentity, r.byLock, r.byAbsence = map[identity][]*entry{}, map[lockedIdentity][]*entry{}, map[absence]*entry{}
	add := func(e *entry) {
		if !e.FirstParty && e.ecosystem != "" {
			r.byIdentity[e.identity("")] = append(r.byIdentity[e.identity("")], e)
			if id := e.identity(e.Version); e.Version != "" {
				r.byIdentity[id] = append(r.byIdentity[id], e)
			}
		}
	}
	addToLock := func(e *entry, place string) {
		if l := r.lockAround(place, e.ecosystem); l != nil && !e.FirstParty {
			key := lockedIdentity{l, e.identity(e.Version)}
			r.byLock[key] = append(r.byLock[key], e)
		}
	}
	for _, e := range r.entries {
		add(e)
		addToLock(e, e.place())
	}
	for _, archive := range r.archives {
		addToLock(archive.rootEntry, archive.path)
	}
	archives := r.withArchives()[1:]
	for _, archive := range archives {
		add(archive.rootEntry)
	}
	for _, archive := range archives {
		for _, e := range archive.entries {
			add(e)
		}
	}

	r.projectsByLock, r.projectsByFolderName, r.projectsByWorkspace = map[lockedName]*project{}, map[string]*project{}, map[memberName]*project{}
	for _, p := range r.projects {
		if _, base := splitDir(p.dir); p.lockOf(packageurl.TypeNuget) != nil {
			r.projectsByFolderName[lock.Key(packageurl.TypeNuget, base)] = p
		}
		for _, m := range p.manifests {
			r.projectsByLock[lockedName{p.lockOf(m.ecosystem), lock.Key(m.ecosystem, m.Name)}] = p
			r.projectsByWorkspace[memberKey(p, m)] = p
		}
	}
}

// memberKey is the name of e for the members of p's workspace. A Maven module
// is found by its coordinates from anywhere.
func memberKey(p *project, e *entry) memberName {
	if e.ecosystem == packageurl.TypeMaven {
		return memberName{nil, e.identity("")}
	}
	return memberName{p.workspace, e.identity("")}
}

// member returns the member of p's workspace that a requirement names, or nil.
func (r *reader) member(p *project, need requirement) *entry {
	found := r.projectsByWorkspace[memberKey(p, need.entry)]
	switch {
	case found == nil || need.Name == "":
		return nil
	case need.ecosystem == packageurl.TypeCargo && !need.local:
		return nil // without a path, Cargo takes the registry's crate
	case need.ecosystem == packageurl.TypeMaven && found.Version != "" && !need.mayHaveVersion(found.Version):
		return nil
	}
	return found.entry
}

// maxCandidates bounds the packages of one name that are compared with a requirement.
const maxCandidates = 100

// inTree returns the package in the tree, or in an archive there, that wanted describes.
func (r *reader) inTree(wanted *entry) *entry {
	id := wanted.identity(wanted.Version)
	candidates := r.byIdentity[id]
	if id.namespace = ""; candidates == nil {
		candidates = r.byIdentity[id] // a jar that does not state its group
	}
	var found *entry
	for _, e := range candidates[:min(len(candidates), maxCandidates)] {
		if e.qualifiers["classifier"] != wanted.qualifiers["classifier"] || !e.mayBeInGroup(wanted.namespace) {
			continue
		}
		if found != nil && found.Version != e.Version {
			return nil // nothing says which is meant
		}
		found = cmp.Or(found, e)
	}
	if found != nil {
		found.takeGroup(wanted)
	}
	return found
}

func (e *entry) mayBeInGroup(group string) bool {
	return e.ecosystem != packageurl.TypeMaven || e.namespace == "" || e.namespace == group
}

// takeGroup gives a jar that states no group the one that it is required by.
func (e *entry) takeGroup(required *entry) {
	if e.ecosystem == packageurl.TypeMaven && e.namespace == "" && required.mayHaveVersion(e.Version) {
		e.namespace = cleanValue(required.namespace)
		e.PURL = e.purl()
	}
}

// absent returns the package without files that e describes, and records e as
// that if there is none. It returns nil for a package without a name.
func (r *reader) absent(e *entry) *entry {
	e.folder = ""
	e.finish(r.files)
	if e.Name == "" {
		return nil
	}
	key := absence{identity{e.ecosystem, e.namespace, lock.Key(e.ecosystem, e.Name), e.Version}, "", e.local}
	if len(e.qualifiers) > 0 {
		key.qualifiers = fmt.Sprint(e.qualifiers)
	}
	if r.byAbsence[key] == nil {
		r.byAbsence[key], r.entries, e.isAbsent = e, append(r.entries, e), true
		if r.byPURL[e.PURL] == nil {
			r.byPURL[e.PURL] = e
		}
	}
	return r.byAbsence[key]
}
