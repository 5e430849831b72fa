// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"errors"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"
	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

const goStandardLibrary = "stdlib"

func isGoModule(path, version string) bool { return module.Check(path, version) == nil }

// goModule describes the code that a build uses for a module: that of its
// replacement, if it has one. A local folder has no version.
func goModule(m, replacement module.Version) *entry {
	e := &entry{ecosystem: packageurl.TypeGolang, alias: m.Path}
	switch {
	case replacement.Path == "":
		e.Name, e.Version = m.Path, m.Version
	case replacement.Version == "" || modfile.IsDirectoryPath(replacement.Path):
		e.Name, e.local = m.Path, true
	default:
		e.Name, e.Version = replacement.Path, replacement.Version
	}
	return e
}

func parseGoMod(_ *reader, dir string, text []byte) (*entry, error) {
	// The lax parser accepts a directive that is newer than it, but skips "replace".
	file, err := modfile.ParseLax("go.mod", text, nil)
	if err != nil {
		return nil, errors.New("line " + strings.TrimPrefix(err.Error(), "go.mod:"))
	}
	replacements := map[module.Version]module.Version{}
	for _, words := range goDirectives(file, "replace") {
		original, replacement, ok := strings.Cut(strings.Join(words, " "), "=>")
		if !ok {
			return nil, errors.New(`a replace directive has no "=>"`)
		}
		replacements[moduleOf(original)] = moduleOf(replacement)
	}
	e := &entry{ecosystem: packageurl.TypeGolang}
	if file.Module != nil {
		e.Name = file.Module.Mod.Path
	}
	e.requires = func() (needs []requirement) {
		for _, required := range file.Require {
			m := required.Mod
			replacement := cmp.Or(replacements[m], replacements[module.Version{Path: m.Path}])
			need := requirement{entry: goModule(m, replacement), indirect: required.Indirect}
			if need.folder = dir + "vendor/" + m.Path + "/"; need.local {
				need.fromPath(dir, replacement.Path)
			}
			needs = append(needs, need)
		}
		return needs
	}
	return e, nil
}

// goDirectives returns the words after verb, for each line that has it or
// stands in its block.
func goDirectives(file *modfile.File, verb string) (all [][]string) {
	for _, statement := range file.Syntax.Stmt {
		if line, ok := statement.(*modfile.Line); ok && first(line.Token) == verb {
			all = append(all, line.Token[1:])
		}
		if block, ok := statement.(*modfile.LineBlock); ok && first(block.Token) == verb {
			for _, line := range block.Line {
				all = append(all, line.Token)
			}
		}
	}
	return all
}

// readGoVendor reads vendor/modules.txt, in which a line "# path version",
// perhaps with "=> replacement", is followed by the packages that were copied.
func readGoVendor(r *reader, name string) {
	text, _ := r.text(name)
	vendor, _ := split(name)
	var modules []*entry
	var current *entry
	byFolder := map[string]*entry{}
	for line := range strings.Lines(string(text)) {
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "# "):
			original, replacement, _ := strings.Cut(line[2:], "=>")
			current = goModule(moduleOf(original), moduleOf(replacement))
			if module.CheckImportPath(current.alias) != nil {
				r.unread(name, errors.New("a module's path is not valid"))
				current = nil
			}
		case line != "" && line[0] != '#' && current != nil:
			// Only a module with a package has code here.
			current.site = vendor
			current.Source, current.folder = name, vendor+current.alias+"/"
			if byFolder[current.folder] == nil && r.byFolder[current.folder] == nil {
				byFolder[current.folder] = current
				modules = append(modules, current)
			}
			current = nil
		}
	}
	if len(modules) == 0 && len(text) > 0 && !strings.Contains(string(text), "# ") {
		r.unread(name, errors.New("it has no line that names a module"))
	}
	// A module such as example.com/m/v2 lies in the folder of example.com/m,
	// but is no part of it. The outer one then owns its files by name.
	for _, f := range r.under(vendor) {
		for dir, _ := split(f.Name); len(dir) > len(vendor); dir, _ = splitDir(dir) {
			if owner := byFolder[dir]; owner != nil {
				owner.Files = append(owner.Files, f.Name)
				break
			}
		}
	}
	for _, e := range modules {
		switch len(e.Files) {
		case 0:
		case len(r.under(e.folder)):
			e.Files = nil
			r.addFolder(e.folder, e)
		default:
			e.LicenseFiles = r.licenseFilesIn(e.folder)
			r.add(e)
		}
	}
}

// moduleOf reads "path version", in which the path may be quoted.
func moduleOf(text string) module.Version {
	text = strings.TrimSpace(text)
	path, version, _ := strings.Cut(text, " ")
	if quoted, err := strconv.QuotedPrefix(text); err == nil {
		path, _ = strconv.Unquote(quoted)
		version = text[len(quoted):]
	}
	return module.Version{Path: path, Version: strings.TrimSpace(version)}
}

// readGoExecutables adds the modules that the Go linker recorded.
func (r *reader) readGoExecutables() {
	for _, f := range r.tree.Files {
		if f.GoBuild == nil {
			continue
		}
		// The version may go on, as in "go1.22.1 X:nocoverageredesign".
		library := goModule(module.Version{Path: goStandardLibrary, Version: goRelease().FindString(f.GoBuild.GoVersion)}, module.Version{})
		library.License = "BSD-3-Clause"
		linked := []*entry{library, builtModule(&f.GoBuild.Main)}
		for _, m := range f.GoBuild.Deps {
			linked = append(linked, builtModule(m))
		}
		for _, e := range linked {
			e.Source = f.Name
			if e = r.shared(e); e != nil && (e.LinkedInto == nil || e.LinkedInto[len(e.LinkedInto)-1] != f.Name) {
				e.LinkedInto = append(e.LinkedInto, f.Name)
			}
		}
	}
}

var goRelease = pattern(`^go\d+(\.\d+)*((rc|beta)\d+)?`)

func builtModule(m *debug.Module) *entry {
	var replacement module.Version
	if m.Replace != nil {
		replacement = module.Version{Path: m.Replace.Path, Version: m.Replace.Version}
	}
	e := goModule(module.Version{Path: m.Path, Version: m.Version}, replacement)
	if e.Version == "(devel)" {
		e.Version = ""
	}
	if e.Name == "command-line-arguments" {
		e.Name = ""
	}
	return e
}
