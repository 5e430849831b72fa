// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// kind is a kind of text. Each has a section.
type kind int

const (
	licenseText kind = iota
	noticeFile
	acknowledgement
)

var kindTitles = [...]string{"License texts", "NOTICE files", "Acknowledgements"}

// text is one distinct text, with the packages that it covers.
type text struct {
	number      int
	title, body string
	// fromList says that no package ships the text.
	fromList bool
	uses     []*use
}

// use is a package below a text.
type use struct {
	component *component
	lines     []string
	fromList  bool
}

// component is a package with what its notices need.
type component struct {
	*spdx.Package
	// license is the declared one, and others are those that its files add.
	license string
	others  []string
	texts   []*text
	// copyrights are the statements of a package that has no text to put them under.
	copyrights   []string
	askForSource []string
	// pointsElsewhere says that it refers to a license file that it lacks.
	pointsElsewhere bool

	// byLicense has its use of each license's text, by [sameText].
	byLicense map[string]*use
	// first is its use of its first license text.
	first *use
	// shipped has the words of its license and NOTICE files.
	shipped string
}

// notices are the contents of the file.
type notices struct {
	components []*component
	texts      [len(kindTitles)][]*text

	byKey    [len(kindTitles)]map[string]*text
	refs     map[string]spdx.ExtractedLicense
	detector *detect.Detector
	pieces   map[string][]piece // by the content of a file
}

// part is a file or snippet.
type part struct {
	license, copyright string
	attributions       []string
}

func gather(doc *spdx.Document, detection detect.Options) *notices {
	n := &notices{refs: map[string]spdx.ExtractedLicense{}, detector: detect.New(detection), pieces: map[string][]piece{}}
	for kind := range n.byKey {
		n.byKey[kind] = map[string]*text{}
	}
	for _, l := range doc.ExtractedLicenses {
		n.refs[l.ID] = l
	}
	var review conclude.Review
	parts := map[*spdx.Package][]part{}
	for _, f := range doc.Files {
		parts[f.Package] = append(parts[f.Package], part{review.ToJudge(f).String(), f.CopyrightText, f.AttributionTexts})
	}
	for _, s := range doc.Snippets {
		parts[s.File.Package] = append(parts[s.File.Package], part{s.LicenseConcluded, s.CopyrightText, s.AttributionTexts})
	}
	for _, p := range doc.Packages {
		whole := []part{{license: p.LicenseDeclared, attributions: p.AttributionTexts}}
		if len(doc.Files) == 0 { // Only the conclusion tells what the files are under.
			whole = append(whole, part{license: p.LicenseConcluded})
		}
		n.add(p, slices.Concat(whole, parts[p], []part{{copyright: p.CopyrightText}}))
	}
	n.number()
	return n
}

func (n *notices) add(p *spdx.Package, parts []part) {
	c := &component{Package: p, byLicense: map[string]*use{}}
	n.components = append(n.components, c)
	for _, legal := range p.LegalTexts {
		n.addFile(c, legal)
	}
	// The text of each license comes before the copyright lines that go under it.
	ids := map[string][]string{}
	for _, part := range parts {
		if _, done := ids[part.license]; !done {
			ids[part.license] = textIDs(part.license)
			n.addLicense(c, part.license)
		}
	}
	printed := map[string]bool{}
	for _, part := range parts {
		under := c.first
		if licenses := ids[part.license]; len(licenses) > 0 {
			under = cmp.Or(c.byLicense[sameText(licenses[0])], under)
		}
		for statement := range strings.Lines(display.Text(stated(part.copyright))) {
			if statement = strings.TrimSpace(statement); !printed[statement] && !c.ships(statement) {
				c.addCopyright(under, statement)
			}
			printed[statement] = true
		}
		for _, words := range part.attributions {
			if !c.ships(words) {
				n.use(c, acknowledgement, "Acknowledgement", wholePiece(words), false)
			}
		}
	}
}

// ships tells whether the package's license and NOTICE files hold some words.
func (c *component) ships(text string) bool { return strings.Contains(c.shipped, wordsOf(text)) }

func (c *component) addCopyright(under *use, statement string) {
	if under == nil {
		c.copyrights = append(c.copyrights, statement)
	} else {
		under.lines = append(under.lines, statement)
	}
}

// addFile adds the texts of a license or NOTICE file.
func (n *notices) addFile(c *component, file spdx.LegalText) {
	content, name := display.Text(file.Text), path.Base(file.FileName)
	c.shipped += wordsOf(content)
	kind := licenseText
	if pathrole.IsNoticeFile(name) {
		kind = noticeFile
	}
	for _, p := range n.split(content) {
		if p.license == "" {
			n.use(c, kind, "From "+name, p, false)
			continue
		}
		u := n.use(c, licenseText, p.license, p, false)
		for _, id := range textIDs(p.license) {
			c.byLicense[sameText(id)] = cmp.Or(c.byLicense[sameText(id)], u)
		}
	}
}

