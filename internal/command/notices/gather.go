// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package notices

import (
	"cmp"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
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
	// key is that of its pieces.
	key string
	// fromList says that no package ships the text.
	fromList bool
	uses     []*use
}

// use is a package below a text.
type use struct {
	component *component
	text      *text
	lines     []string
	// remark says why the list's text stands for the package's own, if it does.
	remark string
}

// component is a package with what its notices need.
type component struct {
	*spdx.Package
	chooser
	// number counts the packages from 1.
	number int
	// license is what is taken of the declared one, and others are those that its files add.
	license *spdx.Expression
	others  []string
	uses    []*use
	// unplaced are the lines that no one text is known to cover, by their license or "".
	unplaced     map[string][]string
	askForSource []string
	// pointsElsewhere says that it refers to a license file that it lacks.
	pointsElsewhere bool

	// byLicense has its use of each license's text, by [sameText].
	byLicense map[string]*use
	// taken has what is taken of each expression that applies to it.
	taken map[string]*spdx.Expression
	// shipped has the words that are printed of its license and NOTICE files.
	shipped string
	// printedWhole has the names of those of which nothing is left out.
	printedWhole map[string]bool
	// blocks has the key and the lines of each piece that it has used.
	blocks map[[2]string]bool
	// embedded names a file that has a license's text among other things, by [sameText].
	embedded map[string]string
}

// notices are the contents of the file.
type notices struct {
	components []*component
	texts      [len(kindTitles)][]*text

	Options
	byKey    [len(kindTitles)]map[string]*text
	refs     map[string]spdx.ExtractedLicense
	splitter splitter
	pieces   map[string][]piece // by the content of a file
}

// part is a file or snippet.
type part struct {
	license, copyright string
	attributions       []string
	file               *spdx.File
}

func gather(doc *spdx.Document, o Options) *notices {
	n := &notices{
		Options: o, refs: map[string]spdx.ExtractedLicense{}, pieces: map[string][]piece{},
		splitter: splitter{match.NewMatcher(), detect.New(o.Detection)},
	}
	for kind := range n.byKey {
		n.byKey[kind] = map[string]*text{}
	}
	for _, l := range doc.ExtractedLicenses {
		n.refs[l.ID] = l
	}
	var review conclude.Review
	parts := map[*spdx.Package][]part{}
	for _, s := range doc.Snippets { // first, as they say more exactly what a line is under
		parts[s.File.Package] = append(parts[s.File.Package], part{s.LicenseConcluded, s.CopyrightText, s.AttributionTexts, nil})
	}
	for _, f := range doc.Files {
		parts[f.Package] = append(parts[f.Package], part{review.ToJudge(f).String(), f.CopyrightText, f.AttributionTexts, f})
	}
	for _, p := range doc.Packages {
		if vulnscan.IsSystem(p) {
			continue
		}
		whole := []part{{license: p.LicenseDeclared, attributions: p.AttributionTexts}}
		if len(doc.Files) == 0 || (stated(p.LicenseDeclared) == "" && !p.FilesAnalyzed) {
			// Only the conclusion tells what the files are under.
			whole = append(whole, part{license: p.LicenseConcluded})
		}
		n.add(p, slices.Concat(whole, parts[p]))
	}
	n.number()
	return n
}

