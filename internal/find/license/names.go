// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	_ "embed"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/spdx"
)

//go:embed data/names.txt
var nameData string

// A family is the versions of one license.
type family struct {
	stem     string            // an id less its version
	versions map[string]string // from a plain version to an id; a GNU id lacks -only
	newest   string
	fallback string // the expression for a name without a version, if there is one
	guess    bool   // the fallback is no more than likely
	gnu      bool
	open     bool // the name alone fits other families too
	exact    bool // the id is also a plain word
}

// A name is one spelling of a family.
type name struct {
	family   *family
	version  string // set if the spelling implies one
	distinct bool   // it can mean nothing but a license
	exact    bool   // it is also a plain word
}

// A nameIndex is a trie over the letters and digits of names. It holds no
// spaces, punctuation, versions or filler words, so "CC BY-NC 4.0",
// "cc-by-nc-4.0" and "CC-BY 4.0 NC" take one path.
type nameIndex struct {
	roots    [256]int32
	heads    [1 << 15 / 64]uint64 // a bit for the first three bytes of each name, to turn most words away
	nodes    []nameNode
	families map[string]*family
}

type nameNode struct {
	name           *name
	child, sibling int32
	c              byte
}

var names = sync.OnceValue(func() *nameIndex {
	x := &nameIndex{nodes: make([]nameNode, 1, 1<<14), families: make(map[string]*family, 1024)}
	x.addList()
	for line := range dataLines(nameData) {
		target, list, _ := strings.Cut(line, ": ")
		for item := range strings.SplitSeq(list, ", ") {
			x.addRow(target, item)
		}
	}
	return x
})

func isFiller(word string) bool {
	switch word {
	case "license", "the", "version", "v", "ver", "agreement", "generic", "unported", "international", "universal":
		return true
	}
	return false
}

// splitID returns an id's stem and its plain version, if it has one.
func splitID(id string) (stem, version string) {
	id = strings.TrimSuffix(strings.TrimSuffix(id, "-only"), "-or-later")
	parts := strings.Split(id, "-")
	for i, part := range parts {
		if i > 0 && len(part) > 2 && isDigit(part[0]) && strings.Contains(part, ".") && !isUpper(part[len(part)-1]) {
			return strings.Join(slices.Delete(parts, i, i+1), "-"), plainVersion(part)
		}
	}
	return id, ""
}

// plainVersion makes 2, 2.0 and 2.0.0 equal.
func plainVersion(v string) string {
	v = strings.TrimSuffix(v, ".00")
	for strings.HasSuffix(v, ".0") {
		v = v[:len(v)-2]
	}
	return v
}

func (x *nameIndex) family(stem string) *family {
	key := strings.ToLower(stem)
	if x.families[key] == nil {
		x.families[key] = &family{stem: stem}
	}
	return x.families[key]
}

// addList derives a family and two names from each entry of the SPDX list.
func (x *nameIndex) addList() {
	var lex lexer
	for entry := range spdx.Licenses() {
		if entry.Deprecated || strings.HasSuffix(entry.ID, "-or-later") || strings.Contains(entry.ID, "invariants") {
			continue
		}
		stem, version := splitID(entry.ID)
		f := x.family(stem)
		f.add(entry.ID, version)
		for _, spelling := range []string{entry.Name, stem} {
			lex.split(spelling)
			var words []string
			for i, t := range lex.tokens {
				isVersion := t.has(number) && (plainVersion(t.word) == strings.TrimRight(version, "abc") || strings.Contains(t.word, ".") && !strings.Contains(stem, t.word))
				isSuffix := i > 0 && len(t.word) == 1 && strings.HasSuffix(version, lex.tokens[i-1].word+t.word) // of 1.3a
				if t.word != "only" && !isVersion && !isSuffix {
					words = append(words, t.word)
				}
			}
			// A name that is only the id and "License" is as plain a word as the id.
			x.insert(words, &name{family: f, distinct: strings.HasPrefix(stem, "CC-"), exact: len(spelling) <= len(stem)+len(" License")}, false)
		}
	}
}

func (f *family) add(id, version string) {
	if version == "" {
		f.fallback = id
		return
	}
	f.newest = id
	id, f.gnu = strings.CutSuffix(id, "-only")
	if f.versions == nil {
		f.versions = map[string]string{}
	}
	f.versions[version] = id
	f.versions[strings.TrimRight(version, "abc")] = id // 1.3 is the last of 1.3a and 1.3c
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
		if strings.HasPrefix(target, "CC-BY") {
			n.distinct = true
			x.expand([]string{"creative", "commons"}, strings.Fields("cc? "+item), n)
			if strings.HasPrefix(item, "attribution|by ") { // two parts are name enough
				x.expand(nil, strings.Fields(strings.Replace(item, "|by", "", 1)), n)
			}
			item = "cc " + item
		}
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
		if isFiller(word) && (i > 0 || word != "universal" && word != "generic") {
			continue
		}
		for j := range len(word) {
			if head = append(head, word[j]); len(head) == 3 {
				n := headBit(string(head))
				x.heads[n/64] |= 1 << (n % 64)
			}
			next := x.step(at, word[j])
			if next == 0 {
				next = int32(len(x.nodes))
				x.nodes = append(x.nodes, nameNode{c: word[j]})
				if at == 0 {
					x.roots[word[j]] = next
				} else {
					x.nodes[next].sibling, x.nodes[at].child = x.nodes[at].child, next
				}
			}
			at = next
		}
	}
	if at != 0 && (replace || x.nodes[at].name == nil) {
		x.nodes[at].name = n
	}
}

func headBit(s string) uint { return uint(s[0]&31)<<10 | uint(s[1]&31)<<5 | uint(s[2]&31) }

// step returns the node after at for c, or 0.
func (x *nameIndex) step(at int32, c byte) int32 {
	if at == 0 {
		return x.roots[c]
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
func (x *nameIndex) longest(tokens []token, first int) (found *name, end int, version string) {
	if word := tokens[first].word; len(word) >= 3 && x.heads[headBit(word)/64]>>(headBit(word)%64)&1 == 0 {
		return nil, 0, ""
	}
	at := x.stepWord(0, tokens[first].word)
	inner := ""
	for i := first + 1; at != 0; i++ {
		if n := x.nodes[at].name; n != nil && (n != found || !isFiller(tokens[i-1].word) && !tokens[i-1].has(number)) {
			found, end, version = n, i, inner
		}
		t := &tokens[i]
		if t.has(newSentence) || i-first > 16 {
			break
		}
		switch next := x.stepWord(at, t.word); {
		case isFiller(t.word):
		case next != 0 && (!t.has(number) || t.word != "0" || !tokens[i-1].has(number)):
			at = next
		case t.has(number) && inner == "":
			inner = t.word
		default:
			return found, end, version
		}
	}
	return found, end, version
}

// kin returns what the ids of related licenses share: "BSD" for BSD-2-Clause.
func kin(id string) string {
	switch stem, _, _ := strings.Cut(id, "-"); stem {
	case "0BSD":
		return "BSD"
	case "CC0":
		return "CC"
	case "X11":
		return "MIT"
	case "PSF":
		return "Python"
	case "LicenseRef":
		return id
	default:
		return stem
	}
}

func isGNU(id string) bool {
	k := kin(id)
	return k == "GPL" || k == "LGPL" || k == "AGPL" || k == "GFDL"
}

// InFamily reports whether the license with that id is one that a finding of
// the given [spdx.Finding.Family] can mean.
func InFamily(id, family string) bool {
	return family != "" && (kin(id) == family || id == family || strings.HasPrefix(id, family+"-"))
}
