// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package reuse

import (
	"slices"
	"strings"
)

// A stranger's file may hold any patterns, and each file of the tree is tried
// against them. Plain names are therefore looked up, a pattern is tried only on
// the files of the folder that it starts with, and the rest is bounded.
const (
	maxPatternsPerFolder = 1000
	maxWildcards         = 16
)

// table holds the patterns of one file. The last one that matches decides.
type table struct {
	count    int
	names    map[string]rule
	byFolder map[string][]rule
}

type rule struct {
	pattern    pattern
	order      int
	annotation *annotation
}

func (r *reader) add(p pattern, a *annotation) {
	t := r.table
	if t.count++; t.names == nil {
		t.names, t.byFolder = map[string]rule{}, map[string][]rule{}
	}
	start := p[0].literal
	folder := start[:strings.LastIndexByte(start, '/')+1]
	switch {
	case len(p) == 1:
		t.names[start] = rule{p, t.count, a}
	case len(p) > maxWildcards+1:
		r.warnf("a pattern with more than %d wildcards is not applied", maxWildcards)
	case len(t.byFolder[folder]) == maxPatternsPerFolder:
		r.warnf("only the first %d patterns with wildcards for one folder are applied", maxPatternsPerFolder)
	default:
		t.byFolder[folder] = append(t.byFolder[folder], rule{p, t.count, a})
	}
}

// find returns the annotation for a name, or nil. With named, a pattern counts
// only if it starts by naming something.
func (t *table) find(name string, named bool) *annotation {
	best := t.names[name]
	for end := 0; ; {
		for _, r := range slices.Backward(t.byFolder[name[:end]]) {
			if r.order < best.order {
				break
			}
			if (!named || r.pattern[0].literal != "") && r.pattern.matches(name) {
				best = r
			}
		}
		slash := strings.IndexByte(name[end:], '/')
		if slash < 0 {
			return best.annotation
		}
		end += slash + 1
	}
}

type wildcard uint8

const (
	noWildcard wildcard = iota
	inName              // "*" of REUSE.toml: any bytes but "/"
	anything            // "**" of REUSE.toml, "*" of dep5
	folders             // "**/" of REUSE.toml: no or some whole folders
	character           // "?" of dep5
)

// pattern is a run of steps, of which only the first has no wildcard.
type pattern []step

type step struct {
	wildcard wildcard
	literal  string
}

func compile(s string, dep5 bool) pattern {
	s = strings.TrimPrefix(s, "./")
	p := pattern{{}}
	var literal []byte
	next := func(w wildcard) {
		p[len(p)-1].literal, literal = string(literal), nil
		p = append(p, step{wildcard: w})
	}
	for i := 0; i < len(s); i++ {
		switch c := s[i]; {
		case c == '\\' && i+1 < len(s):
			i++
			literal = append(literal, s[i])
		case c == '?' && dep5:
			next(character)
		case c == '*':
			rest := strings.TrimLeft(s[i:], "*")
			stars := len(s) - i - len(rest)
			switch i += stars - 1; {
			case !dep5 && stars == 1:
				next(inName)
			case !dep5 && strings.HasPrefix(rest, "/"):
				next(folders)
				i++
			default:
				next(anything)
			}
		default:
			literal = append(literal, c)
		}
	}
	p[len(p)-1].literal = string(literal)
	return p
}

// matches follows all the places where the steps so far can end at once, so it
// never backtracks.
func (p pattern) matches(name string) bool {
	if !strings.HasPrefix(name, p[0].literal) || !strings.HasSuffix(name, p[len(p)-1].literal) {
		return false
	}
	var buffer [256]bool
	ends := slices.Grow(buffer[:0], len(name)+1)[:len(name)+1]
	ends[len(p[0].literal)] = true
	for _, s := range p[1:] {
		open := false // whether the wildcard can have started before i
		for i := range ends {
			started := ends[i]
			inCharacter := i < len(name) && name[i]&0xc0 == 0x80
			switch s.wildcard {
			case folders:
				ends[i] = started || open && name[i-1] == '/'
				open = open || started
			case character:
				ends[i] = open && !inCharacter
				open = started || open && inCharacter
			default:
				ends[i] = started || open
				open = ends[i] && (s.wildcard == anything || i < len(name) && name[i] != '/')
			}
		}
		for i := len(name); i >= 0; i-- {
			start := i - len(s.literal)
			ends[i] = start >= 0 && ends[start] && name[start:i] == s.literal
		}
	}
	return ends[len(name)]
}
