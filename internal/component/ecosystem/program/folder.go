// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
)

// A layout is where a release puts its files, beside bin/ and lib/. In its names,
// {version} stands for 3.12.4 and {series} for 3.12.
type layout struct {
	// homes are further names for a folder that holds nothing else.
	homes []string
	// folders may be its own where it shares a place with others, as in /usr/local.
	// The first that exists counts.
	folders []string
	// licenses are its license files outside that folder.
	licenses []string
}

var layouts = map[string]layout{
	"httpd":      {homes: []string{"apache"}},
	"node":       {homes: []string{"nodejs"}, folders: []string{"include/node/"}, licenses: []string{"LICENSE"}},
	"perl":       {folders: []string{"lib/perl5/{version}/", "lib/perl5/{series}/", "lib/{version}/"}},
	"php":        {folders: []string{"include/php/"}},
	"postgresql": {homes: []string{"pgsql", "postgres"}, folders: []string{"share/postgresql/"}},
	"python":     {folders: []string{"lib/python{series}/"}, licenses: []string{"lib/python{series}/LICENSE.txt"}},
	"ruby":       {folders: []string{"lib/ruby/{series}.0/"}},
}

var programFolders = []string{"bin", "sbin", "lib", "lib64"}

// prefixOf returns the folder in which a file's release was installed: the one
// above the nearest bin/ or the like, or else the file's own.
func prefixOf(name string) string {
	dir, _ := path.Split(name)
	for folder := dir; folder != ""; {
		parent, base := component.SplitDir(folder)
		if slices.Contains(programFolders, base) {
			return parent
		}
		folder = parent
	}
	return dir
}

// giveFolder gives a release the folder that it was unpacked in, or its part of a shared one.
func giveFolder(r *component.Reader, p *component.Package, prefix string) {
	if p.Version == "" {
		return
	}
	l := layouts[p.Name]
	numbers := strings.Split(p.Version, ".")
	names := strings.NewReplacer("{version}", p.Version, "{series}", strings.Join(numbers[:min(2, len(numbers))], "."))
	if prefix != r.Root.Dir && isHome(path.Base(prefix), p, l) {
		p.Dir = prefix
	}
	for _, folder := range l.folders {
		if dir := prefix + names.Replace(folder); p.Dir == "" && len(r.Under(dir)) > 0 {
			p.Dir = dir
		}
	}
	// Without the folder, the program was copied alone, and a license beside it is another's.
	if p.Dir == "" {
		return
	}
	for _, license := range l.licenses {
		p.LicenseFiles = append(p.LicenseFiles, prefix+names.Replace(license))
	}
	p.Files = slices.Clone(p.LicenseFiles)
}

// isHome reports whether a folder is named after a release, as are nginx,
// python3.12, node-v22.1.0-linux-x64 and 3.12.4.
func isHome(folder string, p *component.Package, l layout) bool {
	folder = strings.ToLower(folder)
	bare := strings.TrimRight(folder, "0123456789.-_")
	if bare == p.Name || slices.Contains(l.homes, bare) {
		return true
	}
	before, _, hasVersion := strings.Cut(folder, p.Version)
	return hasVersion && (before == "" || before == "v" || strings.Contains(before, p.Name))
}
