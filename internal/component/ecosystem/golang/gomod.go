// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"bytes"
	"errors"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"
	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// goModule describes the code that a build uses for a module: that of its
// replacement, if it has one. A local folder has no version.
func goModule(m, replacement module.Version) *component.Package {
	pkg := &component.Package{Type: packageurl.TypeGolang, Alias: m.Path}
	switch {
	case replacement.Path == "":
		pkg.Name = m.Path
		pkg.Version = m.Version
	case replacement.Version == "" || modfile.IsDirectoryPath(replacement.Path):
		pkg.Name = m.Path
		pkg.Local = true
	default:
		pkg.Name = replacement.Path
		pkg.Version = replacement.Version
	}
	return pkg
}

func parseGoMod(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	// The lax parser accepts a directive that is newer than it, but skips "replace".
	file, err := modfile.ParseLax("go.mod", text, nil)
	if err != nil {
		return nil, errors.New("line " + strings.TrimPrefix(err.Error(), "go.mod:"))
	}
	// Below the top, an empty go.mod is a way to keep a folder out of a module.
	if dir == "" && len(bytes.TrimSpace(text)) == 0 {
		return nil, component.ErrEmpty
	}
	own := replacements{}
	if err := own.add(file, dir); err != nil {
		return nil, err
	}
	work := workspaceOf(r, dir)
	pkg := &component.Package{Type: packageurl.TypeGolang}
	if file.Module != nil {
		pkg.Name = file.Module.Mod.Path
	}
	pkg.StatesNeeds = true
	for _, required := range file.Require {
		m := required.Mod
		other := own.of(m)
		if work != nil {
			m, other = work.use(m)
		}
		used := goModule(m, other.Version)
		need := component.Require(used.Type, used.Name, used.Version, false)
		need.Alias = used.Alias
		need.Indirect = required.Indirect
		need.Folder = dir + "vendor/" + m.Path + "/"
		if used.Local {
			need.FromPath(other.dir, other.Path)
		}
		pkg.Requires = append(pkg.Requires, need)
	}
	return pkg, nil
}

// goDirectives returns the words after verb, for each line that has it or
// stands in its block.
func goDirectives(file *modfile.File, verb string) (all [][]string) {
	for _, statement := range file.Syntax.Stmt {
		if line, ok := statement.(*modfile.Line); ok && value.First(line.Token) == verb {
			all = append(all, line.Token[1:])
		}
		if block, ok := statement.(*modfile.LineBlock); ok && value.First(block.Token) == verb {
			for _, line := range block.Line {
				all = append(all, line.Token)
			}
		}
	}
	return all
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

func parseGoWork(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	// The lax parser of go.mod has the same syntax, and accepts any directive.
	file, err := modfile.ParseLax("go.work", text, nil)
	if err != nil {
		return nil, errors.New("line " + strings.TrimPrefix(err.Error(), "go.work:"))
	}
	return &component.Package{Type: packageurl.TypeGolang, Members: usedFolders(file)}, replacements{}.add(file, "")
}
