// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// part is a library and its version in a host.
type part struct {
	host     *component.Package
	identity string
}

// readBundles adds the libraries that banners and source maps show inside other
// files. They have no files of their own, and are listed once for each host.
func (r *Finder) readBundles() {
	seen := map[part]*component.Package{}
	named := map[part]bool{}
	for _, f := range r.marked {
		_, banners := splitMarks(f)
		for _, m := range banners {
			h := r.hostOf(f.Name)
			if !h.isSystem() && m.Version != h.Version && !slices.ContainsFunc(r.namesOf(h), m.Library.IsCalled) {
				r.addPart(h, r.partByBanner(f, m), seen)
				named[part{h.Package, m.Library.NPM}] = true
			}
		}
	}
	for _, f := range r.marked {
		for _, m := range probe.All[sourcemap.Module](f.Marks) {
			h := r.hostOf(f.Name)
			isListed := m.Name == h.Name || (m.Version == "" && m.Licenses == nil && named[part{h.Package, m.Name}])
			// A map that was made of other maps may have a package's src/ in the place of the package.
			if !isListed && m.Name != "src" && !r.linkInstalled(f, h, m) {
				r.addPart(h, r.partByMap(f, m), seen)
			}
		}
	}
}

// lookItUp is the remedy for what a dependency has built in, which no install brings.
const lookItUp = "a dependency has it built in, so look up its license, and give that in the config"

// isInDependency tells a file that a package manager installed or cached.
func (r *Finder) isInDependency(f *scan.File) bool {
	return r.CopyOf != nil || pathrole.Within(f.Name).Is(pathrole.Managed|pathrole.Installed)
}

// partOf returns a package, as yet without a name, that is built into a file.
func (r *Finder) partOf(f *scan.File) *component.Package {
	pkg := component.Described(f.Name)
	if r.isInDependency(f) {
		pkg.Remedy = lookItUp
	}
	return pkg
}

func (r *Finder) partByBanner(f *scan.File, m library.Mark) *component.Package {
	pkg := r.partOf(f)
	pkg.Name = m.Library.Name
	pkg.Version = m.Version
	fillFromRow(pkg, m.Library)
	note(pkg, "It is built into another file, by the banner in %s.", evidence{f, m.Line})
	pkg.UsualLicense = m.Library.UsualLicense(m.Version)
	// What a minified line states may be any library's.
	sharesLine := slices.ContainsFunc(probe.All[library.Mark](f.Marks), func(other library.Mark) bool {
		return other.Banner != nil && other.Library != m.Library && other.Line <= m.Banner.LastLine && other.Banner.LastLine >= m.Line
	})
	if !sharesLine && m.Banner.LastLine > m.Line {
		var stated []string
		for _, finding := range f.Detected.Licenses {
			if finding.Role == spdx.RoleGrant && int(finding.StartLine) > m.Line && int(finding.EndLine) <= m.Banner.LastLine {
				stated = append(stated, finding.License)
			}
		}
		declareListed(pkg, stated)
	}
	return pkg
}

func (r *Finder) partByMap(f *scan.File, m sourcemap.Module) *component.Package {
	pkg := r.partOf(f)
	pkg.SearchedInHost = !m.LacksText && r.isInDependency(f)
	pkg.Name = m.Name
	pkg.Version = m.Version
	pkg.PURL = npmPURL(m.Name, m.Version)
	note(pkg, "It is built into a bundle, by the source map %s.", display.Printable(f.Name))
	declareListed(pkg, m.Licenses)
	return pkg
}

// declareListed declares some licenses together. Unlisted terms are the file's to
// define and to answer for, and with them the package's license is not known.
func declareListed(pkg *component.Package, licenses []string) {
	if slices.ContainsFunc(licenses, func(license string) bool { return strings.Contains(license, "LicenseRef-") }) {
		pkg.UsualLicense = ""
	} else if licenses != nil {
		pkg.Declare(spdx.And, licenses...)
	}
}

// linkInstalled reports whether a module of the user's own bundle is installed
// in the tree, and then notes that the bundle holds that package.
func (r *Finder) linkInstalled(f *scan.File, h host, m sourcemap.Module) bool {
	if h.Package != r.Root && !h.FirstParty {
		return false
	}
	for dir, _ := path.Split(f.Name); ; dir, _ = component.SplitDir(dir) {
		if pkg := r.known.At(dir + "node_modules/" + m.Name + "/"); pkg != nil && (m.Version == "" || m.Version == pkg.Version) {
			pkg.LinkedInto = append(pkg.LinkedInto, f.Name)
			return true
		}
		if dir == "" {
			return false
		}
	}
}

func (r *Finder) addPart(h host, pkg *component.Package, seen map[part]*component.Package) {
	key := part{h.Package, pkg.PURL}
	if first := seen[key]; first != nil {
		// Another bundle may hold more of its files.
		first.SearchedInHost = first.SearchedInHost && pkg.SearchedInHost
		if pkg.License != "" && pkg.License != first.License {
			first.Declare(spdx.And, slices.DeleteFunc([]string{first.License, pkg.License}, func(s string) bool { return s == "" })...)
		}
		return
	}
	if r.addInferred(h, pkg) {
		pkg.PURL = key.identity
		seen[key] = pkg
	}
}
