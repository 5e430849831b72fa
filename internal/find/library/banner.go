// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/trigger"
)

const (
	// leadBytes is how far into a file its leading comments may start. A module's
	// wrapper often comes first.
	leadBytes = 1536
	// sourceBannerBytes is how far into a C file a banner must give its version.
	sourceBannerBytes = 400
	// titleLines is how far into a comment a banner may start. Further down, a
	// name and a version are more often those of a library that the file needs.
	titleLines = 4
)

// Comment is the place of a banner.
type Comment struct {
	// LastLine is the line on which it ends.
	LastLine int
	// Leads says that no code comes before it.
	Leads bool
}

// readLeadingComments reads every comment at the top of a file.
func (f *finder) readLeadingComments(head []byte) {
	w := window{text: head}
	hasClaim := false
	f.lead = -1
	mayBeSigned := f.language == Script && containsAny(head, copyrightSigns)
	if !mayBeSigned && !hasVersion(head) && !containsAny(head, keptSigns) {
		return
	}
	end := 0 // of the comments that no code comes before, or -1 after code
	lead := head[:max(0, min(len(head)-1, leadBytes))]
	for at := 0; at < len(lead); at++ {
		slash := bytes.IndexByte(lead[at:], '/')
		if slash < 0 {
			break
		}
		at += slash
		if !startsComment(head, at) {
			continue
		}
		comment := commentAt(head, at)
		if end >= 0 && (len(bytes.Trim(head[end:at], " \n")) == 0 || isPreamble().Match(head[end:at])) {
			f.lead = at
			end = at + len(comment)
			f.isSigned = f.isSigned || (mayBeSigned && containsAny(comment, copyrightSigns))
		} else {
			end = -1
		}
		if hasVersion(comment) || containsAny(comment, keptSigns) {
			text := plainText(comment)
			isKnown := f.language == Script && f.readBanner(w, at, comment, text)
			if !isKnown && !hasClaim {
				hasClaim = f.readClaim(text, w.lineAt(at), at == f.lead)
			}
		}
		at += len(comment) - 1
	}
}

func (f *finder) readClaim(text []byte, line int, leads bool) bool {
	claim, ok := bannerClaim(f.name, text)
	if ok {
		claim.Line = line
		claim.Leads = leads
		f.claims = append(f.claims, claim)
	}
	return ok
}

// isPreamble matches what may stand before a file's banner.
var isPreamble = pattern(`^(?:\s|;|@charset [^;]*|["']use strict["']|!?\(?function ?\(\) ?\{)*$`)

// startsComment reports whether the slash at an offset does.
func startsComment(text []byte, at int) bool {
	return text[at+1] == '*' || (text[at+1] == '/' && (at == 0 || text[at-1] != ':'))
}

// keptSigns mark the comments that minifiers keep, and so the banners in a bundle.
var (
	keptSigns  = []string{"/*!", "//! ", "@license"}
	keptSearch = sync.OnceValue(func() *trigger.Set { return trigger.New(keptSigns) })
)

var copyrightSigns = []string{"opyright", "(c)", "(C)", "©"}

func containsAny[T string | []byte](text []byte, signs []T) bool {
	return slices.ContainsFunc(signs, func(sign T) bool { return bytes.Contains(text, []byte(sign)) })
}

// readKeptComments reads the banners that lie further down.
func (f *finder) readKeptComments(w window) {
	const lookBack = 16 // from "@license" to the start of its comment
	hits := keptSearch().Find(w.text, nil)
	for _, sign := range keptSigns {
		tries := 0
		for _, hit := range hits {
			at := int(hit.Offset)
			if at < w.from || at >= w.to || !bytes.HasPrefix(w.text[at:], []byte(sign)) {
				continue
			}
			if sign[0] != '/' {
				from := max(0, at-lookBack)
				start := bytes.LastIndex(w.text[from:at], []byte("/*"))
				if start < 0 {
					continue
				}
				at = from + start
			}
			if comment := commentAt(w.text, at); w.offset+int64(at) >= leadBytes && hasVersion(comment) {
				f.readBanner(w, at, comment, plainText(comment))
				tries++
			}
			if tries == maxTries {
				break
			}
		}
	}
}

// commentAt returns up to [reach] bytes of a block comment, or of a run of line comments.
func commentAt(text []byte, at int) []byte {
	text = text[at:min(len(text), at+reach)]
	if text[1] == '*' {
		if end := bytes.Index(text[2:], []byte("*/")); end >= 0 {
			return text[:end+len("/**/")]
		}
		return text
	}
	end := 0
	for line := range bytes.Lines(text) {
		if !bytes.HasPrefix(bytes.TrimLeft(line, " \t"), []byte("//")) {
			break
		}
		end += len(line)
	}
	return text[:end]
}

// plainText returns the lines of a comment that say something, without its marks.
func plainText(comment []byte) []byte {
	var text []byte
	for line := range bytes.Lines(comment) {
		line = bytes.Trim(line, "/*!=-#| \t\r\n")
		for _, tag := range [...]string{"@license", "@preserve"} {
			line = bytes.TrimLeft(bytes.TrimPrefix(line, []byte(tag)), " \t")
		}
		if len(line) > 0 {
			text = append(append(text, line...), '\n')
		}
	}
	return text
}

