// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"cmp"
	"errors"
	"path"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// workspace is what the modules of a go.work share, since one build list serves them all.
type workspace struct {
	// members are their folders.
	members map[string]bool
	// selected is the highest version of each module that a member requires.
	selected map[string]string
	// own are the replacements of go.work, which come before those of the members.
	own, ofMembers replacements
}

// workspaceOf returns the workspace that uses the module in dir, or nil.
func workspaceOf(r *component.Reader, dir string) *workspace {
	name := r.Nearest(dir, "go.work")
	if name == "" {
		return nil
	}
	type key struct{ name string }
	// Each file's own reader reports what is wrong with it.
	w := component.Once(r.Tree, key{name}, func() *workspace { return readWorkspace(&component.Reader{Tree: r.Tree}, name) })
	if !w.members[dir] {
		return nil
	}
	return w
}

func readWorkspace(r *component.Reader, name string) *workspace {
	w := &workspace{members: map[string]bool{}, selected: map[string]string{}, own: replacements{}, ofMembers: replacements{}}
	top, _ := path.Split(name)
	work := readModFile(r, name, w.own)
	if work == nil {
		return w
	}
	for _, folder := range usedFolders(work) {
		dir, inTree := component.FolderAt(top, folder)
		if !inTree || w.members[dir] {
			continue
		}
		w.members[dir] = true
		file := readModFile(r, dir+"go.mod", w.ofMembers)
		if file == nil {
			continue
		}
		for _, required := range file.Require {
			if m := required.Mod; semver.Compare(m.Version, w.selected[m.Path]) > 0 {
				w.selected[m.Path] = m.Version
			}
		}
	}
	return w
}

// readModFile adds a file's replacements to all. It returns nil for one that cannot be read.
func readModFile(r *component.Reader, name string, all replacements) *modfile.File {
	text, _ := r.Text(name)
	dir, base := path.Split(name)
	file, err := modfile.ParseLax(base, text, nil)
	if err != nil || all.add(file, dir) != nil {
		return nil
	}
	return file
}

// use returns the version of a required module that the workspace builds, and its replacement.
func (w *workspace) use(m module.Version) (module.Version, replacement) {
	m.Version = cmp.Or(w.selected[m.Path], m.Version)
	return m, cmp.Or(w.own.of(m), w.ofMembers.of(m))
}

// replacement is a module, or a path that starts at dir.
type replacement struct {
	module.Version
	dir string
}

// replacements are by what they replace, which may have no version.
type replacements map[module.Version]replacement

// add reads the directives of a file in dir.
func (all replacements) add(file *modfile.File, dir string) error {
	for _, words := range goDirectives(file, "replace") {
		original, other, ok := strings.Cut(strings.Join(words, " "), "=>")
		if !ok {
			return errors.New(`a replace directive has no "=>"`)
		}
		all[moduleOf(original)] = replacement{moduleOf(other), dir}
	}
	return nil
}

func (all replacements) of(m module.Version) replacement {
	return cmp.Or(all[m], all[module.Version{Path: m.Path}])
}

func usedFolders(work *modfile.File) (folders []string) {
	for _, words := range goDirectives(work, "use") {
		folders = append(folders, strings.Trim(value.First(words), "\"`"))
	}
	return folders
}
