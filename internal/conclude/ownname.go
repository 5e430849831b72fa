// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/spdx"
)

// followOwnName takes "the Widget License", in the package widget, for the package's license.
func (l *Licenses) followOwnName(e *draft.File) {
	d := l.declarations[e.Owner]
	if e.IsLicenseText || d.license == nil {
		return
	}
	meaning := func(f spdx.Finding) *spdx.Expression {
		// A long text that bears the name holds terms of its own.
		const longestSentence = 300
		if f.Kind != spdx.RefUnlisted || len(f.Text) > longestSentence || l.Parse(f.License).Op != 0 || d.declared.has(l.Parse(f.License)) {
			return nil
		}
		return licenseNamed(slices.DeleteFunc(wordsOf(f.Name), names("around a license's name").has), e, d.license)
	}
	var meant []*spdx.Expression
	for _, f := range e.Out.Findings {
		if license := meaning(f); license != nil {
			meant = append(meant, license)
		}
	}
	if meant != nil && !isTooLong(d.license) {
		l.restate(e, slices.DeleteFunc(slices.Clone(e.Out.Findings), func(f spdx.Finding) bool { return meaning(f) != nil }))
		l.resolve(e, spdx.Join(spdx.And, meant...), "Concluded from the declared license of the package "+e.Owner.Name+", which the file names.")
	}
}

// licenseNamed returns what a name in a file means of its package's license: all of it
// if the name is the package's, or the one license whose id starts with the name.
func licenseNamed(name []string, e *draft.File, declared *spdx.Expression) *spdx.Expression {
	if len(name) == 0 {
		return nil
	}
	if slices.Equal(name, wordsOf(e.Owner.Name)) || slices.Equal(name, wordsOf(importName(e))) {
		return declared
	}
	leaves := slices.DeleteFunc(declared.Leaves(), func(leaf *spdx.Expression) bool {
		id := wordsOf(leaf.License)
		return len(id) < len(name) || !slices.Equal(id[:len(name)], name)
	})
	if len(leaves) == 1 {
		return leaves[0]
	}
	return nil
}

// importName returns the name under which Python imports the part of a distribution
// that holds a file, as pillow is imported as PIL. It is "" in any other package.
func importName(e *draft.File) string {
	metadata := draft.FolderOf(e.Owner.Component.Source)
	if !strings.HasSuffix(metadata, ".dist-info/") {
		return ""
	}
	name, _, _ := strings.Cut(strings.TrimPrefix(e.Name, draft.ParentOf(metadata)), "/")
	return name
}

// followBarePointer gives the package's license to a file whose words send the reader
// to no file: "subject to license terms", or an address of the package's own or of its
// declaration. Any other address may hold other terms, and stays a LicenseRef.
func (l *Licenses) followBarePointer(e *draft.File) {
	declared := l.declarations[e.Owner].license
	repeats := e.Name == e.Owner.Component.LicenseRepeatedIn
	leadsAway := func(f spdx.Finding) bool {
		return f.Role != spdx.RolePointer || (!repeats && !hasOnlyOwnAddresses(f.Text, e.Owner))
	}
	if declared == nil || e.IsLicenseText || slices.ContainsFunc(e.Out.Findings, leadsAway) || isTooLong(declared) {
		return
	}
	if found := l.lookUp(place{e.Owner, draft.FolderOf(e.Name), ""}); found.isPackages || found.inPackage {
		l.resolve(e, declared, "Concluded from the declared license of the package "+e.Owner.Name+", to which the file points.")
	}
}

// hasOnlyOwnAddresses tells whether each address in a text bears a package's name, or lies under its home page.
func hasOnlyOwnAddresses(text string, p *draft.Package) bool {
	const shortestName = 4
	name, start := strings.ToLower(path.Base(p.Name)), ""
	if words := wordsOf(name); len(words) > 0 && len(words[0]) >= shortestName {
		start = words[0]
	}
	_, home, _ := strings.Cut(strings.ToLower(strings.TrimSuffix(p.HomePage, "/")), "://")
	for field := range strings.FieldsSeq(strings.ToLower(text)) {
		_, address, found := strings.Cut(field, "://")
		if !found {
			_, address, found = strings.Cut(field, "www.")
		}
		parts := strings.Split(address, "/")
		isOwn := slices.Contains(parts, name) || slices.Contains(strings.Split(parts[0], "."), cmp.Or(start, name)) ||
			home != "" && strings.HasPrefix(address, home+"/")
		if found && !isOwn {
			return false
		}
	}
	return true
}