// hasVersion reports whether a text has two numbers with a dot between them, that
// stand as a word or after a "v". The "2.0" of "GPL-2.0" does not.
func hasVersion(text []byte) bool {
	for at := 1; at < len(text)-1; at++ {
		next := bytes.IndexByte(text[at:len(text)-1], '.')
		if next < 0 {
			break
		}
		at += next
		start := at
		for start > 0 && isDigit(text[start-1]) {
			start--
		}
		if start < at && start > 0 && isDigit(text[at+1]) && strings.IndexByte(" \tvV@", text[start-1]) >= 0 {
			return true
		}
	}
	return false
}

// orLater follows the version of a library that a file needs.
var orLater = pattern(`^(?:\+(?:[\s,.)]|$)|\.x| ?(?i:or|and) (?i:later|higher|newer|above|greater|up)| (?i:is )?(?i:required))`)

// readBanner tries the table's banners on a comment, and reports whether one holds.
func (f *finder) readBanner(w window, at int, comment, text []byte) bool {
	for _, rule := range known().banners {
		e := rule.text()
		if !containsAny(text, e.needs) {
			continue
		}
		start, end, version, ok := e.match(text)
		if !ok || bytes.Count(text[:start], []byte{'\n'}) >= titleLines || orLater().Match(text[end:]) || listsNeeds(text[:start]) {
			continue
		}
		isRepeat := slices.ContainsFunc(f.banners, func(m Mark) bool { return m.Library == rule.Library && m.Version == version })
		if !isRepeat && len(f.banners) < maxMarks {
			line := w.lineAt(at)
			place := &Comment{LastLine: line + bytes.Count(bytes.TrimSpace(comment), []byte{'\n'}), Leads: at == f.lead && w.offset == 0}
			f.banners = append(f.banners, Mark{Rule: rule, Version: version, Line: line, Banner: place})
		}
		return true
	}
	return false
}

var needsHeading = pattern(`(?i)\b(?:requires?|depends|dependenc\w+|based on|tested \w+|for|from|with):?\n`)

func listsNeeds(before []byte) bool { return needsHeading().Match(before) }

var (
	// titleLine is a name of up to four words, perhaps a description, and a version.
	titleLine = pattern(`^(@?[A-Za-z][\w./+-]*(?: [A-Za-z][\w.+-]*){0,3}?)(?:(?:,|:| -+| \|)? +\(?(?:[vV](?:ersion:?|er\.?|\.)? ?)?|@| - [^\d]{1,80} v)(` +
		versionPattern + `)(?:$|[\s,;:)|+-]|\.\s|\.$)`)
	versionLine = pattern(`^(?i:@version:?|version ?:) +v?(` + versionPattern + `)(?:$|[\s,;(+-])`)
	// notATitle is in a line whose version is that of a license, a tool or a standard.
	notATitle = pattern(`(?i)\b(?:licen[sc]\w*|[al]?gpl|mpl|apache|copyright|version|generated|compiled|created|built|requires?|` +
		`based|since|for|from|by|with|in|of|to|the|is|see|section|rfc|eslint|revision)\b`)
)

// bannerClaim reads a banner that the table lacks. A name of several words, or
// one whose version is on a later line, counts only if the file is named after it.
func bannerClaim(file string, text []byte) (Claim, bool) {
	lines := strings.Split(string(text), "\n")
	// Few lines have a version, so the others are spared the expressions.
	if !slices.ContainsFunc(lines[:min(len(lines), titleLines)], hasDottedNumber) && !slices.ContainsFunc(lines, isVersionLine) {
		return Claim{}, false
	}
	stem := Stem(file)
	isFileName := func(title string) bool { return len(stem) > 1 && Mentions(title, strings.TrimPrefix(stem, "jquery.")) }
	for i, line := range lines[:min(len(lines), titleLines)] {
		if !hasDottedNumber(line) {
			continue
		}
		if m := titleLine().FindStringSubmatch(line); m != nil && !notATitle().MatchString(m[1]) {
			switch title := m[1]; {
			case Key(Stem(title)) == Key(stem) || (strings.Contains(title, " ") && isFileName(title)):
				return Claim{Form: Banner, Name: stem, Version: m[2]}, true
			case i == 0 && !strings.Contains(title, " "):
				return Claim{Form: Banner, Name: title, Version: m[2]}, true
			}
		}
	}
	for _, line := range lines {
		if !strings.ContainsAny(line[:min(len(line), 1)], "@vV") {
			continue
		}
		if m := versionLine().FindStringSubmatch(line); m != nil {
			return Claim{Form: Banner, Name: stem, Version: m[1]}, slices.ContainsFunc(lines[:min(len(lines), 2)], isFileName)
		}
	}
	return Claim{}, false
}

func isVersionLine(line string) bool { return hasDottedNumber(line) && versionLine().MatchString(line) }

func hasDottedNumber(line string) bool {
	for i := 1; i < len(line)-1; i++ {
		if line[i] == '.' && isDigit(line[i-1]) && isDigit(line[i+1]) {
			return true
		}
	}
	return false
}
