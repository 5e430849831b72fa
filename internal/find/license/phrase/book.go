// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// A Rule is some patterns with one meaning.
type Rule struct {
	// ID is the kind, a dot and a name, such as "pointer.see".
	ID   string
	Kind string
	// Value is what follows the ID on its line. Its meaning is the caller's.
	Value string

	kind       Kinds // 0 if its patterns have an anchor
	patterns   []*pattern
	conditions []condition
}

// A condition holds if one of its patterns occurs, or if not wanted, none.
type condition struct {
	any    []*pattern
	wanted bool
}

// A stage is the rules that can run together, because their slots are filled.
type stage struct {
	kinds     Kinds
	byWord    [][]entry
	bySlot    []entry
	slotKinds Kinds
}

// A Book is words and rules. Once it is loaded and its classes are looked up,
// it is safe for concurrent use.
type Book struct {
	rules      []*Rule
	stages     []stage
	startedBy  [maxVocabulary]Kinds // the kinds whose patterns can begin with each word
	needs      map[Kinds]Kinds      // the kinds in the slots of each kind's rules
	kinds      map[string]Kinds
	classes    map[string]string
	lists      map[string][]string
	sets       map[string]*Class
	vocabulary map[string]uint16
	spellings  []string // by word
	lexis      lexis
	patterns   int
	errs       []error
}

// Load reads a book from its sources, whose syntax docs/contributing/wordings.md gives.
// Check [Book.Err] after the last look-up.
func Load(sources ...string) *Book {
	b := &Book{
		kinds: map[string]Kinds{}, classes: map[string]string{}, lists: map[string][]string{}, needs: map[Kinds]Kinds{},
		sets: make(map[string]*Class, 1024), vocabulary: make(map[string]uint16, maxVocabulary), spellings: []string{""},
	}
	var drafts []*draft
	for _, source := range sources {
		drafts = b.read(source, drafts)
	}
	for _, d := range drafts {
		if len(d.patterns) > 0 && !strings.Contains(d.patterns[0], "{") {
			d.kind = b.declare(d.Kind)
		}
	}
	for _, d := range drafts {
		b.compileRule(d)
	}
	b.arrange()
	b.readLexis()
	return b
}

// Err returns the faults in the sources and in the look-ups so far.
func (b *Book) Err() error { return errors.Join(b.errs...) }

func (b *Book) fail(format string, args ...any) {
	b.errs = append(b.errs, fmt.Errorf(format, args...))
}

// A draft is a rule as it is written.
type draft struct {
	*Rule
	patterns, ifs, unlesses []string
}

func (b *Book) read(source string, drafts []*draft) []*draft {
	for line := range strings.Lines(source) {
		keyword, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		rest = strings.TrimSpace(rest)
		if line[0] == ' ' && len(drafts) > 0 {
			b.readRuleLine(drafts[len(drafts)-1], keyword, rest)
			continue
		}
		switch name, items, _ := strings.Cut(rest, " "); {
		case keyword == "" || keyword[0] == '#':
		case keyword[0] == '$':
			b.classes[keyword[1:]] += "|" + items
		case keyword == "list":
			b.lists[name] = append(b.lists[name], Fields(items)...)
		case keyword == "spell":
			for variant := range strings.FieldsSeq(items) {
				b.vocabulary[variant] = b.wordID(name)
			}
		case keyword == "kinds":
			for kind := range strings.FieldsSeq(rest) {
				b.declare(kind)
			}
		default:
			kind, _, _ := strings.Cut(keyword, ".")
			drafts = append(drafts, &draft{Rule: &Rule{ID: keyword, Kind: kind, Value: rest}})
		}
	}
	return drafts
}

func (b *Book) readRuleLine(d *draft, keyword, rest string) {
	switch keyword {
	case "=":
		d.patterns = append(d.patterns, rest)
	case "if":
		d.ifs = append(d.ifs, rest)
	case "unless":
		d.unlesses = append(d.unlesses, rest)
	case "+", "-", "#", "": // samples are for tests
	default:
		b.fail("%s has a line that begins with %q", d.ID, keyword)
	}
}

// Fields splits a line at its spaces. A field with a space in it is written in double quotes.
func Fields(line string) []string {
	var fields []string
	for line = strings.TrimSpace(line); line != ""; line = strings.TrimSpace(line) {
		field, _, _ := strings.Cut(line, " ")
		if quoted, err := strconv.QuotedPrefix(line); err == nil && line[0] == '"' {
			field, _ = strconv.Unquote(quoted)
			line = line[len(quoted):]
		} else {
			line = line[len(field):]
		}
		fields = append(fields, field)
	}
	return fields
}

