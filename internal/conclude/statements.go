// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// markStatements marks the other files that speak of the package's license, and are
// not under all that they name: its manifests, its README, and copies of its license texts.
func (d *declaration) markStatements() {
	if d.license == nil {
		return
	}
	// Under a choice, a folder's own copy of one text may mean that only that one applies there.
	isChoice := strings.Contains(d.pkg.LicenseDeclared, " OR ")
	for _, e := range d.pkg.Own {
		if len(e.Out.Findings) == 0 || e.Overridden {
			continue
		}
		if e.Content != nil && (pathrole.IsNoticeFile(e.Name) || d.listsOtherJars(e)) {
			d.quoteDependencyList(e)
		}
		isCopy := e.Content != nil && !isChoice && d.copies[e.Checksums]
		if isCopy || !e.Stated.Tagged && (d.isManifest(e) || slices.Contains(d.readmes, e)) {
			e.Out.StatesPackageLicense = true
		}
		if e.Out.StatesPackageLicense && slices.ContainsFunc(e.Out.Findings, func(f spdx.Finding) bool { return !isExact(f) }) {
			d.restate(e, d.besideDeclared(e))
		}
	}
}

// listsOtherJars tells Maven's list of a jar's dependencies, unless the jar shows by
// a second artifact's properties that it has taken some of them in.
func (d *declaration) listsOtherJars(e *draft.File) bool {
	if !pathrole.File(e.Name).Is(pathrole.DependencyList) {
		return false
	}
	artifacts := 0
	for _, f := range d.pkg.Tree.Under(draft.FolderOf(e.Name) + "maven/") {
		if path.Base(f.Name) == "pom.properties" {
			artifacts++
		}
	}
	return artifacts <= 1
}

// isManifest tells whether a file is one of those that describe the package.
func (d *declaration) isManifest(e *draft.File) bool {
	c := d.pkg.Component
	folder, base := path.Split(e.Name)
	if e.Name == c.Source || e.Name == c.LicenseSource {
		return true
	}
	inside := strings.TrimPrefix(folder, d.pkg.Folder)
	isAtTop := inside == "" || folder == draft.FolderOf(c.Source) || inside == "META-INF/" || strings.HasSuffix(inside, ".egg-info/")
	return isAtTop && pathrole.File(base).Is(pathrole.Manifest)
}

// besideDeclared returns the findings of a file that speaks of the package's license,
// now that the license is known: "BSD" is the declared one, and a lone disclaimer adds nothing.
func (d *declaration) besideDeclared(e *draft.File) []spdx.Finding {
	return slices.DeleteFunc(d.withExactGuesses(e.Out.Findings, d.license), func(f spdx.Finding) bool {
		return f.Role == spdx.RoleFallback && f.Kind == spdx.RefDisclaimer
	})
}

// quoteDependencyList marks as quoted the "License:" fields under the heading with
// which a file lists what its project is built and tested with. License texts
// and notices there still count, as they come with bundled code.
func (d *declaration) quoteDependencyList(e *draft.File) {
	lines := lazyLines(e.Content)()
	heading := slices.IndexFunc(lines, func(line string) bool {
		return names("headings of a list of dependencies").has(strings.Join(wordsOf(line), "-"))
	})
	if heading < 0 {
		return
	}
	findings := slices.Clone(e.Out.Findings)
	for i, f := range findings {
		line := strings.TrimLeft(linesBetween(lines, max(f.StartLine-1, 0), f.StartLine+1), "*- \t")
		findings[i].Quoted = f.Quoted || int(f.StartLine) > heading && strings.HasPrefix(line, "License:")
	}
	d.restate(e, findings)
}

// quoteComponentLists marks the findings in a package's own SBOM as quoted. They are
// the licenses of its components, which the document lists as packages.
func (l *Licenses) quoteComponentLists() {
	for _, p := range l.Packages {
		e := p.Tree.Find(p.Component.Source)
		if e == nil || e.Owner == p || e.Overridden || e.Stated.Concluded == "" || !strings.Contains(e.Name, ".dist-info/sboms/") {
			continue
		}
		findings := slices.Clone(e.Out.Findings)
		for i := range findings {
			findings[i].Quoted = true
		}
		l.restate(e, findings)
	}
}
