// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"bytes"
	"unicode/utf8"
)

// facts is what is known of a statement so far, or of a run of names.
// data/README.md explains each, under the name that rules use.
type facts uint64

const (
	// The marks and years.
	hasWord facts = 1 << iota
	hasSign
	dated
	templated
	attributed
	inBrackets

	// The line before the mark.
	startsLine
	afterNoun
	glued
	hasLead
	repeatedLabel

	// The names.
	named
	twoNames
	threeNames
	fourNames
	fiveNames
	hasCapital
	twoCapitals
	hasCompany
	hasInstitution
	hasGroup
	hasAddress
	hasMail
	hasYears
	person
	proper
	plain
	detached
	tidy
	reserved
	dangling
	clean

	// An author in a list.
	firstAuthor
	inField
	lenient
	aligned
	endsItem

	// runKnown keeps the facts of a run from being zero.
	runKnown

	nameCounts = named | twoNames | threeNames | fourNames | fiveNames
)

var factNames = [...]string{
	"word", "sign", "dated", "templated", "attributed", "in-brackets",
	"starts-line", "noun", "glued", "lead", "repeated-label",
	"named", "two-names", "three-names", "four-names", "five-names", "capital", "two-capitals",
	"company", "institution", "group", "address", "mail", "years", "person", "proper", "plain",
	"detached", "tidy", "reserved", "dangling", "clean",
	"first", "field", "lenient", "aligned", "ends-item",
}

func (f facts) has(some facts) bool { return f&some != 0 }

// set turns the given facts on or off.
func (f *facts) set(some facts, on bool) {
	if *f &^= some; on {
		*f |= some
	}
}

// names is a run of names, and what it was found to hold.
type names struct {
	span
	facts
}

// count takes token i into n.
func (l *lexer) count(n *names, i int) {
	n.include(i)
	switch t := *l.at(i); {
	case t.has(year):
		n.facts |= hasYears
	case t.has(address):
		n.addName()
		if n.facts |= hasAddress; !bytes.Contains(l.textOf(&t), []byte("//")) {
			n.facts |= hasMail
		}
	case t.has(name | lower):
		if !n.has(hasCapital) && (!n.has(named) || n.has(hasYears)) {
			n.set(proper, l.isProper(i))
			n.set(plain, isPlain(l.textOf(&t)))
			n.facts |= person
		}
		n.addWord(t.traits)
	}
}

func (n *names) addName() { n.facts |= named | n.facts&(nameCounts&^fiveNames)<<1 }

func (n *names) addWord(t traits) {
	if n.addName(); t.has(name) {
		n.facts |= hasCapital | n.facts&hasCapital<<1
	}
	if !t.has(title) || t.has(known) {
		n.facts &^= person
	}
	if t.has(company) && n.has(twoNames) {
		n.facts |= hasCompany
	}
	if t.has(institution) {
		n.facts |= hasInstitution
	}
	if t.has(group) {
		n.facts |= hasGroup
	}
}

// isProper says whether the word at i can start a holder, and is no word of law.
func (l *lexer) isProper(i int) bool {
	switch t := l.at(i).traits; {
	case !t.has(legal | licenseName):
		return t.has(name) || l.at(i+1).has(group)
	case !t.has(name):
		return false
	default:
		return t.has(institution) || t.has(licenseName) && l.at(i+1).has(institution|group|company)
	}
}

// isPlain says whether a word is spelt like one, and not like stray bytes.
func isPlain(word []byte) bool {
	const lastLatin = 0x24f
	ascii := 0
	for _, c := range word {
		if isLetter(c) {
			ascii++
		}
	}
	first, _ := utf8.DecodeRune(word)
	return first > lastLatin || 2*ascii > utf8.RuneCount(word)
}