func (n *notices) add(p *spdx.Package, parts []part) {
	c := &component{
		Package: p, chooser: newChooser(p, n.Prefer), number: len(n.components) + 1, embedded: embeddedTexts(parts),
		unplaced: map[string][]string{}, byLicense: map[string]*use{}, taken: map[string]*spdx.Expression{},
		printedWhole: map[string]bool{}, blocks: map[[2]string]bool{},
	}
	c.license = c.choose(parse(p.LicenseDeclared))
	n.components = append(n.components, c)

	// The text of each license comes before the lines that go under it.
	named := n.addFiles(c, c.textsNotTaken(parts))
	for _, part := range parts {
		n.addLicense(c, part.license)
	}
	for _, p := range named {
		c.place(n.addLicense(c, p.license), p.lines...)
	}

	// A holder may have files under several licenses, and then stands under each.
	type placing struct{ statement, license string }
	placed := map[placing]bool{}
	isShipped := map[string]bool{}
	for _, part := range parts {
		license := cmp.Or(c.taken[part.license], c.license)
		for statement := range statementsOf(part.copyright) {
			if _, known := isShipped[statement]; !known {
				isShipped[statement] = (part.file != nil && c.printedWhole[part.file.Name]) || c.ships(statement)
			}
			if key := (placing{statement, license.String()}); !isShipped[statement] && !placed[key] {
				placed[key] = true
				c.place(license, statement)
			}
		}
		for _, words := range part.attributions {
			if !c.ships(words) {
				n.use(c, acknowledgement, "Acknowledgement", wholePiece(words), "")
			}
		}
	}
	for statement := range statementsOf(p.CopyrightText) {
		if _, isOfAFile := isShipped[statement]; !isOfAFile && !c.ships(statement) {
			c.place(c.license, statement)
		}
	}
}

func statementsOf(copyright string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(display.Text(stated(copyright))) {
			if !yield(strings.TrimSpace(line)) {
				return
			}
		}
	}
}

// embeddedTexts returns the first file in which the text of each license was found.
func embeddedTexts(parts []part) map[string]string {
	files := map[string]string{}
	for _, part := range parts {
		if part.file == nil {
			continue
		}
		for _, f := range part.file.Findings {
			if f.Method != spdx.MethodText || f.Quoted {
				continue
			}
			for _, id := range textIDs(f.License) {
				files[sameText(id)] = cmp.Or(files[sameText(id)], strings.TrimPrefix(part.file.Name, "./"))
			}
		}
	}
	return files
}

// ships tells whether the package's license and NOTICE files hold some words.
func (c *component) ships(text string) bool { return strings.Contains(c.shipped, wordsOf(text)) }

// place puts lines under the text of their license. Any branch of a choice covers
// them. Where several licenses apply, it is not known which of them does.
func (c *component) place(license *spdx.Expression, lines ...string) {
	single := license
	if license != nil && license.Op == spdx.Or {
		single = license.Operands[0]
	}
	if single != nil && single.Op == 0 && c.byLicense[sameText(single.License)] != nil {
		under := c.byLicense[sameText(single.License)]
		under.lines = append(under.lines, lines...)
		return
	}
	c.unplaced[license.String()] = append(c.unplaced[license.String()], lines...)
}

// addFiles adds the texts of a package's license and NOTICE files, but for the
// files of branches that are not taken. It returns the pieces that have no text.
func (n *notices) addFiles(c *component, notTaken map[string]bool) (named []piece) {
	var shipped strings.Builder
	for _, file := range c.LegalTexts {
		content := display.Text(file.Text)
		name := path.Base(file.FileName)
		kind := licenseText
		if pathrole.IsNoticeFile(name) {
			kind = noticeFile
		}
		pieces := n.split(content)
		isNotTaken := func(p piece) bool { return p.body != "" && notTaken[sameText(p.license)] }
		if c.isOwnLicenseFile(file.FileName) && !repeatsALicense(pieces) && slices.ContainsFunc(pieces, isNotTaken) {
			// Its holders are then not shipped, and so go under the branch that is taken.
			pieces = slices.DeleteFunc(slices.Clone(pieces), isNotTaken)
			content = contentOf(pieces)
		} else {
			c.printedWhole[file.FileName] = true
		}
		shipped.WriteString(wordsOf(content))
		for _, p := range pieces {
			switch {
			case p.license == "":
				n.use(c, kind, "From "+name, p, "")
			case p.body == "":
				named = append(named, p)
			default:
				u := n.use(c, licenseText, p.license, p, "")
				c.byLicense[sameText(p.license)] = cmp.Or(c.byLicense[sameText(p.license)], u)
			}
		}
	}
	c.shipped = shipped.String()
	return named
}

func contentOf(pieces []piece) string {
	var lines []string
	for _, p := range pieces {
		lines = append(append(lines, p.lines...), p.body)
	}
	return strings.Join(lines, "\n")
}

