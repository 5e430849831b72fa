// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package library finds the marks by which a file says which library it is a
// part of: a version macro, a banner, a build file's project.
//
// The known libraries are rows in data/, whose README has their form. A row's
// rules leave a [Mark]. What any file says of itself in one of the usual forms
// is a [Claim]. Neither says that the file is a copy: package bundled decides
// that, from where it lies.
package library

import (
	"cmp"
	"embed"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

//go:embed data/*.txt
var data embed.FS

// Extent says how much of its folder a copy of a library takes up.
type Extent uint8

// The extents.
const (
	// Tree is a library of many files, which mostly has a folder to itself.
	Tree Extent = iota
	// Few is a library of some files that are named after it.
	Few
	// One is a part of a collection, and never fills a folder of another name.
	One
	// Web is a script or a style sheet, which is copied as it was built.
	Web
)

var extents = map[string]Extent{"tree": Tree, "few": Few, "one": One, "web": Web}

// Library is a row of the table.
type Library struct {
	Name   string
	Extent Extent
	// Aliases are other names that its folder or package may have.
	Aliases []string
	// Home is its home page, and Supplier is written as in SPDX.
	Home, Supplier string
	// CPE is "vendor:product", or "".
	CPE string
	// NPM is its name in that registry, or "".
	NPM string
	// ForkOf names the libraries whose marks it bears too.
	ForkOf []string

	files    []string
	licenses []string
	rules    []*Rule
}

// Named returns the row that has exactly this name, or nil.
func Named(name string) *Library {
	for _, l := range known().libraries {
		if l.Name == name {
			return l
		}
	}
	return nil
}

// UsualLicense returns the license that a version is known to have, or "".
func (l *Library) UsualLicense(version string) string {
	for _, line := range l.licenses {
		license, last, hasLast := strings.Cut(line, " before ")
		license, first, hasFirst := strings.Cut(license, " from ")
		switch {
		case version == "" && (hasFirst || hasLast):
		case hasFirst && compareVersions(version, first) < 0:
		case hasLast && compareVersions(version, last) >= 0:
		default:
			return license
		}
	}
	return ""
}

func compareVersions(a, b string) int {
	number := func(part string) int {
		n, _ := strconv.Atoi(part[:len(part)-len(strings.TrimLeft(part, digits))])
		return n
	}
	return slices.CompareFunc(strings.Split(a, "."), strings.Split(b, "."), func(x, y string) int {
		return cmp.Compare(number(x), number(y))
	})
}

// Lists reports whether the row names a file, by its base name, as one of the library's.
func (l *Library) Lists(base string) bool {
	return slices.ContainsFunc(l.files, func(pattern string) bool { return matches(pattern, strings.ToLower(base)) })
}

// IsCalled reports whether a name is the library's, in any of its spellings.
func (l *Library) IsCalled(name string) bool {
	key := Key(name)
	return slices.ContainsFunc(l.names(), func(own string) bool { return Key(own) == key })
}

// IsNamedIn reports whether a folder is named after the library, as cmzlib and zlib-src are.
func (l *Library) IsNamedIn(folder string) bool {
	return slices.ContainsFunc(l.names(), func(own string) bool { return Mentions(folder, own) })
}

func (l *Library) names() []string { return append([]string{l.Name}, l.Aliases...) }

func matches(pattern, base string) bool {
	ok, _ := path.Match(pattern, base)
	return ok
}

// keyBytes is how much of a name's start or end finds its rules.
const keyBytes = 4

// table has the rules by the names of the files that they read, so that a file
// which no rule reads costs two look-ups.
type table struct {
	keys      keyFilter // of byEnd and byStart
	libraries []*Library
	// byEnd goes by the end of a name's stem, and byStart serves the patterns
	// that leave the end open.
	byEnd, byStart map[string][]place
	banners        []*Rule
}

// place is one of the paths at which a rule's file may lie.
type place struct {
	rule *Rule
	// folder is where it lies in the library's own release, and pattern matches its base name.
	folder, pattern string
}

var known = sync.OnceValue(func() *table {
	t := &table{byEnd: map[string][]place{}, byStart: map[string][]place{}}
	for _, entry := range entries() {
		t.add(entry)
	}
	return t
})

func entries() (all []ruledata.Entry) {
	files, _ := data.ReadDir("data")
	for _, file := range files {
		text, _ := data.ReadFile("data/" + file.Name())
		all = append(all, ruledata.Read(string(text))...)
	}
	return all
}

// add reads a row. The table is a part of the program, so a fault in it panics.
func (t *table) add(entry ruledata.Entry) {
	extent, ok := extents[entry.Kind]
	if !ok {
		panic("library " + entry.ID + ": unknown extent " + entry.Kind)
	}
	l := &Library{Name: entry.ID, Extent: extent, Aliases: entry.Options}
	t.libraries = append(t.libraries, l)
	for _, line := range entry.Lines {
		key, value, _ := strings.Cut(line, ": ")
		switch key {
		case "home":
			l.Home = value
		case "supplier":
			l.Supplier = value
		case "cpe":
			l.CPE = value
		case "npm":
			l.NPM = value
		case "license":
			l.licenses = append(l.licenses, value)
		case "files":
			l.files = append(l.files, strings.Fields(strings.ToLower(value))...)
		case "fork of":
			l.ForkOf = strings.Fields(value)
		case "banner":
			t.banners = append(t.banners, l.addRule("banner "+value))
		case "mark", "version":
			paths, how, _ := strings.Cut(value, " ")
			rule := l.addRule(how)
			rule.OnlyVersion = key == "version"
			t.index(rule, paths)
		default:
			panic("library " + l.Name + ": unknown line " + line)
		}
	}
}

func (t *table) index(rule *Rule, paths string) {
	for name := range strings.SplitSeq(strings.ToLower(paths), ",") {
		folder, pattern := path.Split(name)
		index, key := t.byEnd, endOf(pattern)
		if strings.Contains(key, "*") {
			index, key = t.byStart, startOf(pattern)
		}
		if strings.Contains(key, "*") {
			panic("library " + rule.Library.Name + ": " + pattern + " must start or end with four letters")
		}
		index[key] = append(index[key], place{rule, folder, pattern})
		t.keys.add([]byte(key))
	}
}

// keyFilter has a bit for the hash of each key. It spares most names the look-ups.
type keyFilter [256]uint64

func hashOfKey(key []byte) (hash uint32) {
	for _, c := range key {
		hash = (hash + uint32(c)) * 0x9e3779b1
	}
	return hash >> 18
}

func (f *keyFilter) add(key []byte) {
	hash := hashOfKey(key)
	f[hash/64] |= 1 << (hash % 64)
}

func (f *keyFilter) mayHave(key []byte) bool {
	hash := hashOfKey(key)
	return f[hash/64]&(1<<(hash%64)) != 0
}

func startOf[T string | []byte](base T) T { return base[:min(len(base), keyBytes)] }

func endOf[T string | []byte](base T) T {
	for dot := len(base) - 1; dot > 0; dot-- {
		if base[dot] == '.' {
			base = base[:dot]
			break
		}
	}
	return base[max(0, len(base)-keyBytes):]
}

// placesOf returns the rules that read a file. It allocates only for such a file.
func (t *table) placesOf(base string) (found []place) {
	var buffer [96]byte
	if len(base) > len(buffer) {
		return nil
	}
	lower := buffer[:len(base)]
	for i := range lower {
		lower[i] = toLower(base[i])
	}
	if !t.keys.mayHave(endOf(lower)) && !t.keys.mayHave(startOf(lower)) {
		return nil
	}
	for _, candidates := range [...][]place{t.byEnd[string(endOf(lower))], t.byStart[string(startOf(lower))]} {
		for _, p := range candidates {
			if p.matches(lower) && !slices.ContainsFunc(found, func(other place) bool { return other.rule == p.rule }) {
				found = append(found, p)
			}
		}
	}
	return found
}

// matches compares a base name in lower case with a pattern, which has at most one "*".
func (p place) matches(base []byte) bool {
	start, end, isOpen := strings.Cut(p.pattern, "*")
	if !isOpen {
		return string(base) == start
	}
	return len(base) >= len(start)+len(end) && string(base[:len(start)]) == start && string(base[len(base)-len(end):]) == end
}
