// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
	"github.com/spdxgen/spdxgen/spdx"
)

//go:embed data/names.txt
var nameData string

// relationTable is the rows of data/names.txt that relate licenses to each other.
type relationTable struct {
	kin, slips, hosts, fields, standIns      map[string]string
	groups                                   map[string][]string
	distinct, narrow, loose, short, editions []string
	binding                                  []string
}

var relations = sync.OnceValue(func() *relationTable {
	r := &relationTable{
		kin: map[string]string{}, slips: map[string]string{}, hosts: map[string]string{}, fields: map[string]string{},
		standIns: map[string]string{}, groups: map[string][]string{},
	}
	pairs := map[string]map[string]string{"kin": r.kin, "slip": r.slips, "host": r.hosts, "field": r.fields, "stand-in": r.standIns}
	lists := map[string]*[]string{
		"distinct": &r.distinct, "narrow": &r.narrow, "loose": &r.loose, "short": &r.short, "edition": &r.editions, binding: &r.binding,
	}
	_, rows, _ := strings.Cut(nameData, relationsHeading)
	for line := range dataLines(rows) {
		row, list, _ := strings.Cut(line, ": ")
		for item := range strings.SplitSeq(list, ", ") {
			switch key, value, _ := strings.Cut(item, "="); {
			case pairs[row] != nil:
				pairs[row][key] = value
			case lists[row] != nil:
				*lists[row] = append(*lists[row], item)
			default:
				r.groups[key] = strings.Fields(value)
			}
		}
	}
	return r
})

// relationsHeading parts the names in data/names.txt from the relations.
const relationsHeading = "\n[relations]\n"

// A name is one spelling of a family.
type name struct {
	family   *family
	version  string // set if the spelling implies one
	distinct bool   // it can mean nothing but a license
	exact    bool   // it is also a plain word
}

// A nameIndex is a trie over the letters and digits of names. It holds no
// spaces, punctuation, versions or filler words, so all the ways to write
// one name take one path.
type nameIndex struct {
	roots    [256]int32
	heads    [1 << 15]int32 // the node after up to three first letters, which turns most words away
	nodes    []nameNode
	families map[string]*family

	fillers, editions []string // the words that it leaves out
}

type nameNode struct {
	name           *name
	child, sibling int32
	next           uint32 // a bit for the low bits of each child's c
	c              byte
}

var names = sync.OnceValue(func() *nameIndex {
	g := loadGrammar()
	x := &nameIndex{
		nodes: make([]nameNode, 1, 1<<14), families: make(map[string]*family, 1024),
		fillers: g.book.Words(g.word.nameFiller), editions: g.book.Words(g.word.edition),
	}
	x.addList(g)
	rows, _, _ := strings.Cut(nameData, relationsHeading)
	for line := range dataLines(rows) {
		target, list, _ := strings.Cut(line, ": ")
		for item := range strings.SplitSeq(list, ", ") {
			x.addRow(target, item)
		}
	}
	return x
})

func (x *nameIndex) family(stem string) *family {
	key := strings.ToLower(stem)
	if x.families[key] == nil {
		x.families[key] = &family{stem: stem, distinct: anyOf(stem, strings.HasPrefix, relations().distinct)}
	}
	return x.families[key]
}

// addList derives a family and two names from each entry of the SPDX list.
func (x *nameIndex) addList(g *grammar) {
	var text phrase.Text
	var words []string
	for entry := range spdx.Licenses() {
		if entry.Deprecated || strings.HasSuffix(entry.ID, laterSuffix) || anyOf(entry.ID, strings.Contains, relations().editions) {
			continue
		}
		stem, version := splitID(entry.ID)
		f := x.family(stem)
		f.add(entry.ID, version)
		for _, spelling := range []string{entry.Name, stem} {
			text.Split(g.book, spelling)
			words = words[:0]
			for i := range text.Len() {
				if t := text.Token(i); !t.In(g.word.only) && !isVersionPart(&text, i, stem, version) {
					words = append(words, t.Word)
				}
			}
			// A name that is only the id and "License" is as plain a word as the id.
			const titleBytes = 8
			x.insert(words, &name{family: f, distinct: f.distinct, exact: len(spelling) <= len(stem)+titleBytes}, false)
		}
	}
}

// isVersionPart reports whether token i of a listed name is its version, or the letter of 1.3a.
func isVersionPart(text *phrase.Text, i int, stem, version string) bool {
	t := text.Token(i)
	if i > 0 && t.Has(phrase.Single) && strings.HasSuffix(version, text.Token(i-1).Word+t.Word) {
		return true
	}
	isOther := strings.Contains(t.Word, ".") && !strings.Contains(stem, t.Word)
	return t.Has(phrase.Number) && (isOther || plainVersion(t.Word) == strings.TrimRightFunc(version, isLetterRune))
}

