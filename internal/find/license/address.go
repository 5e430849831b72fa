// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	_ "embed"
	"net/url"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

//go:embed data/addresses.txt
var addressData string

type addressBook struct {
	pages   map[string]string // from an address to a name or an expression
	listed  map[string]string // the same from the SPDX list; "" where licenses share an address
	folders [][2]string       // a prefix, and the words to put before what follows it
	files   [][3]string       // the end of a host, a file's name, and its license
}

var addresses = sync.OnceValue(func() *addressBook {
	book := &addressBook{pages: map[string]string{}, listed: map[string]string{}}
	for line := range dataLines(addressData) {
		address, value, _ := strings.Cut(line, " ")
		if prefix, ok := strings.CutSuffix(address, "*"); ok {
			book.folders = append(book.folders, [2]string{prefix, value})
		} else if rest, ok := strings.CutPrefix(address, "*"); ok {
			host, file, _ := strings.Cut(rest, "/")
			book.files = append(book.files, [3]string{host, file, value})
		} else {
			book.pages[address] = value
		}
	}
	for address, id := range match.URLs() {
		// The list also cites source files and home pages in which a license was seen.
		if _, ok := spdx.LookupLicense(id); !ok || strings.Contains(address, "#") {
			continue
		}
		if address = plainAddress(address); speaksOfLicense(address) {
			if other, shared := book.listed[address]; shared && other != id {
				id = ""
			}
			book.listed[address] = id
		}
	}
	return book
})

// plainAddress drops the parts of an address that vary without changing its meaning.
func plainAddress(address string) string {
	address = strings.ToLower(address)
	if _, rest, ok := strings.Cut(address, "://"); ok {
		address = rest
	}
	if n := strings.IndexAny(address, "?#"); n >= 0 {
		address = address[:n]
	}
	address = strings.TrimSuffix(strings.TrimPrefix(address, "www."), "/")
	for shorter := true; shorter && strings.Contains(address, "/"); {
		shorter = false
		for _, ending := range loadGrammar().list.pageEndings {
			if rest, ok := strings.CutSuffix(address, ending); ok {
				address, shorter = rest, true
			}
		}
	}
	return address
}

// speaksOfLicense reports whether a plain address, or a part of one, has a word of license terms.
func speaksOfLicense(address string) bool {
	return anyOf(address, strings.Contains, loadGrammar().list.legalParts)
}

// isLegalAddress reports whether a plain address has the look of license terms.
func isLegalAddress(address string) bool {
	return speaksOfLicense(address) && !anyOf(address, strings.HasPrefix, loadGrammar().list.badgeHosts)
}

// lookupAddress returns the license at an address. It uses p's buffers.
func (p *passage) lookupAddress(address string) (statement, bool) {
	p.grammar = loadGrammar()
	if page, part, found := strings.Cut(address, "#"); found && speaksOfLicense(path.Base(plainAddress(page))) {
		// A page of several licenses, each with its anchor.
		if s, ok := p.lookupFileName(path.Base(plainAddress(page)) + "/" + strings.ToLower(part)); ok {
			return s, true
		}
	}
	book := addresses()
	address = plainAddress(address)
	host, _, _ := strings.Cut(address, "/")
	_, domain, _ := strings.Cut(host, ".")
	for _, key := range []string{address, host, domain} {
		if value := book.pages[key]; value != "" {
			return p.lookupName(value)
		}
	}
	onAnything := slices.Contains(p.list.encyclopediaHosts, host)
	for _, folder := range book.folders {
		rest, ok := strings.CutPrefix(address, folder[0])
		if !ok {
			continue
		}
		if plain, err := url.PathUnescape(rest); err == nil {
			rest = plain
		}
		if entry, ok := spdx.LookupLicense(rest); ok && folder[1] == "" && !onAnything {
			return p.lookupName(entry.ID)
		}
		if anyOf(host, strings.HasPrefix, p.list.badgeHosts) { // a badge: the name, then a colour
			rest = strings.ReplaceAll(rest[:max(strings.LastIndexByte(rest, '-'), 0)], "--", "-")
		}
		if s, ok := p.lookupName(strings.TrimSpace(folder[1] + " " + spaceOut(rest))); ok && (!onAnything || speaksOfLicense(rest)) {
			return s, true
		}
	}
	if id := book.listed[address]; id != "" {
		return p.lookupName(id)
	}
	return p.lookupFileName(address)
}

// lookupFileName returns the license after which the file at an address is named.
func (p *passage) lookupFileName(address string) (statement, bool) {
	folder, file := path.Split(address)
	host, _, _ := strings.Cut(folder, "/")
	for _, known := range addresses().files {
		if file == known[1] && strings.HasSuffix(host, known[0]) {
			return p.lookupName(known[2])
		}
	}
	if entry, isID := spdx.LookupLicense(file); isID && strings.Contains(file, ".") && anyOf(folder, strings.Contains, p.list.repositoryParts) {
		return p.lookupName(entry.ID)
	}
	if folder == "" || !speaksOfLicense(path.Base(folder)+file) {
		return statement{}, false
	}
	p.parse(spaceOut(file))
	m := p.leadingMention()
	if m == nil || len(p.mentions) > 1 || m.End < p.Len() {
		return statement{}, false
	}
	return p.statementOf(m), m.Is(p.kind.solid|p.kind.versioned) || slices.Contains(relations().short, kin(m.family.stem))
}

// leadingMention returns the name with which the passage begins, after any word such as "license".
func (p *passage) leadingMention() *mention {
	if len(p.mentions) == 0 {
		return nil
	}
	if m := &p.mentions[0]; m.First == 0 || m.First == 1 && p.Token(0).In(p.word.licenseFile) {
		return m
	}
	return nil
}

// spaceOut makes words of a path: "by-sa/3_0" gives "by-sa 3.0".
func spaceOut(rest string) string {
	b := []byte(rest)
	for i, c := range b {
		betweenDigits := isDigit(byteAt(b, i-1)) && isDigit(byteAt(b, i+1))
		if betweenDigits && (c == '_' || c == '-') {
			b[i] = '.'
		} else if c == '_' || c == '/' {
			b[i] = ' '
		}
	}
	return string(b)
}

// lookupName returns the license whose id or name s begins with.
func (p *passage) lookupName(s string) (statement, bool) {
	if e, err := spdx.ParseExpression(s); err == nil && isAllListed(e) {
		return statement{license: e, confidence: 95}, true
	}
	p.parse(s)
	m := p.leadingMention()
	if m == nil || p.Holds(0, p.Len(), p.word.about) {
		return statement{}, false
	}
	return p.statementOf(m), true
}
