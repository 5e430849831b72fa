// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"iter"
	"path"
	"slices"
	"sort"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// volume is the scanned tree, or an archive that was opened inside it. Each has
// its own names, root package and verification code.
type volume struct {
	tree *scan.Tree
	// prefix comes before the names of its files in the document: "" or the
	// archive's name and a slash.
	prefix string
	// entries are in the order of their names.
	entries []entry
	root    *unit
	// code is the verification code of all its files.
	code string
	// licenseFiles has the files that are licenses by their name, by folder.
	licenseFiles map[string][]*entry
	// licenseStems has them by [looseName].
	licenseStems map[string]*entry
}

// entry is a file on its way into the document. Its Name is the one in its volume.
type entry struct {
	*scan.File
	out *spdx.File
	// owner is the innermost package that contains it.
	owner *unit
	// verdict is what the file says itself.
	verdict *verdict
	// settled says that the config or REUSE data gave the concluded license.
	settled bool
	// legal marks a license text of its package. It states the package's license,
	// and is not under that license.
	legal bool
	// inLicenses marks a file in LICENSES/, and speaksForOthers one of REUSE's own.
	inLicenses, speaksForOthers bool
}

// addVolume adds a tree's files and packages, and then those of the archives in
// it. archive is the file that the tree came from, or nil.
func (b *builder) addVolume(tree *scan.Tree, archive *entry) {
	v := &volume{tree: tree, entries: make([]entry, len(tree.Files)), licenseFiles: map[string][]*entry{}, licenseStems: map[string]*entry{}}
	if archive != nil {
		v.prefix = archive.owner.volume.prefix + archive.Name + "/"
	}
	b.volumes = append(b.volumes, v)
	files := make([]spdx.File, len(tree.Files))
	b.doc.Files = slices.Grow(b.doc.Files, len(files))
	for i, f := range tree.Files {
		v.entries[i] = entry{File: f, out: &files[i]}
		b.doc.Files = append(b.doc.Files, &files[i])
	}
	// The workers are idle by now, and these three passes over all files are independent.
	var passes sync.WaitGroup
	passes.Go(func() { v.nameFiles(b.ids) })
	passes.Go(func() { v.code = hash.VerificationCode(checksumsOf(tree.Files)) })
	inventory := manifest.Read(tree, b.manifestOptions(archive != nil))
	passes.Wait()
	b.refuse(v.prefix, inventory.Err)

	for _, warning := range slices.Concat(tree.Warnings, inventory.Warnings) {
		if archive != nil {
			warning = strings.TrimSuffix(v.prefix, "/") + ": " + warning
		}
		b.warnings = append(b.warnings, warning)
	}
	b.addPackages(v, inventory, archive)
	for i := range v.entries {
		if e := &v.entries[i]; e.Nested != nil {
			b.addVolume(e.Nested, e)
		}
	}
}

// nameFiles gives each file its name and identifier, and notes the license files.
func (v *volume) nameFiles(ids *idSet) {
	var encoded []*entry
	for i := range v.entries {
		e := &v.entries[i]
		name, isEncoded := filename.Encode(v.prefix + e.Name)
		e.out.Name, e.out.ID = name, ids.derive("SPDXRef-File-", v.prefix+e.Name, 8)
		if isEncoded {
			e.out.Comment = filename.Comment
			encoded = append(encoded, e)
		}
		if manifest.IsLicenseFile(e.Name) {
			v.licenseFiles[folderOf(e.Name)] = append(v.licenseFiles[folderOf(e.Name)], e)
			v.licenseStems[looseName(e.Name)] = cmp.Or(v.licenseStems[looseName(e.Name)], e)
		}
		e.inLicenses = reuse.LicenseID(e.Name) != ""
		e.speaksForOthers = reuse.Wants(e.Name) || strings.HasSuffix(e.Name, reuse.SidecarSuffix)
	}
	v.keepNamesApart(encoded)
}

func checksumsOf(files []*scan.File) iter.Seq[spdx.Checksums] {
	return func(yield func(spdx.Checksums) bool) {
		for _, f := range files {
			if !yield(f.Checksums) {
				return
			}
		}
	}
}

// keepNamesApart encodes each name that happens to spell the encoded form of another.
func (v *volume) keepNamesApart(encoded []*entry) {
	for _, e := range encoded {
		for {
			twin := v.find(strings.TrimPrefix(e.out.Name, "./"+v.prefix))
			if twin == nil || twin.out.Comment != "" {
				break
			}
			twin.out.Name, twin.out.Comment = filename.Escape(v.prefix+twin.Name), filename.Comment
			e = twin
		}
	}
}

// search returns the place of the first entry whose name is not less than name.
func (v *volume) search(name string) int {
	return sort.Search(len(v.entries), func(i int) bool { return v.entries[i].Name >= name })
}

// find returns the file with a name, or nil.
func (v *volume) find(name string) *entry {
	if i := v.search(name); i < len(v.entries) && v.entries[i].Name == name {
		return &v.entries[i]
	}
	return nil
}

// under returns the files at any depth in a folder, which is "" or ends in "/".
func (v *volume) under(folder string) []entry {
	rest := v.entries[v.search(folder):]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, folder) })]
}

// in yields the files that lie directly in a folder.
func (v *volume) in(folder string) iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for rest := v.under(folder); len(rest) > 0; {
			if sub, _, deeper := strings.Cut(rest[0].Name[len(folder):], "/"); deeper {
				rest = rest[len(v.under(folder+sub+"/")):]
				continue
			}
			if !yield(&rest[0]) {
				return
			}
			rest = rest[1:]
		}
	}
}

// omittedUnder returns what was left out at any depth in a folder.
func (v *volume) omittedUnder(folder string) []scan.Omission {
	all := v.tree.Omitted
	rest := all[sort.Search(len(all), func(i int) bool { return all[i].Name >= folder }):]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, folder) })]
}

// entries yields the files of all volumes.
func (b *builder) entries() iter.Seq[*entry] {
	return func(yield func(*entry) bool) {
		for _, v := range b.volumes {
			for i := range v.entries {
				if !yield(&v.entries[i]) {
					return
				}
			}
		}
	}
}

// path returns the file's name from the root of the scan, as messages show it.
func (e *entry) path() string { return e.owner.volume.prefix + e.Name }

// documentName returns a name in the volume as the document writes it.
func (v *volume) documentName(name string) string {
	encoded, _ := filename.Encode(v.prefix + name)
	return encoded
}

// folderOf returns the folder of a name: "" or a path that ends in "/".
func folderOf(name string) string {
	folder, _ := path.Split(name)
	return folder
}

// parentOf returns the folder around a folder.
func parentOf(folder string) string { return folderOf(strings.TrimSuffix(folder, "/")) }
