// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/scan"
)

// innerFolders are those into which a library sorts its files, whatever its name.
var (
	innerFolders = value.Set(`api inc include includes lib public source sources src`)
	builtFolders = value.Set(`build cjs css dist esm fonts javascript javascripts js lib min minified scripts src styles stylesheets umd`)
)

// site is the folders that may be the top of the copy that a file is in: from the
// file's own outwards, for as long as each is an inner folder of a library.
type site []string

// siteOf returns a file's site. layout is where the library's own release has the file.
func siteOf(f *scan.File, h host, layout string) site {
	inner := innerFolders()
	if library.LanguageOf(f.Name) == library.Script {
		inner = builtFolders()
	}
	dir, _ := path.Split(f.Name)
	s := site{dir}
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

func (s site) top() string { return s[len(s)-1] }

// outermost returns the outermost folder inside a host whose base name passes a test, or "".
func (s site) outermost(h host, test func(base string) bool) string {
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

// neighbours returns the files beside a marked one, and those in the inner
// folders beside its own: src/ beside include/, and css/ beside js/.
func (r *Finder) neighbours(s site) (files []*scan.File) {
	dirs := s[:1:1]
	for _, dir := range s[1:] {
		for _, sub := range r.FoldersIn(dir) {
			if base := strings.ToLower(path.Base(sub)); (innerFolders()[base] || builtFolders()[base] || base == "webfonts") && sub != s[0] {
				dirs = append(dirs, sub)
			}
		}
	}
	for _, dir := range dirs {
		if dir == s[0] || r.known.At(dir) == nil {
			files = append(files, r.filesIn(dir)...)
		}
	}
	return slices.DeleteFunc(files, r.isTaken)
}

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
