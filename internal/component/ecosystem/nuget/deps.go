// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"errors"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cpe"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/scan"
)

const depsSuffix = ".deps.json"

// frameworks are the parts of .NET itself, with the "vendor:product" of their CPEs.
var frameworks = map[string]string{
	"Microsoft.NETCore.App":    "microsoft:.net",
	"Microsoft.AspNetCore.App": "microsoft:asp.net_core",
}

// A published library is one of a folder. The programs in a folder share their libraries.
type published struct{ dir, library string }

// readPublished reads the NAME.deps.json that .NET writes beside each program that it builds.
func readPublished(r *component.Reader, names []string) (all []*component.Package) {
	known := map[published]*component.Package{}
	for _, name := range names {
		text, ok := r.Text(name)
		if !ok {
			continue
		}
		document, err := value.ParseJSON(text)
		if err == nil && value.Get(document, "runtimeTarget") == nil && value.Get(document, "libraries") == nil {
			continue // Other tools name their files so too.
		}
		if err == nil && value.Get(document, "targets", value.Str(document, "runtimeTarget", "name")) == nil {
			err = errors.New("it lacks the target that runtimeTarget names")
		}
		if err != nil {
			r.Unread(name, err)
			continue
		}
		all = append(all, readDeps(r, name, document, known)...)
	}
	return all
}

// readDeps returns the packages that are not known yet.
func readDeps(r *component.Reader, name string, document any, known map[published]*component.Package) (added []*component.Package) {
	dir, _ := path.Split(name)
	target := value.Get(document, "targets", value.Str(document, "runtimeTarget", "name"))
	byName := map[string]*component.Package{}
	entries := map[*component.Package]any{}
	for _, library := range value.Keys(target) {
		entry := value.Get(target, library)
		key := published{dir, strings.ToLower(library)}
		if known[key] == nil {
			p := libraryPackage(r, name, library, value.Str(document, "libraries", library, "type"), entry)
			if p == nil {
				continue
			}
			known[key] = p
			entries[p] = entry
			added = append(added, p)
		}
		libraryName, _, _ := strings.Cut(key.library, "/")
		byName[libraryName] = known[key]
	}
	for _, p := range added {
		for _, needed := range value.Keys(entries[p], "dependencies") {
			if found := byName[strings.ToLower(needed)]; found != nil {
				p.Needs = append(p.Needs, found)
			}
		}
	}
	return added
}

// libraryPackage returns nil for a library that is no package, or does not ship.
func libraryPackage(r *component.Reader, source, library, kind string, entry any) *component.Package {
	p := component.Described(source)
	p.Type = packageurl.TypeNuget
	p.Name, p.Version, _ = strings.Cut(strings.TrimPrefix(library, "runtimepack."), "/")
	dir, _ := path.Split(source)
	p.Installation = dir
	p.Inferred = true
	switch {
	case value.Get(entry, "compileOnly") == true:
		return nil
	case kind == "project":
		p.Local = true
		p.FirstParty = r.Kind != scan.Image
	case kind == "package" || kind == "runtimepack":
		p.Files = assetsOf(r, dir, entry)
	default:
		return nil
	}
	framework, _, isRuntime := strings.Cut(p.Name, ".Runtime.")
	if !isRuntime || frameworks[framework] == "" {
		return p
	}
	if system.Owns(r.Tree, source) {
		return nil
	}
	p.License = "MIT"
	p.Local = false
	p.FirstParty = false
	p.CPEs = []string{cpe.Name(frameworks[framework], p.Version)}
	// An installed framework is shared/NAME/VERSION/NAME.deps.json.
	if strings.HasSuffix("/"+source, "/shared/"+framework+"/"+p.Version+"/"+framework+depsSuffix) {
		p.Dir = dir
		p.LicenseFiles = []string{component.Inside(dir, "../../../LICENSE.txt")}
	}
	return p
}

// assetsOf returns the files of a library. The entry has their paths in its
// package, and most lie directly beside the program.
func assetsOf(r *component.Reader, dir string, entry any) (names []string) {
	for _, kind := range []string{"runtime", "native"} {
		for _, asset := range value.Keys(entry, kind) {
			names = append(names, component.Inside(dir, path.Base(asset)))
		}
	}
	for _, asset := range value.Keys(entry, "resources") {
		names = append(names, component.Inside(dir, path.Join(value.Str(entry, "resources", asset, "locale"), path.Base(asset))))
	}
	for _, asset := range value.Keys(entry, "runtimeTargets") {
		names = append(names, component.Inside(dir, asset))
	}
	return r.Existing(names)
}
