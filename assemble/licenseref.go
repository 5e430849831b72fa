// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

const refPrefix = "LicenseRef-"

func isRef(leaf *spdx.Expression) bool { return strings.Contains(leaf.License, refPrefix) }

// licenseTable is the one door by which a license enters the document, so that
// none can be there that a validator would refuse or that has no definition.
type licenseTable struct {
	*builder
	expressions map[string]*spdx.Expression
	verdicts    map[string]*verdict
	key         []byte
	// refs are by their identifiers in lower case, which is how SPDX compares them.
	refs map[string]*ref
}

// ref is a LicenseRef with the best definition so far.
type ref struct {
	spdx.ExtractedLicense
	origin origin
}

// origin says where a definition comes from. A later one is better.
type origin uint8

const (
	mentioned  origin = iota // only the identifier is known
	quotedLine               // the tag that names it
	nearby                   // a passage that holds its text among other words
	extracted
	licensesFolder
)

func newLicenseTable(b *builder) *licenseTable {
	t := &licenseTable{builder: b, expressions: map[string]*spdx.Expression{}, verdicts: map[string]*verdict{}, refs: map[string]*ref{}}
	for _, given := range b.config.Licenses {
		t.ref(given.ID) // so that the config's spelling is the document's
	}
	return t
}

func (t *licenseTable) ref(id string) *ref {
	key := strings.ToLower(id)
	if t.refs[key] == nil {
		t.refs[key] = &ref{ExtractedLicense: spdx.ExtractedLicense{ID: id}}
	}
	return t.refs[key]
}

// define offers a definition. Among equally good ones the first stays.
func (t *licenseTable) define(l spdx.ExtractedLicense, from origin) {
	if r := t.ref(l.ID); from > r.origin && strings.TrimSpace(l.Text) != "" {
		l.ID, l.Text, l.Comment = r.ID, t.cut(l.Text), t.cut(l.Comment)
		r.ExtractedLicense, r.origin = l, from
	}
}

// extract returns the LicenseRef that stands for a text.
func (t *licenseTable) extract(text, comment string) *spdx.Expression {
	id := license.RefID(text)
	t.define(spdx.ExtractedLicense{ID: id, Text: text, Comment: comment}, extracted)
	return &spdx.Expression{License: t.ref(id).ID}
}

// parse returns an expression as the document can hold it, or nil for "", NONE
// and NOASSERTION.
func (t *licenseTable) parse(s string) *spdx.Expression {
	if s == "" || s == spdx.None || s == spdx.NoAssertion {
		return nil
	}
	e := t.expressions[s]
	if e != nil {
		return e
	}
	// The scan has applied the user's limit on depth, which may be above the default.
	const deepest = 10_000
	e, err := spdx.ParseExpressionDepth(s, deepest)
	if err != nil {
		e = t.extract(s, "This is no license expression.")
	}
	for _, leaf := range e.Leaves() {
		if !isRef(leaf) {
			continue
		}
		document, _, external := strings.Cut(leaf.License, ":")
		if !external {
			leaf.License = t.ref(leaf.License).ID
		} else if !slices.ContainsFunc(t.config.ExternalDocuments, func(d config.ExternalDocument) bool { return d.ID == document }) {
			local := refPrefix + slug(strings.ReplaceAll(leaf.License, refPrefix, "")) + "-" + strings.TrimPrefix(license.RefID(leaf.License), refPrefix)
			if t.refs[strings.ToLower(local)] == nil {
				t.warnf("%.200s is recorded as %s, since the config has no [[external-document-ref]] for it", leaf.License, local)
			}
			t.define(spdx.ExtractedLicense{ID: local, Text: leaf.License, Comment: "This license is defined in another document, which this one has no reference to."}, extracted)
			leaf.License = t.ref(local).ID
		}
	}
	t.expressions[s] = e
	return e
}

// normal is [licenseTable.parse] for a field that may also be NONE or NOASSERTION.
func (t *licenseTable) normal(s string) string { return cmp.Or(t.parse(s).String(), s) }

func (t *licenseTable) normalList(list []string) []string {
	var set orderedSet
	for _, s := range list {
		set.add(t.normal(s))
	}
	return set.list
}