func (b *Book) compileRule(d *draft) {
	r := d.Rule
	for _, source := range d.patterns {
		r.patterns = append(r.patterns, b.compile(r, source))
	}
	for i, line := range slices.Concat(d.ifs, d.unlesses) {
		c := condition{wanted: i < len(d.ifs)}
		for source := range strings.SplitSeq(line, " || ") {
			c.any = append(c.any, b.compile(r, source))
		}
		r.conditions = append(r.conditions, c)
	}
	if len(r.patterns) == 0 || slices.ContainsFunc(r.patterns, func(p *pattern) bool { return p.anchored != (r.kind == 0) }) {
		b.fail("%s needs patterns, all with an anchor or all without", r.ID)
		return
	}
	b.rules = append(b.rules, r)
	b.needs[r.kind] |= r.slotKinds()
}

// slotKinds returns the kinds of span that r asks for.
func (r *Rule) slotKinds() (k Kinds) {
	all := slices.Clone(r.patterns)
	for _, c := range r.conditions {
		all = append(all, c.any...)
	}
	for _, p := range all {
		for _, steps := range [][]step{p.before, p.after} {
			for i := range steps {
				k |= steps[i].slot.kinds()
			}
		}
	}
	return k
}

// Needing returns the kinds whose rules ask for spans of the kinds k, directly or not.
func (b *Book) Needing(k Kinds) (needing Kinds) {
	for grown := true; grown; {
		grown = false
		for kind, needs := range b.needs {
			if kind&^needing != 0 && needs&(k|needing) != 0 {
				needing, grown = needing|kind, true
			}
		}
	}
	return needing
}

// arrange puts each kind of rule into the first stage at which its slots are filled.
func (b *Book) arrange() {
	var waiting Kinds
	for kind := range b.needs {
		waiting |= kind
	}
	for waiting != 0 {
		s := stage{byWord: make([][]entry, len(b.spellings))}
		for _, r := range b.rules {
			if r.kind&waiting != 0 && b.needs[r.kind]&waiting == 0 {
				s.kinds |= r.kind
				for _, p := range r.patterns {
					b.index(&s, p)
				}
			}
		}
		if s.kinds == 0 {
			b.fail("some kinds of rule fill each other's slots")
			return
		}
		b.stages, waiting = append(b.stages, s), waiting&^s.kinds
	}
}

// index files p under what it begins with.
func (b *Book) index(s *stage, p *pattern) {
	n := slices.IndexFunc(p.after, func(s step) bool { return s.op != opTest })
	if n < 0 || p.after[n].op == opGap || p.after[n].optional {
		b.fail("a pattern of %s begins with no word or slot", p.rule.ID)
		return
	}
	first := &p.after[n]
	e := entryOf(p, p.after[n:])
	if first.op == opSlot {
		s.bySlot, s.slotKinds = append(s.bySlot, e), s.slotKinds|first.slot.kinds()
		return
	}
	for i, set := range first.words.words {
		for ; set != 0; set &= set - 1 {
			id := i*64 + bits.TrailingZeros64(set)
			s.byWord[id] = append(s.byWord[id], e)
			b.startedBy[id] |= e.kind
		}
	}
}

func (b *Book) wordID(word string) uint16 {
	if id := b.vocabulary[word]; id != 0 {
		return id
	}
	if len(b.spellings) == maxVocabulary {
		b.fail("%q is one word too many", word)
		return 0
	}
	b.vocabulary[word] = uint16(len(b.spellings))
	b.spellings = append(b.spellings, word)
	return b.vocabulary[word]
}

func (b *Book) declare(kind string) Kinds {
	if b.kinds[kind] == 0 {
		if b.kinds[kind] = 1 << len(b.kinds); b.kinds[kind] == 0 {
			b.fail("%q is one kind too many", kind)
		}
	}
	return b.kinds[kind]
}

// Kind returns the kind of span with that name.
func (b *Book) Kind(name string) Kinds {
	if b.kinds[name] == 0 {
		b.fail("there is no kind %q", name)
	}
	return b.kinds[name]
}

func (b *Book) classSource(name string) string {
	if b.classes[name] == "" {
		b.fail("there is no class $%s", name)
	}
	return b.classes[name]
}

// Class returns the class of words with that name.
func (b *Book) Class(name string) *Class { return b.set(b.classSource(name)) }

// Words returns the words of a class.
func (b *Book) Words(c *Class) []string {
	var words []string
	for id, word := range b.spellings {
		if c.hasWord(&Token{id: uint16(id)}) {
			words = append(words, word)
		}
	}
	return words
}

// List returns the list of strings with that name.
func (b *Book) List(name string) []string {
	if b.lists[name] == nil {
		b.fail("there is no list %q", name)
	}
	return b.lists[name]
}

// Rules returns the rules of the given kinds, in the order of the sources.
func (b *Book) Rules(kinds ...string) []*Rule {
	var rules []*Rule
	for _, r := range b.rules {
		if len(kinds) == 0 || slices.Contains(kinds, r.Kind) {
			rules = append(rules, r)
		}
	}
	if rules == nil {
		b.fail("there is no rule of the kinds %q", kinds)
	}
	return rules
}
