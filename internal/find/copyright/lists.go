// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

// lists are the spellings that the lexer looks for, in lower case but for atSigns.
type lists struct {
	triggers, authorTriggers        []string
	marks                           [256][]mark // by their first byte, each before any that it starts with
	authorFields, authorPhrases     []string
	authorLabels                    [256][]authorLabel // by the first byte of their triggers
	commentWords                    []string
	inlineElements, blockElements   []string
	pairedElements, breakElements   []string
	schemes, domains, atSigns       []string
	dotSigns, suffixes, slotOpeners []string
}

// mark is a spelling of the copyright mark.
type mark struct {
	spelling string
	kind     traits
	isEscape bool // whether "©" is written in its place
}

func (r *rules) addList(e ruledata.Entry) error {
	var items []string
	for _, line := range e.Lines {
		for item := range strings.FieldsSeq(line) {
			items = append(items, strings.ReplaceAll(item, "␣", " "))
		}
	}
	switch e.ID {
	case "mark-words":
		r.addMarks(items, mark{kind: markWord})
	case "mark-signs":
		r.addMarks(items, mark{kind: markSign})
	case "mark-escapes":
		r.addMarks(items, mark{kind: markSign, isEscape: true})
	default:
		list := r.listNamed(e.ID)
		if list == nil {
			return errors.New("no list has that name")
		}
		*list = items
	}
	return nil
}

func (r *rules) addMarks(spellings []string, m mark) {
	for _, m.spelling = range spellings {
		row := &r.marks[m.spelling[0]|0x20]
		*row = append(*row, m)
		slices.SortStableFunc(*row, func(a, b mark) int { return len(b.spelling) - len(a.spelling) })
	}
}

func (r *rules) listNamed(id string) *[]string {
	return map[string]*[]string{
		"triggers": &r.triggers, "author-triggers": &r.authorTriggers,
		"author-fields": &r.authorFields, "author-phrases": &r.authorPhrases, "comment-words": &r.commentWords,
		"inline-elements": &r.inlineElements, "block-elements": &r.blockElements,
		"paired-elements": &r.pairedElements, "break-elements": &r.breakElements,
		"schemes": &r.schemes, "domains": &r.domains, "at-signs": &r.atSigns, "dot-signs": &r.dotSigns,
		"suffixes": &r.suffixes, "slot-openers": &r.slotOpeners,
	}[id]
}

// prefixLength returns the length of the first of the prefixes that text starts
// with in any letter case, or 0.
func prefixLength(text []byte, prefixes []string) int {
	for _, prefix := range prefixes {
		if hasPrefixFold(text, prefix) {
			return len(prefix)
		}
	}
	return 0
}

// isOneOf says whether text is one of the words, in any letter case.
func isOneOf(text []byte, words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return len(text) == len(word) && hasPrefixFold(text, word) })
}

// hasPrefixFold compares ASCII letters in any case with prefix, in lower case.
func hasPrefixFold(text []byte, prefix string) bool {
	if len(text) < len(prefix) {
		return false
	}
	for i := range len(prefix) {
		if c := text[i]; c != prefix[i] && (!isLetter(c) || c|0x20 != prefix[i]) {
			return false
		}
	}
	return true
}
