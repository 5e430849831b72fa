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
}

var addresses = sync.OnceValue(func() *addressBook {
	book := &addressBook{pages: map[string]string{}, listed: map[string]string{}}
	for line := range dataLines(addressData) {
		address, value, _ := strings.Cut(line, " ")
		if prefix, ok := strings.CutSuffix(address, "*"); ok {
			book.folders = append(book.folders, [2]string{prefix, value})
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
	for strings.Contains(address, "/") {
		switch ext := path.Ext(address); ext {
		case ".html", ".htm", ".txt", ".php", ".md", ".en", ".aspx", ".mspx", ".shtml", ".svg", ".png", ".pdf", ".json":
			address = strings.TrimSuffix(address, ext)
		default:
			return strings.TrimSuffix(address, "/index")
		}
	}
	return address
}

// speaksOfLicense reports whether a plain address has the look of license terms.
func speaksOfLicense(address string) bool {
	for _, word := range []string{"licen", "eula", "copying", "copyright", "legal", "terms", "gpl"} {
		if strings.Contains(address, word) {
			return true
		}
	}
	return false
}

// lookupAddress returns the license at an address. It uses p's buffers.
func (p *passage) lookupAddress(address string) (statement, bool) {
	if page, part, found := strings.Cut(address, "#"); found && strings.HasSuffix(plainAddress(page), "/licenses") {
		// A page of several licenses, as in example.org/licenses.html#GPL.
		if s, ok := p.lookupFileName("licenses/" + strings.ToLower(part)); ok {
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
	for _, folder := range book.folders {
		rest, ok := strings.CutPrefix(address, folder[0])
		if !ok {
			continue
		}
		if plain, err := url.PathUnescape(rest); err == nil {
			rest = plain
		}
		if entry, ok := spdx.LookupLicense(rest); ok && folder[1] == "" && host != "en.wikipedia.org" {
			return p.lookupName(entry.ID)
		}
		if strings.HasPrefix(host, "img.") { // a badge: the name, then a colour
			rest = strings.ReplaceAll(rest[:max(strings.LastIndexByte(rest, '-'), 0)], "--", "-")
		}
		if s, ok := p.lookupName(strings.TrimSpace(folder[1] + " " + spaceOut(rest))); ok && (host != "en.wikipedia.org" || speaksOfLicense(rest)) {
			return s, true
		}
	}
	if id := book.listed[address]; id != "" {
		return p.lookupName(id)
	}
	return p.lookupFileName(address)
}

// lookupFileName returns the license after which the file at an address is
// named, as in example.org/LICENSE-MIT or example.org/gpl-3.0.
func (p *passage) lookupFileName(address string) (statement, bool) {
	folder, file := path.Split(address)
	host, _, _ := strings.Cut(folder, "/")
	switch entry, isID := spdx.LookupLicense(file); {
	case file == "license-2.0", file == "license" && strings.HasSuffix(host, ".apache.org") && !strings.HasPrefix(host, "svn."):
		return p.lookupName("Apache-2.0") // the name that Apache gives its text, and its projects' pages
	case file == "copying.lesser" || file == "copying.lib":
		return p.lookupName("LGPL")
	case isID && strings.Contains(file, ".") && (strings.Contains(folder, "/blob/") || strings.HasPrefix(host, "raw.")):
		return p.lookupName(entry.ID) // a repository's file that is named by a license's id
	case folder == "" || !speaksOfLicense(path.Base(folder)+file):
		return statement{}, false
	}
	p.parse(strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(spaceOut(file), "copying"), "license"), ".- "))
	if len(p.mentions) != 1 || p.mentions[0].first > 0 || p.mentions[0].end < len(p.tokens)-1 {
		return statement{}, false
	}
	m := &p.mentions[0]
	if k := kin(m.family.stem); !m.solid() && m.version == "" && k != "MIT" && k != "BSD" && k != "Apache" {
		return statement{}, false
	}
	return m.statement(), true
}

// spaceOut makes words of a path: "by-sa/3_0" gives "by-sa 3.0".
func spaceOut(rest string) string {
	b := []byte(rest)
	for i, c := range b {
		if (c == '_' || c == '-') && i > 0 && i+1 < len(b) && isDigit(b[i-1]) && isDigit(b[i+1]) {
			b[i] = '.'
		} else if c == '_' || c == '/' {
			b[i] = ' '
		}
	}
	return string(b)
}

// lookupName returns the license whose id or name s begins with.
func (p *passage) lookupName(s string) (statement, bool) {
	if e, err := spdx.ParseExpression(s); err == nil && !strings.HasPrefix(e.License, "LicenseRef") {
		return statement{license: e, confidence: 95}, true
	}
	p.parse(s)
	if len(p.mentions) == 0 || p.mentions[0].first > 0 && (p.mentions[0].first > 1 || p.token(0).word != "license") {
		return statement{}, false
	}
	if rest := p.token(p.mentions[0].end).word; rest == "faq" || rest == "howto" || rest == "violation" || p.hasWord(0, len(p.tokens), "exception") {
		return statement{}, false
	}
	return p.mentions[0].statement(), true
}

// readLinks records the addresses of licenses.
func (p *passage) readLinks() {
	var scratch passage
	var found []statement
	for _, l := range p.links {
		address := p.text[l.start:l.end]
		s, known := scratch.lookupAddress(address)
		switch {
		case known:
			s.rank, s.method, s.confidence = supporting, spdx.MethodURL, min(s.confidence, 85)
		case p.isLicenseLink(l), len(p.tokens) < 8 && strings.Contains(address, "://") && p.addressSpeaksOfLicense(l):
			s = statement{rank: lastResort, link: true, alone: !p.isLicenseLink(l), open: !slices.ContainsFunc(p.statements, isLicense) && len(p.tokens) > 1, confidence: 40, comment: "The terms are at an address that is not known, and were not read."}
		default:
			continue
		}
		s.start, s.end, s.cited = int(l.start), int(l.end), inTicks(p.text, int(l.start)) && !strings.HasPrefix(p.text[l.end:], ">")
		if found = append(found, s); len(found) > maxListed {
			return
		}
	}
	for _, s := range found {
		p.addAt(s)
	}
}

// isLicenseLink reports whether l is given as the place of the text's license.
func (p *passage) isLicenseLink(l link) bool {
	for i := max(l.next-2, 0); i < l.next; i++ {
		if p.isKey(i) && p.at(int(l.start)-2) != ']' && (i == l.next-1 || isValueGlue(p.token(i+1).word)) {
			return true
		}
	}
	address := plainAddress(p.text[l.start:l.end])
	if l.next == 0 || !speaksOfLicense(address) || strings.HasPrefix(address, "img.") || p.at(int(l.start)-2) == ']' {
		return false
	}
	s := &p.sentences[p.sentenceAt(l.next-1)]
	return s.roles&(points|pointsAway) != 0 || s.roles&grants != 0 && (p.hasWord(s.first, l.next, "under") || p.hasWord(s.first, l.next, "subject")) ||
		p.hasWord(max(l.next-2, 0), l.next, "see") && (strings.HasSuffix(address, "/license") || strings.HasSuffix(address, "/copying"))
}

// addressSpeaksOfLicense reports whether l, or the word after it, does.
func (p *passage) addressSpeaksOfLicense(l link) bool {
	address := plainAddress(p.text[l.start:l.end])
	return speaksOfLicense(address) && !strings.HasPrefix(address, "img.") || p.hasWord(l.next, min(l.next+2, len(p.tokens)), "license")
}