// isOwnLicenseFile tells a license file at the package's top from those of its parts, which follow.
func (c *component) isOwnLicenseFile(name string) bool {
	return pathrole.IsLicenseFile(name) && path.Dir(name) == path.Dir(c.LegalTexts[0].FileName)
}

// repeatsALicense tells a collection of others' licenses from a package's own choice.
func repeatsALicense(pieces []piece) bool {
	seen := map[string]bool{}
	for _, p := range pieces {
		if p.license != "" && p.body != "" && seen[p.license] {
			return true
		}
		seen[p.license] = seen[p.license] || p.body != ""
	}
	return false
}

func (n *notices) split(content string) []piece {
	pieces, known := n.pieces[content]
	if !known {
		pieces = n.splitter.split(content)
		n.pieces[content] = pieces
	}
	return pieces
}

// addLicense notes an expression that applies to the package, adds the texts of it
// that the package does not ship, and returns what is taken of it.
func (n *notices) addLicense(c *component, expression string) *spdx.Expression {
	e, known := c.taken[expression]
	if known {
		return e
	}
	e = c.choose(parse(expression))
	c.taken[expression] = e
	for _, leaf := range e.Leaves() {
		isOther := !slices.ContainsFunc(c.license.Leaves(), func(declared *spdx.Expression) bool { return declared.String() == leaf.String() })
		if isOther && n.refs[leaf.License].Kind != spdx.RefPointer {
			c.others = append(c.others, leaf.String())
		}
	}
	c.askForSource = append(c.askForSource, askingForSource(e)...)
	for _, id := range textIDs(e.String()) {
		if c.byLicense[sameText(id)] == nil {
			c.byLicense[sameText(id)] = n.addTextOf(c, id)
		}
	}
	return e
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
		return c.useHolding(wordsOf(ref.Text))
	case isRef:
		name := stated(ref.Name)
		if known := class.OfText(ref.Text); known != nil {
			name = known.Name
		}
		return n.use(c, licenseText, strings.TrimSpace(id+" "+inParentheses(name)), wholePiece(ref.Text), "")
	case !isListed:
		return n.use(c, licenseText, id, piece{body: "The text of this license is not in the document.", key: id}, "")
	}
	p := wholePiece(listed)
	if pieces := n.split(listed); len(pieces) == 1 {
		p.key = pieces[0].key // so that it joins the packages that ship it
	}
	remark := "ships no copy of this text; the SPDX License List's is used"
	if file := c.embedded[sameText(id)]; file != "" {
		remark = "its copy is a part of " + file + "; the SPDX License List's is used"
	}
	return n.use(c, licenseText, id, p, remark)
}

// useHolding returns the package's use of the text that holds some words, or nil.
func (c *component) useHolding(words string) *use {
	for _, u := range c.uses {
		if strings.Contains(u.text.key, words) {
			return u
		}
	}
	return nil
}

func inParentheses(s string) string {
	if s == "" {
		return ""
	}
	return "(" + s + ")"
}

// use puts a package below a text. Only the list's text has a remark.
func (n *notices) use(c *component, kind kind, title string, p piece, remark string) *use {
	fromList := remark != ""
	t := n.byKey[kind][p.key]
	if t == nil {
		t = &text{title: title, body: p.body, key: p.key, fromList: fromList}
		n.byKey[kind][p.key] = t
		n.texts[kind] = append(n.texts[kind], t)
	} else if t.fromList && !fromList { // The list's copy has placeholders.
		t.body = p.body
		t.fromList = false
	}
	if len(t.uses) == 0 || t.uses[len(t.uses)-1].component != c {
		u := &use{component: c, text: t, remark: remark}
		t.uses = append(t.uses, u)
		c.uses = append(c.uses, u)
	}
	u := t.uses[len(t.uses)-1]
	// A package may ship the same file in several places.
	if block := [2]string{p.key, strings.Join(p.lines, "\n")}; !c.blocks[block] {
		c.blocks[block] = true
		u.lines = append(u.lines, p.lines...)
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
		slices.SortFunc(c.uses, func(a, b *use) int { return a.text.number - b.text.number })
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
