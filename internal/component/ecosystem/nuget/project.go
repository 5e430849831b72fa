// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
)

// projectFiles are those of C#, F# and Visual Basic.
func projectFiles() (all []component.Manifest) {
	for _, name := range []string{"*.csproj", "*.fsproj", "*.vbproj"} {
		all = append(all, component.Manifest{Name: name, Also: []string{"*.props", "*.targets"}, Parse: parseProject, SuggestsProject: usesNuGet})
	}
	return all
}

func usesNuGet(t *component.Tree, name string) bool {
	return component.Holds("<PackageReference")(t, name) || component.Holds("Sdk=")(t, name)
}

// parseProject returns a project's references, and the names by which lock files know it.
func parseProject(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	var root element
	if err := decodeXML(text, &root); err != nil {
		return nil, err
	}
	if !strings.HasSuffix(root.XMLName.Local, "Project") {
		return nil, errors.New("it holds no project")
	}
	b := readBuild(r, r.Parsing, &root)
	list := &component.Package{Type: packageurl.TypeNuget, StatesNeeds: true}
	list.Provides = []string{b.properties["packageid"], b.properties["assemblyname"], b.properties["msbuildprojectname"]}
	list.Requires = append(b.packageReferences(), b.projectReferences(dir)...)
	if b.isTest() {
		for i := range list.Requires {
			list.Requires[i].Dev = true
		}
	}
	isComputed := func(need component.Requirement) bool { return strings.ContainsAny(need.Name, "$@%") }
	if slices.ContainsFunc(list.Requires, isComputed) {
		list.Requires = slices.DeleteFunc(list.Requires, isComputed)
		list.MayNeedMore = true
		r.LeaveUnread(r.Parsing, "the name of a package in it is computed by the build")
	}
	return list, nil
}

func (b *build) isTest() bool {
	if stated, isSet := b.properties["istestproject"]; isSet && stated != unknown {
		return strings.EqualFold(stated, "true")
	}
	return slices.ContainsFunc(b.items, func(i item) bool {
		return !i.conditional && i.XMLName.Local == "PackageReference" && strings.EqualFold(i.get("Include"), "Microsoft.NET.Test.Sdk")
	})
}

// names returns what an attribute of an item lists.
func (b *build) names(i item, attribute string) []string {
	return strings.FieldsFunc(b.expand(i.source, i.get(attribute)), func(r rune) bool { return r == ';' || r <= ' ' })
}

// maxVariants bounds the versions that conditions give to one package.
const maxVariants = 20

// versions returns, by name in lower case, the versions that items of one kind set.
// A later one replaces the others, unless it has a condition.
func (b *build) versions(kind string) map[string][]string {
	all := map[string][]string{}
	for _, i := range b.items {
		version := b.expand(i.source, cmp.Or(i.get("VersionOverride"), i.get("Version")))
		if i.XMLName.Local != kind || version == "" {
			continue
		}
		for _, name := range append(b.names(i, "Include"), b.names(i, "Update")...) {
			key := strings.ToLower(name)
			if !i.conditional {
				all[key] = nil
			}
			if len(all[key]) < maxVariants {
				all[key] = append(all[key], version)
			}
		}
	}
	return all
}

func (b *build) packageReferences() (needs []component.Requirement) {
	own := b.versions("PackageReference")
	global := b.versions("GlobalPackageReference")
	central := b.versions("PackageVersion")
	for _, i := range b.items {
		isGlobal := i.XMLName.Local == "GlobalPackageReference"
		if !isGlobal && i.XMLName.Local != "PackageReference" {
			continue
		}
		for _, name := range b.names(i, "Include") {
			key := strings.ToLower(name)
			versions := slices.Concat(own[key], global[key])
			if versions == nil || (i.get("Version") == "" && i.get("VersionOverride") == "") {
				versions = append(versions, central[key]...)
			}
			if versions == nil {
				versions = []string{""}
			}
			for _, version := range versions {
				need := component.Require(packageurl.TypeNuget, name, restoredVersion(version), isGlobal || isPrivate(i))
				need.Source = i.source
				need.Conditional = i.conditional
				needs = append(needs, need)
			}
		}
	}
	return needs
}

// isPrivate reports a reference that only the build uses. One that asks to be compiled against may ship.
func isPrivate(i item) bool {
	included := strings.ToLower(i.get("IncludeAssets"))
	return strings.EqualFold(i.get("PrivateAssets"), "all") && !strings.Contains(included, "compile")
}

// projectReferences returns those that are in the tree. Their paths start at dir, wherever they are written.
func (b *build) projectReferences(dir string) (needs []component.Requirement) {
	for _, i := range b.items {
		name := locate(dir, b.expand(i.source, i.get("Include")))
		if i.XMLName.Local != "ProjectReference" || b.r.File(name) == nil {
			continue
		}
		need := component.Require(packageurl.TypeNuget, "", "", false)
		need.FromPath("", path.Dir(name))
		needs = append(needs, need)
	}
	return needs
}
