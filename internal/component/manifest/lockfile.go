// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/spdx"
)

// lockFile is a lock file, and what its packages are in the inventory.
type lockFile struct {
	*lock.File
	name  string
	owner *project
	// covers has the projects to which it was handed.
	covers map[*project]bool
	// entries has several for a package that is installed in several folders.
	entries map[*lock.Package][]*entry
	// ofProject has the file's own entries for each project.
	ofProject map[*entry][]*lock.Package
	// direct are the packages that a project asks for.
	direct []*lock.Package
}

// notReadIfRootOnly name dependencies that release 0.1 did not list. They state no
// supplier, so listing them would fail a run with --require ntia that has to keep passing.
var notReadIfRootOnly = []string{"Pipfile.lock", "Gemfile.lock", "gradle.lockfile", "packages.lock.json"}

// readLocks reads a project's lock files, one for each ecosystem.
func (r *reader) readLocks(p *project) {
	for i := range lock.Formats {
		format := &lock.Formats[i]
		name := p.dir + format.Name
		if other := p.lockOf(format.Ecosystem); other != nil {
			if r.file(name) != nil {
				r.warnf(name, "is not read, since %s is; if that one is out of date, exclude it", other.name)
			}
			continue
		}
		text, ok := r.text(name)
		if !ok {
			continue
		}
		if r.options.RootOnly && slices.Contains(notReadIfRootOnly, format.Name) {
			r.warnf(name, "is not read by default under --require ntia; --direct-only lists its direct dependencies")
			p.Completeness = spdx.Incomplete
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
		l := &lockFile{
			File: file, name: name, owner: p, covers: map[*project]bool{p: true},
			entries: map[*lock.Package][]*entry{}, ofProject: map[*entry][]*lock.Package{},
		}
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

func (e *entry) mayHaveVersion(version string) bool { return e.Version == "" || e.Version == version }

// lockAround returns the lock file that an installed package most likely came from.
func (r *reader) lockAround(place, ecosystem string) *lockFile {
	for dir := place; ; dir, _ = splitDir(dir) {
		if p := r.projectAt[dir]; p != nil && p.lockOf(ecosystem) != nil {
			return p.lockOf(ecosystem)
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
			for _, e := range r.byLock[lockedIdentity{l, identity{l.Ecosystem, "", lock.Key(l.Ecosystem, p.Name), p.Version}}] {
				if e.inArchive && own.FirstParty && p.Version != "" { // it was packed from the project
					e.makeLocal()
					e.FirstParty, own.cached = true, append(own.cached, &e.Component)
				}
			}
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
			if e.inArchive && e != found[0] {
				found[0].cached = append(found[0].cached, &e.Component)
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
	if e := r.byFolder[l.owner.dir+p.Installed+"/"]; p.Installed != "" && e != nil {
		if e.Version == "" && !e.FirstParty {
			// Its own metadata is missing, or has no version, as composer.json seldom does.
			e.ecosystem, e.Name, e.Version = l.Ecosystem, cmp.Or(cleanValue(p.Name), e.Name), cleanValue(p.Version)
			e.PURL = e.purl()
		}
		if wanted.mayHaveVersion(e.Version) {
			return []*entry{e}
		}
	}
	if own := r.byLock[lockedIdentity{l, wanted.identity(p.Version)}]; own != nil {
		return own
	}
	if e := r.inTree(wanted); e != nil && !p.Local {
		return []*entry{e}
	}
	return nil
}
