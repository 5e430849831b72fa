// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Rule is one way to tell a library or its version.
type Rule struct {
	Library *Library
	// Rank is its place in the row. The first rule that gives a version decides it.
	Rank int
	// OnlyVersion marks a rule whose file does not show a copy by itself.
	OnlyVersion bool

	// macros hold the parts of the version. With divisors, one macro holds them all.
	macros   []string
	divisors []uint64
	// text is the expression of a rule without macros.
	text func() *expression
}

func (l *Library) addRule(how string) *Rule {
	r := &Rule{Library: l, Rank: len(l.rules)}
	l.rules = append(l.rules, r)
	kind, rest, _ := strings.Cut(how, " ")
	switch kind {
	case "define":
		r.macros = expand(rest)
	case "number":
		fields := strings.Fields(rest)
		r.macros = fields[:1]
		for _, field := range fields[1:] {
			divisor, _ := strconv.ParseUint(field, 0, 64)
			r.divisors = append(r.divisors, divisor)
		}
	case "text":
		r.text = sync.OnceValue(func() *expression { return compile(rest) })
	case "banner":
		r.text = sync.OnceValue(func() *expression { return compile(`(?m)^(?:` + rest + `)`) })
	default:
		panic("library " + l.Name + ": unknown rule " + how)
	}
	return r
}

// expand makes "A_X" and "A_Y" of "A_{X,Y}".
func expand(names string) (all []string) {
	before, rest, _ := strings.Cut(names, "{")
	choices, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		all = append(all, before+choice+after)
	}
	return all
}

// expression is a regular expression, with texts of which every match holds one.
// Looking for those is some hundred times as fast as matching.
type expression struct {
	needs  [][]byte
	regexp func() *regexp.Regexp
}

func compile(expr string) *expression {
	e := &expression{regexp: pattern(strings.ReplaceAll(expr, "<v>", "("+versionPattern+")"))}
	if parsed, err := syntax.Parse(strings.ReplaceAll(expr, "<v>", "."), syntax.Perl); err == nil {
		e.needs = needsOf(parsed)
	}
	return e
}

func needsOf(re *syntax.Regexp) (needs [][]byte) {
	switch re.Op {
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase == 0 {
			return [][]byte{[]byte(string(re.Rune))}
		}
	case syntax.OpCapture:
		return needsOf(re.Sub[0])
	case syntax.OpConcat:
		for _, sub := range re.Sub {
			if own := needsOf(sub); shortest(own) > shortest(needs) {
				needs = own
			}
		}
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			own := needsOf(sub)
			if own == nil {
				return nil
			}
			needs = append(needs, own...)
		}
	default:
	}
	return needs
}

func shortest(texts [][]byte) int {
	if texts == nil {
		return 0
	}
	return len(slices.MinFunc(texts, func(a, b []byte) int { return len(a) - len(b) }))
}

// match returns the place of the first match in a text, and its groups as a version.
func (e *expression) match(text []byte) (start, end int, version string, ok bool) {
	m := e.regexp().FindSubmatchIndex(text)
	if m == nil {
		return 0, 0, "", false
	}
	var parts []string
	for i := 2; i < len(m); i += 2 {
		if m[i] >= 0 {
			parts = append(parts, string(text[m[i]:m[i+1]]))
		}
	}
	return m[0], m[1], unlessZero(strings.Join(parts, ".")), true
}

// reading is a rule at work on one file.
type reading struct {
	place
	// values are those of the rule's macros, as far as they were seen.
	values []string
	mark   Mark
	isDone bool
}

// maxTries bounds the places in one window at which an expression is tried.
const maxTries = 200

func (r *reading) search(w window) {
	switch {
	case r.isDone:
	case r.rule.text != nil:
		r.searchText(w)
	default:
		r.searchMacros(w)
	}
}

func (r *reading) searchText(w window) {
	e := r.rule.text()
	for _, need := range e.needs {
		tries := 0
		for at := range w.all(need) {
			from, to := max(0, at-reach), min(len(w.text), at+reach)
			start, end, version, ok := e.match(w.text[from:to])
			// A match that runs to the end of the piece may have half a version.
			if ok && (from+end < to || to == len(w.text)) {
				r.mark.Version, r.mark.Line = version, w.lineAt(from+start)
				r.isDone = true
				return
			}
			if tries++; tries == maxTries {
				break
			}
		}
	}
}

func (r *reading) searchMacros(w window) {
	if r.values == nil {
		r.values = make([]string, len(r.rule.macros))
	}
	for i, macro := range r.rule.macros {
		if r.values[i] != "" {
			continue
		}
		for at := range w.all([]byte(macro)) {
			if name, value := definition(w.lineAround(at)); name == macro {
				r.values[i] = value
				if i == 0 {
					r.mark.Line = w.lineAt(at)
				}
				break
			}
		}
	}
	if r.isDone = !slices.Contains(r.values, ""); r.isDone {
		r.mark.Version = r.rule.versionOf(r.values)
	}
}

// definitionLine matches a macro or a constant whose value is a number, a quoted
// version or a build's placeholder. A header that imitates a library defines the
// library's macro as one of its own, and so does not match.
var definitionLine = pattern(`^\s*(?:#\s*(?:cmake)?define\s+(\w+)\s+|(?:(?:static|inline|const|constexpr|unsigned|int)\s+)*(\w+)\s*=\s*)` +
	`\(?\s*"?((?:[vV]?\d|@|\$\{)[^\s"),;/]*)`)

func definition(line []byte) (name, value string) {
	if !bytes.Contains(line, []byte("define")) && bytes.IndexByte(line, '=') < 0 {
		return "", ""
	}
	if m := definitionLine().FindSubmatch(line); m != nil {
		return string(m[1]) + string(m[2]), string(m[3])
	}
	return "", ""
}

// versionOf returns the version that the values of a rule's macros give, or "".
func (r *Rule) versionOf(values []string) string {
	switch {
	case r.divisors != nil:
		number, err := strconv.ParseUint(strings.TrimRight(values[0], "uUlL"), 0, 64)
		if err != nil {
			return ""
		}
		var parts []string
		for _, divisor := range r.divisors {
			parts = append(parts, strconv.FormatUint(number/divisor, 10))
			number %= divisor
		}
		return joinParts(parts)
	case len(values) == 1:
		return versionAt(values[0])
	}
	return joinParts(values)
}

// joinParts returns the version whose parts are given, or "" if one is no number.
func joinParts(parts []string) string {
	numbers := make([]string, len(parts))
	for i, part := range parts {
		numbers[i] = strings.TrimRight(part, "uUlL")
		if numbers[i] == "" || strings.Trim(numbers[i], digits) != "" {
			return ""
		}
	}
	return versionAt(strings.Join(numbers, "."))
}
