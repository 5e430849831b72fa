// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"embed"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

// data/README.md describes the format of these files.
//
//go:embed data/*.txt
var dataFiles embed.FS

// readEntries returns the entries of all data files, in order.
func readEntries() (entries []ruledata.Entry) {
	files, _ := dataFiles.ReadDir("data")
	for _, file := range files {
		content, _ := dataFiles.ReadFile("data/" + file.Name())
		entries = append(entries, ruledata.Read(string(content))...)
	}
	return entries
}

// wordID numbers the words that rules name. Other words have 0.
type wordID uint16

type wordEntry struct {
	traits traits
	id     wordID
}

// rules is the data, compiled.
type rules struct {
	lists
	words   map[string]wordEntry // in lower case
	classes []string             // those that only the data names
	lastID  wordID
	// clauses has, for each question and kind of token, those that may hold there.
	clauses [questions][kindCount][]*clause
}

var builtIn = sync.OnceValue(func() *rules {
	r, err := compile(readEntries())
	if err != nil {
		panic(err) // the data is embedded, and tested
	}
	return r
})

func compile(entries []ruledata.Entry) (*rules, error) {
	r := &rules{words: make(map[string]wordEntry, 1024)}
	// Rules come last, since they name the classes.
	for _, isRule := range []bool{false, true} {
		for _, e := range entries {
			if (e.Kind == "rule") != isRule {
				continue
			}
			if err := r.add(e); err != nil {
				return nil, fmt.Errorf("%s %s: %w", e.Kind, e.ID, err)
			}
		}
	}
	r.indexAuthorLabels()
	return r, nil
}

func (r *rules) add(e ruledata.Entry) error {
	switch e.Kind {
	case "words":
		return r.addWords(e)
	case "list":
		return r.addList(e)
	case "rule":
		return r.addRule(e)
	}
	return errors.New("an entry is a rule, words or a list")
}

func (r *rules) addWords(e ruledata.Entry) error {
	var classes traits
	for _, class := range e.Options {
		if r.trait(class) == 0 {
			r.classes = append(r.classes, class)
		}
		if classes |= r.trait(class); r.trait(class) == 0 {
			return errors.New("there are too many classes")
		}
	}
	for _, line := range e.Lines {
		for word := range strings.FieldsSeq(line) {
			r.words[word] = wordEntry{traits: r.words[word].traits | classes}
		}
	}
	return nil
}

// trait returns the trait with the given name, or 0.
func (r *rules) trait(name string) traits {
	if i := slices.Index(traitNames[:], name); i >= 0 {
		return 1 << i
	}
	if i := slices.Index(r.classes, name); i >= 0 {
		return firstFreeClass << i
	}
	return 0
}

// lookUp returns what is known of a word in any letter case.
func (r *rules) lookUp(word []byte) wordEntry {
	var buffer [24]byte
	if len(word) > len(buffer) {
		return wordEntry{}
	}
	folded := buffer[:copy(buffer[:], word)]
	for i, c := range folded {
		if 'A' <= c && c <= 'Z' {
			folded[i] = c | 0x20
		}
	}
	return r.words[string(folded)]
}

func (r *rules) addRule(e ruledata.Entry) error {
	q := slices.Index(questionNames[:], strings.Join(e.Options, " "))
	if q < 0 {
		return errors.New("it answers no known question")
	}
	for _, line := range e.Lines {
		c, err := r.parseClause(line)
		if err != nil {
			return fmt.Errorf("%s: %w", line, err)
		}
		for kind := range kindCount {
			if c.ahead[0].mayBe(1 << kind) {
				r.clauses[q][kind] = append(r.clauses[q][kind], c)
			}
		}
	}
	return nil
}

// mayBe says whether a match of the element can start with a token of a kind.
func (e *element) mayBe(kind traits) bool {
	if e.repeats > 0 {
		return true
	}
	asksOtherKind := func(c choice) bool {
		return c.clear == 0 && len(c.words)+len(c.others) == 0 && !traits(c.set).has(kind|^kinds)
	}
	return !traits(e.all).has(kinds&^kind) && !traits(e.none).has(kind) && !slices.ContainsFunc(e.choices, asksOtherKind)
}

