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
	declared := l.declarations[e.Owner].license
	isOwnName := func(f spdx.Finding) bool {
		if f.Kind != spdx.RefUnlisted || declared == nil || l.Parse(f.License).Op != 0 || l.declarations[e.Owner].declared.has(l.Parse(f.License)) {
			return false
		}
		// A long text that bears the name holds terms of its own.
		const longestSentence = 300
		name := slices.DeleteFunc(wordsOf(f.Name), names("around a license's name").has)
		return len(f.Text) <= longestSentence && slices.Equal(name, wordsOf(e.Owner.Name))
	}
	if !e.IsLicenseText && slices.ContainsFunc(e.Out.Findings, isOwnName) && !isTooLong(declared) {
		l.restate(e, slices.DeleteFunc(slices.Clone(e.Out.Findings), isOwnName))
		l.resolve(e, declared, "Concluded from the declared license of the package "+e.Owner.Name+", which the file names.")
	}
}

// followBarePointer gives the package's license to a file whose words send the reader
// to no file: "subject to license terms", or an address of the package's own. Any other
// address may hold other terms, and stays a LicenseRef.
func (l *Licenses) followBarePointer(e *draft.File) {
	declared := l.declarations[e.Owner].license
	leadsAway := func(f spdx.Finding) bool { return f.Role != spdx.RolePointer || !hasOnlyOwnAddresses(f.Text, e.Owner) }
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
