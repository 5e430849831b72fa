// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// keepWhatMeetsNTIA is the last filter under --require ntia, when no other
// standard is required. NTIA asks for the top level, and for a supplier and a
// version of all that is listed. So a deeper package that lacks one is left out,
// and one at the top stays, for the user to be asked about.
func (b *builder) keepWhatMeetsNTIA() {
	if !b.RequireNTIA {
		return
	}
	direct, needed := b.dependencyLevels()
	dropped := map[*draft.Package]bool{}
	var names []string
	for _, p := range b.draft.Packages[1:] {
		if !meetsNTIA(p.Package) && !b.isTopLevel(p, direct[p.Component], needed[p.Component]) {
			dropped[p] = true
			names = append(names, p.Name)
		}
	}
	if len(dropped) == 0 {
		return
	}
	b.dropPackages(dropped)
	count := counted(len(names), "package", "packages")
	root := b.draft.Root()
	root.Comment = joinLines(root.Comment, "Left out for lack of a supplier or a version, which NTIA asks for: "+count+".")
	b.draft.Warnf("--require ntia: left out %s with no supplier or no version (%s); an [[other-package]] table can give them", count, listing(names))
}

func meetsNTIA(p *spdx.Package) bool {
	isStated := func(value string) bool { return value != "" && value != spdx.NoAssertion }
	return isStated(p.Supplier.Name) && isStated(p.Version)
}

// dependencyLevels returns the root's direct dependencies, and all that any package needs.
func (b *builder) dependencyLevels() (direct, needed map[*component.Component]bool) {
	direct = map[*component.Component]bool{}
	needed = map[*component.Component]bool{}
	for _, p := range b.draft.Packages {
		for _, c := range slices.Concat(p.Component.DependsOn, p.Component.DevDependsOn) {
			needed[c] = true
			if p == b.draft.Root() && !p.Component.Indirect[c] {
				direct[c] = true
			}
		}
	}
	return direct, needed
}

// A run that has passed must go on passing when a later release finds more. So
// the user is asked only about the kinds of package that the first release listed.
var (
	// askedIfAbsent are the purl types of such dependencies, unless one of notAskedFrom names them.
	askedIfAbsent = []string{"npm", "pypi", "cargo", "golang", "maven", "composer"}
	notAskedFrom  = []string{"Pipfile.lock", "gradle.lockfile", "EGG-INFO/PKG-INFO"}
	// askedIfInstalled are the purl types of such installed packages.
	askedIfInstalled = []string{"npm", "pypi", "cargo", "golang", "maven", "composer", "gem", "deb", "apk", "rpm"}
)

// isTopLevel reports whether the user has to supply what a package lacks. direct
// says that the root needs it, and needed that any package does.
func (b *builder) isTopLevel(p *draft.Package, direct, needed bool) bool {
	c := p.Component
	purlType, _, _ := strings.Cut(strings.TrimPrefix(c.PURL, "pkg:"), "/")
	switch {
	case p.Tree != b.draft.Trees[0]:
		return direct && p == p.Tree.Root && slices.Contains(askedIfAbsent, purlType)
	case p.Inferred:
		return false
	case c.LinkedInto != nil:
		return purlType == "golang"
	case b.Dependencies != "": // the user has said how deep to go
		return c.PURL == "" || needed || slices.Contains(askedIfInstalled, purlType)
	case c.FirstParty:
		return false
	case !p.FilesAnalyzed:
		return direct && slices.Contains(askedIfAbsent, purlType) && !component.MatchAny(notAskedFrom, c.Source)
	case !direct && (needed || p.Parent != b.draft.Root()):
		return false
	}
	return isVendoredOrInstalled(p, purlType)
}

// isVendoredOrInstalled reports a package that files of its own mark as one.
func isVendoredOrInstalled(p *draft.Package, purlType string) bool {
	c := p.Component
	if c.Submodule || (pathrole.Within(c.Dir).Is(pathrole.Vendor) && len(p.Tree.LicenseFiles[c.Dir]) > 0) {
		return true
	}
	// A list beside a folder, such as pip's vendor.txt, has no more than names.
	isOnlyListed := path.Ext(c.Source) == ".txt" && purlType == "pypi"
	hasManifest := c.Dir != "" && strings.HasPrefix(c.Source, c.Dir) && pathrole.Within(c.Dir).Is(pathrole.Vendor)
	return hasManifest || (slices.Contains(askedIfInstalled, purlType) && !isOnlyListed)
}