func (n *notices) split(content string) []piece {
	pieces, known := n.pieces[content]
	if !known {
		pieces = split(n.detector, content)
		n.pieces[content] = pieces
	}
	return pieces
}

// addLicense notes an expression that applies to the package, and adds the texts
// of it that the package does not ship.
func (n *notices) addLicense(c *component, expression string) {
	e := parse(expression)
	if expression == c.LicenseDeclared {
		c.license = stated(expression)
	}
	for _, leaf := range e.Leaves() {
		isOther := !slices.ContainsFunc(parse(c.license).Leaves(), func(declared *spdx.Expression) bool { return declared.String() == leaf.String() })
		if isOther && n.refs[leaf.License].Kind != spdx.RefPointer {
			c.others = append(c.others, leaf.String())
		}
	}
	c.askForSource = append(c.askForSource, askingForSource(e)...)
	for _, id := range textIDs(expression) {
		if c.byLicense[sameText(id)] == nil {
			c.byLicense[sameText(id)] = n.addTextOf(c, id)
		}
	}
}

// addTextOf adds the text of a LicenseRef, or the list's text of a license.
func (n *notices) addTextOf(c *component, id string) *use {
	ref, isRef := n.refs[id]
	listed, isListed := match.Text(id)
	switch {
	case ref.Kind == spdx.RefPointer:
		c.pointsElsewhere = true
		return nil
	case isRef && c.ships(ref.Text):
		return nil
	case isRef:
		return n.use(c, licenseText, strings.TrimSpace(id+" "+inParentheses(stated(ref.Name))), wholePiece(ref.Text), false)
	case !isListed:
		return n.use(c, licenseText, id, piece{body: "The text of this license is not in the document.", key: id}, false)
	}
	p := wholePiece(listed)
	if pieces := n.split(listed); len(pieces) == 1 {
		p.key = pieces[0].key // so that it joins the packages that ship it
	}
	return n.use(c, licenseText, id, p, true)
}

func inParentheses(s string) string {
	if s == "" {
		return ""
	}
	return "(" + s + ")"
}

// use puts a package below a text.
func (n *notices) use(c *component, kind kind, title string, p piece, fromList bool) *use {
	t := n.byKey[kind][p.key]
	if t == nil {
		t = &text{title: title, body: p.body, fromList: fromList}
		n.byKey[kind][p.key], n.texts[kind] = t, append(n.texts[kind], t)
	} else if t.fromList && !fromList { // The list's copy has placeholders.
		t.body, t.fromList = p.body, false
	}
	if len(t.uses) == 0 || t.uses[len(t.uses)-1].component != c {
		t.uses, c.texts = append(t.uses, &use{component: c, fromList: fromList}), append(c.texts, t)
	}
	u := t.uses[len(t.uses)-1]
	u.lines = append(u.lines, p.lines...)
	if kind == licenseText {
		c.first = cmp.Or(c.first, u)
	}
	return u
}

// number orders the texts, the most used first, and numbers them.
func (n *notices) number() {
	count := 0
	for _, texts := range n.texts {
		slices.SortStableFunc(texts, func(a, b *text) int { return cmp.Or(len(b.uses)-len(a.uses), cmp.Compare(a.title, b.title)) })
		for _, t := range texts {
			count++
			t.number = count
		}
	}
	for _, c := range n.components {
		slices.SortFunc(c.texts, func(a, b *text) int { return a.number - b.number })
		c.others = slices.Compact(slices.Sorted(slices.Values(c.others)))
		c.askForSource = slices.Compact(slices.Sorted(slices.Values(c.askForSource)))
	}
}

// askingForSource returns the licenses in e that ask for source code to be
// offered. A choice has none if one of its branches has none.
func askingForSource(e *spdx.Expression) []string {
	if e == nil {
		return nil
	}
	if e.Op == 0 && class.AsksForSource(e) {
		return []string{e.String()}
	}
	var all []string
	for _, operand := range e.Operands {
		asking := askingForSource(operand)
		if len(asking) == 0 && e.Op == spdx.Or {
			return nil
		}
		all = append(all, asking...)
	}
	return all
}

// sameText maps the two identifiers of a GNU license to one key.
func sameText(id string) string {
	return strings.TrimSuffix(strings.TrimSuffix(id, "-only"), "-or-later")
}