// parseClause reads "ANSWER facts : tokens".
func (r *rules) parseClause(line string) (*clause, error) {
	head, pattern, _ := strings.Cut(line, " : ")
	fields := strings.Fields(head)
	v := slices.Index(answerNames[:], fields[0])
	if v < 0 {
		return nil, errors.New("it starts with no answer")
	}
	c := &clause{answer: answer(v), taken: 1}
	for _, field := range fields[1:] {
		if err := c.facts.add(field, addFact); err != nil {
			return nil, err
		}
	}
	for field := range strings.FieldsSeq(pattern) {
		switch field {
		case "[":
			slices.Reverse(c.ahead)
			c.behind, c.ahead = c.ahead, nil
		case "]":
			c.taken = len(c.ahead)
		default:
			e, err := r.parseElement(field)
			if err != nil {
				return nil, err
			}
			c.ahead = append(c.ahead, e)
		}
	}
	if len(c.ahead) == 0 {
		c.ahead = []element{{}}
	}
	// An answer on no token would leave the parser where it is, for ever.
	if !slices.ContainsFunc(c.ahead[:c.taken], func(e element) bool { return e.repeats == 0 }) {
		return nil, errors.New("the answer needs at least one token")
	}
	return c, nil
}

func (r *rules) parseElement(text string) (e element, err error) {
	text, e.anyLine = strings.CutPrefix(text, "~")
	if before, repeats, ok := strings.Cut(text, "{"); ok {
		if e.repeats, err = strconv.Atoi(strings.TrimSuffix(repeats, "}")); err != nil {
			return e, err
		}
		text = before
	}
	for part := range strings.SplitSeq(text, "&") {
		if part != "ANY" {
			err = errors.Join(err, e.add(part, r.addTrait))
		}
	}
	return e, err
}

// add adds a condition such as "a|!b", whose names addName understands.
func (t *test) add(text string, addName func(c *choice, name string, negated bool) error) error {
	var c choice
	for alternative := range strings.SplitSeq(text, "|") {
		name, negated := strings.CutPrefix(alternative, "!")
		if err := addName(&c, name, negated); err != nil {
			return err
		}
	}
	if strings.Contains(text, "|") || len(c.words)+len(c.others) > 0 {
		t.choices = append(t.choices, c)
	} else {
		t.all, t.none = t.all|c.set, t.none|c.clear
	}
	return nil
}

func (c *choice) addBit(bit uint64, negated bool) {
	if negated {
		c.clear |= bit
	} else {
		c.set |= bit
	}
}

func addFact(c *choice, name string, negated bool) error {
	i := slices.Index(factNames[:], name)
	if i < 0 {
		return fmt.Errorf("%q is no fact", name)
	}
	c.addBit(1<<i, negated)
	return nil
}

func (r *rules) addTrait(c *choice, name string, negated bool) error {
	if fact, ok := strings.CutPrefix(name, "run."); ok {
		var wanted choice
		c.others = append(c.others, probe{func(l *lexer, i int) bool { return l.run(i).has(facts(wanted.set)) }, negated})
		return addFact(&wanted, fact, false)
	}
	switch holds, trait := probeNamed(name), r.trait(name); {
	case holds != nil:
		c.others = append(c.others, probe{holds, negated})
	case trait != 0:
		c.addBit(uint64(trait), negated)
	case name == "" || name != strings.ToLower(name):
		return fmt.Errorf("%q is no trait of a token", name)
	case negated:
		id := r.idOf(name)
		c.others = append(c.others, probe{func(l *lexer, i int) bool { return l.at(i).word == id }, true})
	default:
		c.words = append(c.words, r.idOf(name))
	}
	return nil
}

func (r *rules) idOf(word string) wordID {
	w := r.words[word]
	if w.id == 0 {
		r.lastID++
		w.id = r.lastID
		r.words[word] = w
	}
	return w.id
}
