// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"bytes"
	_ "embed"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
)

//go:embed data/triggers.txt
var triggerData string

var triggers = readTriggers()

// Triggers are the words, in lower case, of which every statement of a license
// has at least one. Only the text around them is read.
var Triggers = triggers.lists["trigger"]

// A signal is how much one trigger suggests a license.
type signal uint8

const (
	noSignal signal = iota
	weakSignal
	strongSignal
)

// A signalRule weighs the triggers that begin with some letters.
type signalRule struct {
	start, then         string
	before, after       []string
	strength            signal
	inCode, word, alone bool
}

type triggerTable struct {
	lists       map[string][]string
	signals     [32][]signalRule // by their first letter
	lineMarks   [256][]string    // by their first byte
	needs       [][]string       // the start of a trigger, and what must be near it
	blocks      []blockComment
	opensBlock  [256]bool
	directives  []string
	ownLines    []string
	reservation string
	claim       string
	macro       string
	macroOffset int // of the trigger in it
	macroValues map[string]string
}

func readTriggers() *triggerTable {
	t := &triggerTable{lists: map[string][]string{}, macroValues: map[string]string{}}
	for line := range dataLines(triggerData) {
		switch fields := phrase.Fields(line); fields[0] {
		case "signal":
			n := fields[1][0] % 32
			t.signals[n] = append(t.signals[n], readSignal(fields[1], fields[2:]))
		case "line-comment":
			for _, mark := range fields[1:] {
				t.lineMarks[mark[0]] = append(t.lineMarks[mark[0]], mark)
			}
		case "block-comment":
			t.blocks = append(t.blocks, blockComment{opener: fields[1], closer: fields[2], inProse: len(fields) > 3})
			t.opensBlock[fields[1][0]] = true
		case "needs":
			t.needs = append(t.needs, fields[1:])
		case "macro":
			t.macro, t.macroOffset = fields[1]+fields[2], len(fields[1])
		case "macro-value":
			t.macroValues[fields[1]] = fields[2]
		default:
			t.lists[fields[0]] = append(t.lists[fields[0]], fields[1:]...)
		}
	}
	t.directives, t.ownLines = t.lists["directive"], t.lists["own-line"]
	t.reservation, t.claim = t.lists["reservation"][0], t.lists["claim"][0]
	return t
}

func readSignal(start string, options []string) signalRule {
	r := signalRule{start: start}
	for _, option := range options {
		switch key, value, _ := strings.Cut(option, "="); key {
		case "strong":
			r.strength = strongSignal
		case "weak":
			r.strength = weakSignal
		case "code":
			r.inCode = true
		case "word":
			r.word = true
		case "alone":
			r.alone = true
		case "before":
			r.before = strings.Split(value, ",")
		case "after":
			r.after = strings.Split(value, ",")
		case "then":
			r.then = value + strings.ToUpper(value)
		}
	}
	return r
}

// byteAt returns text[i], and a line end outside the text.
func byteAt(text []byte, i int) byte {
	if i < 0 || i >= len(text) {
		return '\n'
	}
	return text[i]
}

// signalAt weighs the trigger at offset i by the bytes next to it.
func signalAt(text []byte, i int) signal {
	if !isLetter(byteAt(text, i)) {
		i = min(i+1, len(text))
	}
	start, end := i, i
	for i-start < 24 && isLetter(byteAt(text, start-1)) {
		start--
	}
	for end-i < 24 && isLetter(byteAt(text, end)) {
		end++
	}
	inIdentifier := byteAt(text, start-1) == '_' || byteAt(text, end) == '_'
	rules := triggers.signals[byteAt(text, i)%32]
	for n := range rules {
		r := &rules[n]
		if !hasPrefixFold(text[i:end], r.start) {
			continue
		}
		passes := r.inCode && (end-i <= len(r.start)+2 || byteAt(text, end) != '_')
		if inIdentifier && !passes || !r.allows(text, start, i, end) {
			return noSignal
		}
		return r.strength
	}
	if inIdentifier {
		return noSignal
	}
	return weakSignal
}

// lacksCompany reports whether the trigger at offset i lacks what it needs near it
// outside the places where a file states its terms.
func lacksCompany(text []byte, i int) bool {
	const reach = 80
	for _, need := range triggers.needs {
		if !hasPrefixFold(text[i:], need[0]) {
			continue
		}
		var buffer [2 * reach]byte
		near := append(buffer[:0], text[max(i-reach, 0):min(i+reach, len(text))]...)
		for n, c := range near {
			near[n] = c | 0x20
			if c == '\n' {
				near[n] = ' '
			}
		}
		return !slices.ContainsFunc(need[1:], func(word string) bool { return bytes.Contains(near, []byte(word)) })
	}
	return false
}

// allows tests the trigger at i, in the word from start up to end.
func (r *signalRule) allows(text []byte, start, i, end int) bool {
	switch {
	case r.word && start < i, r.alone && (isDigit(byteAt(text, i-1)) || isDigit(byteAt(text, end+1))):
		return false
	case r.then != "" && len(bytes.TrimRight(text[i:end], r.then)) > len(r.start):
		return false
	case r.after != nil && !consistsOf(text[start:i], r.after):
		return false
	}
	return r.before == nil || beginsWith(text[end:min(end+100, len(text))], r.before)
}

// consistsOf reports whether letters is some of parts in a row.
func consistsOf(letters []byte, parts []string) bool {
	for len(letters) > 0 {
		n := slices.IndexFunc(parts, func(part string) bool { return hasPrefixFold(letters, part) })
		if n < 0 {
			return false
		}
		letters = letters[len(parts[n]):]
	}
	return true
}

// beginsWith reports whether the first word of text, perhaps on its next line, is one of words.
func beginsWith(text []byte, words []string) bool {
	for len(text) > 0 && !isLetter(text[0]) {
		text = text[1:]
	}
	return slices.ContainsFunc(words, func(word string) bool { return hasPrefixFold(text, word) && !isLetter(byteAt(text, len(word))) })
}

func hasPrefixFold(b []byte, lower string) bool {
	if len(b) < len(lower) {
		return false
	}
	for i := range len(lower) {
		if b[i]|0x20 != lower[i]|0x20 {
			return false
		}
	}
	return true
}