// addRow adds one item of a line of data/names.txt.
func (x *nameIndex) addRow(target, item string) {
	switch target {
	case "exact":
		x.family(item).exact = true
	case "open":
		x.family(item).open = true
	case "default", "guess":
		stem, id, ok := strings.Cut(item, "=")
		if !ok {
			id = item
			stem, _ = splitID(id)
		}
		f := x.family(stem)
		f.fallback, f.guess = id, target == "guess"
	default:
		n := &name{}
		if strings.Contains(target, " ") {
			n.family = &family{stem: target, fallback: target}
		} else {
			stem, version := splitID(target)
			n.family, n.version = x.family(stem), version
		}
		item, n.distinct = strings.CutPrefix(item, "!")
		x.expand(nil, strings.Fields(item), n)
	}
}

// expand inserts every spelling that pattern allows after words.
func (x *nameIndex) expand(words, pattern []string, n *name) {
	if len(pattern) == 0 {
		x.insert(words, n, true)
		return
	}
	alternatives, optional := strings.CutSuffix(pattern[0], "?")
	if optional {
		x.expand(words, pattern[1:], n)
	}
	for word := range strings.SplitSeq(alternatives, "|") {
		x.expand(append(words, word), pattern[1:], n)
	}
}

func (x *nameIndex) insert(words []string, n *name, replace bool) {
	var at int32
	head := make([]byte, 0, 128)
	for i, word := range words {
		if slices.Contains(x.fillers, word) || i > 0 && slices.Contains(x.editions, word) {
			continue
		}
		for j := range len(word) {
			next := x.step(at, word[j])
			if next == 0 {
				next = int32(len(x.nodes))
				x.nodes = append(x.nodes, nameNode{c: word[j]})
				if at == 0 {
					x.roots[word[j]] = next
				} else {
					x.nodes[next].sibling, x.nodes[at].child = x.nodes[at].child, next
					x.nodes[at].next |= 1 << (word[j] % 32)
				}
			}
			at, head = next, append(head, word[j])
			if key, letters := headKey(head); letters == len(head) {
				x.heads[key] = at
			}
		}
	}
	if at != 0 && (replace || x.nodes[at].name == nil) {
		x.nodes[at].name = n
	}
}

// headKey returns the place in heads for the first letters of word, and their number.
func headKey[Text string | []byte](word Text) (key, letters int) {
	for ; letters < min(len(word), 3) && word[letters]-'a' < 26; letters++ {
		key = key<<5 | int(word[letters]&31)
	}
	return key, letters
}

// firstWord is stepWord from the root.
func (x *nameIndex) firstWord(word string) int32 {
	key, letters := headKey(word)
	if letters > 0 && x.heads[key] == 0 {
		return 0
	}
	return x.stepWord(x.heads[key], word[letters:])
}

// step returns the node after at for c, or 0.
func (x *nameIndex) step(at int32, c byte) int32 {
	if at == 0 {
		return x.roots[c]
	}
	if x.nodes[at].next>>(c%32)&1 == 0 {
		return 0
	}
	at = x.nodes[at].child
	for at != 0 && x.nodes[at].c != c {
		at = x.nodes[at].sibling
	}
	return at
}

func (x *nameIndex) stepWord(at int32, word string) int32 {
	for i := range len(word) {
		if at = x.step(at, word[i]); at == 0 {
			break
		}
	}
	return at
}

// longest returns the longest name that begins at token first, the token after
// it, and a version that stands within it.
func (x *nameIndex) longest(p *passage, first int) (found *name, end int, version string) {
	isFiller := func(t *phrase.Token) bool { return t.In(p.word.nameFiller) || t.In(p.word.edition) }
	at, inner := x.firstWord(p.Token(first).Word), ""
	for i := first + 1; at != 0; i++ {
		t, before := p.Token(i), p.Token(i-1)
		if n := x.nodes[at].name; n != nil && (n != found || !isFiller(before) && !before.Has(phrase.Number)) {
			found, end, version = n, i, inner
		}
		if t.Has(phrase.NewSentence) || i-first > 16 {
			break
		}
		if isFiller(t) {
			continue
		}
		switch next := x.stepWord(at, t.Word); {
		case t.Has(phrase.Comma) && len(t.Word) == 2 && !t.Has(phrase.Upper|phrase.Number):
			return found, end, version // a short word, not the code of a country
		case next != 0 && (t.Word != "0" || !before.Has(phrase.Number)):
			at = next
		case t.Has(phrase.Number) && inner == "":
			inner = t.Word
		default:
			return found, end, version
		}
	}
	return found, end, version
}
