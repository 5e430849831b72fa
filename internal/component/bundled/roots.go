// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/scan"
)

// innerFolders are those into which a library sorts its files, whatever its name.
var (
	innerFolders = value.Set(`api inc include includes lib public source sources src`)
	builtFolders = value.Set(`build cjs css dist esm fonts javascript javascripts js lib min minified scripts src styles stylesheets umd webfonts`)
)

// possibleRoots are the folders that may be the top of the copy that a file is in: from the
// file's own outwards, for as long as each is an inner folder of a library.
type possibleRoots []string

// siteOf returns a file's possibleRoots. layout is where the library's own release has the file.
func possibleRootsOf(f *scan.File, h host, layout string) possibleRoots {
	inner := innerFolders()
	if library.LanguageOf(f.Name) == library.Script {
		inner = builtFolders()
	}
	dir, _ := path.Split(f.Name)
	s := possibleRoots{dir}
	for len(dir) > len(h.dir) {
		parent, base := component.SplitDir(dir)
		base = strings.ToLower(base)
		if at := strings.LastIndex("/"+layout, "/"+base+"/"); at >= 0 {
			layout = layout[:at]
		} else if !inner[base] && !isVersionFolder(base) {
			break
		}
		dir = parent
		s = append(s, dir)
	}
	return s
}

func isVersionFolder(base string) bool { return component.IsVersion(strings.TrimPrefix(base, "v")) }

func (s possibleRoots) top() string { return s[len(s)-1] }

// outermost returns the outermost folder inside a host whose base name passes a test, or "".
func (s possibleRoots) outermost(h host, test func(base string) bool) string {
	for i, dir := range slices.Backward(s) {
		if _, base := component.SplitDir(dir); len(dir) <= len(h.dir) || !test(base) {
			continue
		}
		// Each of jquery/1.12.4 and jquery/3.7.1 is a copy.
		if i > 0 && isVersionFolder(path.Base(s[i-1])) {
			return s[i-1]
		}
		return dir
	}
	return ""
}

// nearFolders returns a marked file's folder, and the inner folders beside it:
// src/ beside include/, and css/ beside js/.
func (r *Finder) nearFolders(s possibleRoots) []string {
	dirs := s[:1:1]
	for _, dir := range s[1:] {
		for _, sub := range r.folder(dir).folders {
			if base := strings.ToLower(path.Base(sub)); (innerFolders()[base] || builtFolders()[base]) && sub != s[0] && r.known.At(sub) == nil {
				dirs = append(dirs, sub)
			}
		}
	}
	return dirs
}

// neighbours returns the files in the folders near the roots that no copy has.
func (r *Finder) neighbours(s possibleRoots) (files []*scan.File) {
	for _, dir := range r.nearFolders(s) {
		files = append(files, r.filesIn(dir)...)
	}
	return slices.DeleteFunc(files, r.isTaken)
}

// twinsOf returns a file and its twins in the folders near the roots, as far as no copy has them.
func (r *Finder) twinsOf(f *scan.File, s possibleRoots) (twins []*scan.File) {
	for _, dir := range r.nearFolders(s) {
		twins = append(twins, r.folder(dir).byStem()[strings.ToLower(library.Stem(f.Name))]...)
	}
	return slices.DeleteFunc(twins, func(other *scan.File) bool { return r.isTaken(other) || !isTwin(other, f) })
}

// folder is what lies directly in a folder. Each of many marks in it may ask for that.
type folder struct {
	files   []*scan.File
	folders []string
	byStem  func() map[string][]*scan.File
	holders func() census
}

func (r *Finder) folder(dir string) *folder {
	if known := r.listed[dir]; known != nil {
		return known
	}
	d := &folder{files: r.FilesIn(dir), folders: r.FoldersIn(dir)}
	d.holders = sync.OnceValue(func() census { return r.censusOf(d.files) })
	d.byStem = sync.OnceValue(func() map[string][]*scan.File {
		byStem := map[string][]*scan.File{}
		for _, f := range d.files {
			stem := strings.ToLower(library.Stem(f.Name))
			byStem[stem] = append(byStem[stem], f)
		}
		return byStem
	})
	r.listed[dir] = d
	return d
}

func (r *Finder) filesIn(dir string) []*scan.File { return r.folder(dir).files }

// isTwin reports whether two files are parts or builds of one thing, as a source
// and its header are, or a script, its minified form and its map.
func isTwin(f, of *scan.File) bool {
	family := func(name string) library.Language {
		if language := library.LanguageOf(strings.TrimSuffix(name, ".map")); language != library.Source {
			return language
		}
		return library.Header
	}
	return family(f.Name) == family(of.Name) && strings.EqualFold(library.Stem(f.Name), library.Stem(of.Name))
}

// fills reports whether at least half of the code in a folder passes a test.
func (r *Finder) fills(dir string, test func(*scan.File) bool) bool {
	code := sample(r.Under(dir))
	all := len(code)
	return 2*len(slices.DeleteFunc(code, test)) <= all
}
