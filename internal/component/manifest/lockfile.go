// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// lockFile is a lock file, and what its packages are in the inventory.
type lockFile struct {
	*lock.File
	name  string
	owner *project
	// entries has several for a package that is installed in several folders.
	entries map[*lock.Package][]*entry
	// ofProject has the file's own entries for each project.
	ofProject map[*entry][]*lock.Package
	// direct are the packages that a project asks for.
	direct []*lock.Package
}

// readLocks reads a project's lock files, one for each ecosystem.
func (r *reader) readLocks(p *project) {
	for i := range lock.Formats {
		format := &lock.Formats[i]
		if p.lockOf(format.Ecosystem) != nil {
			continue
		}
		name := p.dir + format.Name
		text, ok := r.text(name)
		if !ok {
			continue
		}
		if p.FirstParty {
			fill(&p.Source, name)
		}
		file, err := format.Parse(text, func(name string) []byte {
			text, _ := r.text(p.dir + name)
			return text
		})
		if err != nil {
			r.unread(name, err)
			p.Completeness = spdx.Incomplete
			continue
		}
		l := &lockFile{File: file, name: name, owner: p, entries: map[*lock.Package][]*entry{}, ofProject: map[*entry][]*lock.Package{}}
		p.locks, r.locks = append(p.locks, l), append(r.locks, l)
	}
}

// folderOf returns the folder in the tree that a local package comes from.
func (l *lockFile) folderOf(p *lock.Package) (string, bool) {
	if !p.Local {
		return "", false
	}
	return folderAt(l.owner.dir, p.Folder)
}

// lockedEntry describes a package as a lock file does.
func lockedEntry(ecosystem string, p *lock.Package) *entry {
	e := &entry{ecosystem: ecosystem, namespace: p.Namespace, local: p.Local}
	e.Name, e.Version = p.Name, p.Version
	if p.Local && p.Folder != "" {
		fill(&e.Name, path.Base(p.Folder))
	}
	e.describe(p)
	return e
}

// describe adds what a lock file states. It knows best where a package came
// from, and the package's own metadata knows the rest better.
func (e *entry) describe(p *lock.Package) {
	if !e.statesLicense() && len(e.LicenseFiles) == 0 && p.Licenses != nil {
		e.declare(spdx.Or, p.Licenses...)
	}
	fill(&e.Summary, cleanValue(p.Summary))
	fill(&e.HomePage, cleanHomePage(p.HomePage))
	if p.AuthorName != "" {
		fill(&e.Supplier, cleanAgent(namedAgent(p.AuthorName, p.AuthorEmail)))
	}
	if e.inArchive {
		return // the archive in the tree need not be the file that was locked
	}
	if p.Repository != "" {
		location := cleanDownloadLocation(gitLocation("git+"+p.Repository, p.Commit, ""))
		e.DownloadLocation = cmp.Or(location, e.DownloadLocation)
		// A fork has the name and version of the registry's package, and other code.
		e.qualifiers = map[string]string{"vcs_url": location}
		e.PURL = e.purl()
	} else if p.Download != "" {
		e.DownloadLocation = cmp.Or(cleanDownloadLocation(p.Download), e.DownloadLocation)
	}
	if none := (spdx.Checksums{}); e.Checksums == none && p.Checksums != none {
		e.Checksums = p.Checksums
		if of := cleanValue(p.ChecksumOf); of != "" {
			e.Comment = strings.TrimSpace(e.Comment + " Its checksum is that of " + of + ".")
		}
	}
}

// joinCopies gives a local package the files of its installed copy, such as the
// one that Yarn puts into node_modules, so that it stays one package.
func (r *reader) joinCopies() {
	r.copies = map[string]*entry{}
	type key struct {
		lock *lockFile
		name string
	}
	sources, published := map[key]*project{}, map[key]bool{}
	for _, l := range r.locks {
		for _, p := range l.Packages {
			name := lock.Key(l.Ecosystem, p.Name)
			if dir, ok := l.folderOf(p); ok {
				sources[key{l, name}] = r.projectAt[dir]
			} else if !p.Local {
				published[key{l, name + " " + p.Version}] = true
			}
		}
	}
	r.entries = slices.DeleteFunc(r.entries, func(e *entry) bool {
		if e.tied || e.Dir == "" || len(sources) == 0 {
			return false
		}
		l, name := r.lockAround(e), lock.Key(e.ecosystem, e.Name)
		source := sources[key{l, name}]
		if source == nil || published[key{l, name + " " + e.Version}] || !source.mayHaveVersion(e.Version) {
			return false
		}
		if source.entry != r.rootEntry {
			source.Files = append(source.Files, e.Files...)
			for _, f := range r.under(e.Dir) {
				source.Files = append(source.Files, f.Name)
			}
		}
		r.copies[e.Dir] = source.entry
		delete(r.byFolder, e.Dir)
		delete(r.byPURL, e.PURL)
		return true
	})
}

func (e *entry) mayHaveVersion(version string) bool { return e.Version == "" || e.Version == version }

