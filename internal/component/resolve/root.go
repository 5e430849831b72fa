// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"cmp"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/scan"
)

// readRoot finds the tree's own package. It returns the packages that were merged into that one.
func (r *resolver) readRoot() (merged []*component.Package) {
	r.Known = knownPackages{r}
	if packages := r.readArchive(); packages != nil {
		r.Root = packages[0]
		r.rootManifests = packages[:1]
		merged = packages[1:]
	} else {
		r.readTopFolder()
	}
	r.root = &node{Package: r.Root, inArchive: r.Outer != nil}
	r.finish(r.root)
	if folder := cmp.Or(r.root.Dir, r.root.Folder); folder != "" {
		r.byFolder[folder] = r.root
	}
	return merged
}

// readArchive reads an archive of a kind that keeps its metadata in a place of its own.
func (r *resolver) readArchive() []*component.Package {
	if r.Kind != scan.Archive {
		return nil
	}
	for _, eco := range ecosystem.All {
		for _, archive := range eco.Archives {
			if packages := r.take(r.Extract(archive.Read)); packages != nil {
				return packages
			}
		}
	}
	return nil
}

// readTopFolder describes the tree by the manifests at its top.
func (r *resolver) readTopFolder() {
	top := r.topFolder()
	// A manifest that was copied to / does not describe the image.
	if r.Kind != scan.Image {
		r.rootManifests = r.manifests(top.Dir, true)
	}
	r.Root = merge(r.rootManifests)
	r.Root.Dir = top.Dir
	value.Fill(&r.Root.Name, top.Name)
	value.Fill(&r.Root.Version, top.Version)
	value.Fill(&r.Root.Type, top.Type)
}

// topFolder returns the single top folder of an archive as Dir, with what its name says.
func (r *resolver) topFolder() *component.Package {
	top := &component.Package{}
	if r.Kind != scan.Archive || len(r.Files) == 0 {
		return top
	}
	first := r.Files[0].Name
	holdsAll := func(dir string) bool { return strings.HasPrefix(r.Files[len(r.Files)-1].Name, dir) }
	for _, eco := range ecosystem.All {
		if eco.TopFolder == nil {
			continue
		}
		if deep := eco.TopFolder(first); deep != nil && holdsAll(deep.Dir) {
			return deep
		}
	}
	if folder, _, ok := strings.Cut(first, "/"); ok && holdsAll(folder+"/") {
		top.Dir = folder + "/"
	}
	return top
}

// manifests reads all manifests in dir, in the order of precedence.
func (r *resolver) manifests(dir string, isRoot bool) (found []*component.Package) {
	for _, eco := range ecosystem.All {
		if isRoot && r.CopyOf != nil && r.CopyOf != eco {
			continue
		}
		for _, m := range eco.Manifests {
			if m.Parse != nil && (isRoot || !m.OnlyForRoot) {
				found = append(found, r.readManifests(dir, m)...)
			}
		}
	}
	return found
}

// readManifests reads the files of one kind in dir.
func (r *resolver) readManifests(dir string, m component.Manifest) []*component.Package {
	return r.take(r.Extract(func(reader *component.Reader) (found []*component.Package) {
		for _, name := range r.named(dir, m.Name) {
			found = append(found, component.One(reader.Parse(name, m.Parse))...)
		}
		return found
	}))
}

// named returns the files in dir whose relative name matches a pattern.
func (r *resolver) named(dir, pattern string) (names []string) {
	if !strings.Contains(pattern, "*") {
		return r.Existing([]string{dir + pattern})
	}
	folder, _ := path.Split(pattern)
	for _, f := range r.FilesIn(dir + folder) {
		if component.MatchTail(pattern, f.Name) {
			names = append(names, f.Name)
		}
	}
	return names
}

// merge makes one description of a folder's manifests. The first that has a
// name leads. Another of its ecosystem fills any gap; one of a different
// ecosystem describes another artifact, and only lends its license.
func merge(manifests []*component.Package) *component.Package {
	merged := &component.Package{}
	for _, m := range manifests {
		if m.Name != "" {
			*merged = *m
			break
		}
	}
	for _, m := range manifests {
		same := merged.Source == "" || m.Type == merged.Type
		if merged.License == "" && merged.LicenseText == "" && (same || !m.Private) {
			merged.License = m.License
			merged.LicenseText = m.LicenseText
			merged.ExtractedLicenses = m.ExtractedLicenses
			merged.LicenseGuess = m.LicenseGuess
			merged.LicenseFiles = append(merged.LicenseFiles, m.LicenseFiles...)
			if m.License != "" && merged.Source != "" {
				merged.LicenseSource = cmp.Or(m.LicenseSource, m.Source)
			}
		}
		if same {
			value.Fill(&merged.Source, m.Source)
			value.Fill(&merged.Type, m.Type)
			value.Fill(&merged.Version, m.Version)
			value.Fill(&merged.Summary, m.Summary)
			value.Fill(&merged.HomePage, m.HomePage)
			value.Fill(&merged.DownloadLocation, m.DownloadLocation)
			value.Fill(&merged.Supplier, m.Supplier)
		}
	}
	return merged
}
