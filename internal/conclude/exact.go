// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// makeExact settles what the license files leave open: whether a GNU text stands for
// later versions too, and which license of a family is meant.
func (d *declaration) makeExact(all []term) []term {
	var exact texts
	for _, t := range all {
		if t.family == "" {
			exact = append(exact, t.license.Leaves()...)
		}
	}
	all = slices.DeleteFunc(all, func(t term) bool { return t.family != "" && exact.hasFamily(t.family) })
	for i, t := range all {
		var found *spdx.Expression
		switch {
		case t.isBareGNU():
			found, all[i].note = d.versionsOf(t.license)
		case t.isShortGNU():
			found, all[i].note = d.inFull(t)
		case t.family != "":
			found, all[i].note = d.memberOf(t.family)
		}
		if found != nil {
			all[i].license, all[i].family = &spdx.Expression{License: found.License, Exception: cmp.Or(t.license.Exception, found.Exception)}, ""
		}
	}
	return all
}

// statedLeaf returns the first license that test accepts in a statement about the whole package.
func (d *declaration) statedLeaf(test func(*spdx.Expression) bool) (*spdx.Expression, statement) {
	for _, s := range d.wholeStatements() {
		// The address of a GNU text says no more than the text does.
		isText := s.finding.Method == spdx.MethodText || (s.finding.Method == spdx.MethodURL && strings.HasSuffix(s.license.License, "-only"))
		if at := slices.IndexFunc(s.license.Leaves(), test); at >= 0 && s.isExact() && !isText {
			return s.license.Leaves()[at], s
		}
	}
	return nil, statement{}
}

// versionsOf returns what a bare GNU text stands for, or nil if nothing says, and a note on it.
func (d *declaration) versionsOf(text *spdx.Expression) (meant *spdx.Expression, note string) {
	stem, sources := textOf(text.License), d.sources()
	isSame := func(leaf *spdx.Expression) bool { return textOf(leaf.License) == stem }
	stated, by := d.statedLeaf(isSame)
	voted, files, among := sources.majority(isSame)
	// Many projects under "version 2 or later" ship the text of version 3.
	if stated == nil && sources.isFew(among) && among < manyFiles {
		allows := func(leaf *spdx.Expression) bool {
			return leaf.License != anyGPL && slices.ContainsFunc(LaterVersions(leaf), isSame)
		}
		stated, by = d.statedLeaf(allows)
		if earlier, n, of := sources.majority(allows); earlier != nil && isClearMajority(n, n+among) && 2*n > sources.stating {
			voted, files, among = earlier, n, of
		}
	}
	switch {
	case stated != nil && voted != nil && isShort(by, stated) && voted.License != stated.License && sources.isOverwhelming(files, among):
		d.decide(by, false, `It does not say "only", and nearly all notices in the sources allow later versions.`)
	case stated != nil:
		d.decide(by, true, "It says what the text of "+stem+" stands for.")
		return stated, fmt.Sprintf("The text of %s stands for %s, as %s says.", stem, stated.License, by.source)
	case voted == nil:
		return nil, "Nothing in the package says whether the text of " + stem + " stands for later versions too, so it is taken as -only."
	}
	return voted, fmt.Sprintf("The text of %s stands for %s, by %d of the %d notices for it in the package's own sources.", stem, voted.License, files, among)
}

// isShort tells whether a statement such as "under the GPL version 2" leaves room for
// an "or later" that the notices say in full.
func isShort(s statement, stated *spdx.Expression) bool {
	isBrief := s.isSentence() || s.finding.Method == spdx.MethodField
	return isBrief && strings.HasSuffix(stated.License, "-only") && !slices.Contains(wordsOf(s.finding.Text), "only")
}

// isShortGNU tells whether all that gives a term is such statements, and texts.
func (t term) isShortGNU() bool {
	return t.family == "" && strings.HasSuffix(t.license.License, "-only") && !slices.ContainsFunc(t.statements, func(s statement) bool {
		return s.finding.Method != spdx.MethodText && !isShort(s, t.license)
	})
}

// inFull returns what nearly all notices say of the version that a license file names in short, or nil.
func (d *declaration) inFull(t term) (meant *spdx.Expression, note string) {
	voted, files, among := d.sources().majority(func(leaf *spdx.Expression) bool { return texts{t.license}.has(leaf) })
	if voted == nil || voted.License == t.license.License || !d.sources().isOverwhelming(files, among) {
		return nil, ""
	}
	return voted, fmt.Sprintf(`The license file does not say "only", and %d of the %d notices for %s in the package's own sources allow later versions.`,
		files, among, textOf(voted.License))
}

// memberOf returns the license of a family that the package's README or sources name, or nil, and a note on it.
func (d *declaration) memberOf(family string) (meant *spdx.Expression, note string) {
	inFamily := func(leaf *spdx.Expression) bool { return license.InFamily(leaf.License, family) }
	if stated, by := d.statedLeaf(inFamily); stated != nil {
		d.decide(by, true, "It says which license of the family is meant.")
		return stated, fmt.Sprintf("Of the %s licenses, %s is meant, as %s says.", family, stated.License, by.source)
	}
	if voted, files, _ := d.sources().majority(inFamily); voted != nil {
		return voted, fmt.Sprintf("Of the %s licenses, %s is meant, going by %s.", family, voted.License, d.sources().describe(files))
	}
	return nil, "Nothing in the package says which of the " + family + " licenses is meant, so this is a guess."
}