// lockAround returns the lock file that an installed package most likely came from.
func (r *reader) lockAround(e *entry) *lockFile {
	for dir := e.place(); ; dir, _ = splitDir(dir) {
		if p := r.projectAt[dir]; p != nil && p.lockOf(e.ecosystem) != nil {
			return p.lockOf(e.ecosystem)
		}
		if dir == "" {
			return nil
		}
	}
}

// listLocked finds or makes the entries of a lock file's packages.
func (r *reader) listLocked(l *lockFile) {
	known := map[identity][]*entry{}
	for _, p := range l.Packages {
		if own := r.projectOf(l, p); own != nil {
			l.entries[p], l.ofProject[own.entry] = []*entry{own.entry}, append(l.ofProject[own.entry], p)
			continue
		}
		wanted := lockedEntry(l.Ecosystem, p)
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
				found = []*entry{absent}
			}
		}
		for _, e := range found {
			if e != wanted {
				e.describe(p)
			}
			if p.Local {
				e.makeLocal()
			}
		}
		l.entries[p] = found
	}
}

// projectOf returns the project that a lock file's entry stands for, or nil.
func (r *reader) projectOf(l *lockFile, p *lock.Package) *project {
	if !p.Local {
		return nil
	}
	if dir, ok := l.folderOf(p); ok {
		return r.projectAt[dir]
	}
	name := lock.Key(l.Ecosystem, p.Name)
	if l.Ecosystem == packageurl.TypeNuget {
		return r.projectsByFolderName[name]
	}
	return r.projectsByLock[lockedName{l, name}]
}

// installedFor returns the packages in the tree that are a lock file's entry.
func (r *reader) installedFor(l *lockFile, p *lock.Package, wanted *entry) []*entry {
	if e := r.byFolder[l.owner.dir+p.Installed+"/"]; p.Installed != "" && e != nil && wanted.mayHaveVersion(e.Version) {
		return []*entry{e}
	}
	if own := r.byLock[lockedIdentity{l, wanted.identity(p.Version)}]; own != nil {
		return own
	}
	if e := r.inTree(wanted); e != nil && !p.Local {
		return []*entry{e}
	}
	return nil
}

// tieLocked adds the edges between a lock file's packages. Those of the
// projects are added with what their manifests say.
func (r *reader) tieLocked(l *lockFile) {
	if l.Flat {
		return
	}
	for _, p := range l.Packages {
		for _, e := range l.entries[p] {
			if l.ofProject[e] != nil {
				continue
			}
			e.tied = true
			fill(&e.Completeness, spdx.Complete)
			for _, need := range p.Needs {
				r.tieNeed(l, e, p, need)
			}
		}
	}
}

// tieNeed adds one edge of a lock file. p is the entry of from.
func (r *reader) tieNeed(l *lockFile, from *entry, p *lock.Package, need lock.Need) {
	if need.Package != nil {
		// An optional peer or an extra that only development installs.
		from.link(r.chooseCopy(from, need.Name, l.entries[need.Package]), need.Dev || need.Package.Dev && !p.Dev)
		return
	}
	// Yarn 1 has no entries for the members of a workspace.
	if member := r.member(l.owner, require(l.Ecosystem, need.Name, "", false)); member != nil {
		from.link(member, need.Dev)
		return
	}
	if from.Completeness = spdx.Incomplete; l.Closed && r.unreadFiles[l.name] == "" {
		cause := display.Printable(fmt.Sprintf("it lacks %.80s, which %.80s needs", need.Name, cmp.Or(p.Name, "the project")))
		r.warnf(l.name, "malformed, so it is read only in part: %s", cause)
		r.unreadFiles[l.name] = cause
	}
}

// chooseCopy returns, of a package's installed copies, the one that from uses.
func (r *reader) chooseCopy(from *entry, name string, copies []*entry) *entry {
	if len(copies) > 1 && from.ecosystem == packageurl.TypeNPM {
		if e := r.byFolder[r.nodeModule(from.Dir, name)]; e != nil && e.PURL == copies[0].PURL {
			return e
		}
	}
	return first(copies)
}

// tieRest ties to the project what no edge of its lock file leads to.
func (r *reader) tieRest(l *lockFile) {
	needs := func(p *lock.Package) (all []*lock.Package) {
		for _, need := range p.Needs {
			if need.Package != nil {
				all = append(all, need.Package)
			}
		}
		return all
	}
	for _, p := range l.Packages {
		if l.ofProject[first(l.entries[p])] != nil {
			l.direct = append(l.direct, p)
		}
	}
	reached := graph.Reach(l.direct, needs)
	listed := map[*entry]bool{}
	for p := range reached {
		listed[first(l.entries[p])] = !l.Flat
	}
	for _, top := range graph.Tops(l.Packages, reached, needs) {
		if e := first(l.entries[top]); !listed[e] {
			l.owner.addEdge(edge{to: e, dev: top.Dev, indirect: true})
		}
	}
}