// noteRefs takes from a finding the definitions of the LicenseRefs in it.
func (t *licenseTable) noteRefs(f spdx.Finding, e *spdx.Expression) {
	if !strings.Contains(f.License, refPrefix) {
		return
	}
	comment := f.Comment
	if f.Nearest != "" && !strings.Contains(comment, f.Nearest) {
		comment = joinLines("The nearest listed license is "+f.Nearest+".", comment)
	}
	// One long tag may name thousands of LicenseRefs, so each gets only its start.
	const excerptBytes = 400
	own, excerpt := license.RefID(f.Text), shorten(f.Text, excerptBytes, "[The rest is cut.]")
	for _, leaf := range e.Leaves() {
		switch l := (spdx.ExtractedLicense{ID: leaf.License, Text: excerpt}); {
		case !strings.HasPrefix(l.ID, refPrefix):
		case l.ID == own:
			if l.Text, l.Comment = f.Text, comment; f.Method == spdx.MethodModified && f.Nearest != "" {
				l.Name = "Modified " + f.Nearest
			}
			t.define(l, extracted)
		case !isDerivedID(l.ID):
			t.define(l, quotedLine)
		case e.Op == 0:
			// The scan has cut the text that the identifier was made from.
			l.Text, l.Comment = f.Text, comment
			t.define(l, extracted)
		default:
			// A choice carries its LicenseRef into the findings of its other branches.
			l.Comment = shorten(comment, excerptBytes, "[The rest is cut.]")
			t.define(l, nearby)
		}
	}
}

// isDerivedID tells an identifier that was made from a text from one that a person chose.
func isDerivedID(id string) bool {
	return len(id) == len(license.RefID("")) && strings.Trim(id[len(refPrefix):], "0123456789abcdef") == ""
}

// defineFromFolder takes a definition from a file in LICENSES/.
func (t *licenseTable) defineFromFolder(id string, e *entry) {
	if parsed, err := spdx.ParseExpression(id); err != nil || parsed.Op != 0 || parsed.License != id || !strings.HasPrefix(id, refPrefix) {
		return
	}
	text := t.text(e)
	if r := t.ref(id); r.origin == licensesFolder && text != "" && license.RefID(r.Text) != license.RefID(text) {
		t.warnf("%s: an earlier file gives %s another text, which the document keeps", e.path(), id)
	}
	t.define(spdx.ExtractedLicense{ID: id, Text: text, Name: id[len(refPrefix):], Comment: "The text is that of " + e.out.Name + "."}, licensesFolder)
}

// defineUsed writes the definition of each LicenseRef that the document uses or
// the config describes.
func (t *licenseTable) defineUsed() {
	used := t.usedRefs()
	for _, given := range t.config.Licenses {
		r := t.ref(given.ID)
		if given.Text == "" && r.origin == mentioned {
			t.mistakef(given.Line, "%s has no text, and no file of the tree defines it; add text or text-file", given.ID)
		}
		if given.Text != "" {
			r.ExtractedLicense, r.origin = given.ExtractedLicense, licensesFolder
		}
		r.Name, r.Comment, r.CrossReferences = cmp.Or(given.Name, r.Name), cmp.Or(given.Comment, r.Comment), given.CrossReferences
		used[r.ID] = r
	}
	for _, use := range t.config.LicenseRefs {
		if r := t.ref(use.Name); r.origin == mentioned {
			var defined []string
			for _, key := range slices.Sorted(maps.Keys(t.refs)) {
				if other := t.refs[key]; other.origin != mentioned {
					defined = append(defined, other.ID[len(refPrefix):])
				}
			}
			hint := "add an [[extracted-license]] with that id"
			if meant := config.Suggest(use.Name[len(refPrefix):], defined); meant != "" {
				hint = "did you mean " + refPrefix + meant + "?"
			}
			t.mistakef(use.Line, "%s is not defined; %s", use.Name, hint)
		}
	}
	var textless []string
	for _, id := range slices.Sorted(maps.Keys(used)) {
		r := used[id]
		if r.origin <= quotedLine {
			textless = append(textless, id)
			r.Name, r.Text = cmp.Or(r.Name, id[len(refPrefix):]), cmp.Or(r.Text, id)
			r.Comment = joinLines(r.Comment, "The tree names this license and does not hold its text.")
		}
		t.doc.ExtractedLicenses = append(t.doc.ExtractedLicenses, r.ExtractedLicense)
	}
	if len(textless) > 0 && len(t.mistakes) == 0 {
		t.warnf("no text was found for %s; put it in LICENSES/, or in an [[extracted-license]] of the config", listing(textless))
	}
}

func (t *licenseTable) usedRefs() map[string]*ref {
	used, seen := map[string]*ref{}, map[string]bool{}
	note := func(fields ...string) {
		for _, s := range fields {
			if !strings.Contains(s, refPrefix) || seen[s] {
				continue
			}
			seen[s] = true
			for _, leaf := range t.parse(s).Leaves() {
				if strings.HasPrefix(leaf.License, refPrefix) {
					used[leaf.License] = t.ref(leaf.License)
				}
			}
		}
	}
	for _, p := range t.doc.Packages {
		note(p.LicenseDeclared, p.LicenseConcluded)
		note(p.LicenseInfoFromFiles...)
	}
	for _, f := range t.doc.Files {
		note(f.LicenseConcluded)
		note(f.LicenseInfoInFile...)
	}
	for _, s := range t.doc.Snippets {
		note(s.LicenseConcluded)
		note(s.LicenseInfoInSnippet...)
	}
	return used
}
