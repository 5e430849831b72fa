// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/copyright"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/find/script"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/spdx"
)

const (
	tagTrigger = "spdx"
	// maxTagBytes bounds a tag's value. It is less than a window's margin.
	maxTagBytes = 32 << 10
)

type tagKind uint8

const (
	licenseTag tagKind = iota + 1
	copyrightTag
	contributorTag
	noticeTag
	attributionTag
	typeTag
	otherFileTag
	snippetBeginTag
	snippetEndTag
	snippetFieldTag
)

// tagNames are the tags of SPDX 2.3, annexes E and H, without "SPDX-". They are
// read in any letter case, and a hyphen stands for any separator or none.
var tagNames = []struct {
	name string
	kind tagKind
}{
	{"License-Identifier", licenseTag},
	{"Licence-Identifier", licenseTag},
	{"License-Identifer", licenseTag},
	{"License-Identifiers", licenseTag},
	{"FileCopyrightText", copyrightTag},
	{"FileCopyright", copyrightTag},
	{"FileContributor", contributorTag},
	{"FileNotice", noticeTag},
	{"FileAttributionText", attributionTag},
	{"FileType", typeTag},
	{"FileComment", otherFileTag},
	{"FileName", otherFileTag},
	{"FileChecksum", otherFileTag},
	{"FileDependency", otherFileTag},
	{"LicenseInfoInFile", licenseTag},
	{"LicenseConcluded", otherFileTag},
	{"LicenseComments", otherFileTag},
	{"ArtifactOfProjectName", otherFileTag},
	{"ArtifactOfProjectHomePage", otherFileTag},
	{"ArtifactOfProjectURI", otherFileTag},
	{"SnippetBegin", snippetBeginTag},
	{"SnippetEnd", snippetEndTag},
	{"SnippetCopyrightText", copyrightTag},
	{"LicenseInfoInSnippet", licenseTag},
	{"SnippetLicenseConcluded", licenseTag},
	{"SnippetName", snippetFieldTag},
	{"SnippetComment", snippetFieldTag},
	{"SnippetLicenseComments", snippetFieldTag},
	{"SnippetAttributionText", snippetFieldTag},
}

// tag is a tag as it stands in a window's text.
type tag struct {
	name       string
	kind       tagKind
	start      int
	value, end int  // the rest of its line, up to any next tag
	colon      bool // whether a colon leads to the value
	isKey      bool // whether the name is a quoted key, as in JSON
	quoted     bool
	line       int32
}

// tagNameAt reads the name of the tag whose "SPDX" is at text[at].
func tagNameAt(text []byte, at int) (t tag, ok bool) {
	from := at + len(tagTrigger) + 1
	if from >= len(text) || !isSeparator(text[from-1]) {
		return t, false
	}
	for _, row := range tagNames {
		if n := matchName(text[from:], row.name); n > 0 {
			return tag{name: row.name, kind: row.kind, start: at, value: from + n}, true
		}
	}
	return t, false
}

// matchName returns the length of the whole word name at the start of text, or 0.
func matchName(text []byte, name string) int {
	n := 0
	for i := range len(name) {
		switch {
		case n == len(text):
			return 0
		case name[i] != '-':
			if text[n]|0x20 != name[i]|0x20 {
				return 0
			}
			n++
		case isSeparator(text[n]):
			n++
		}
	}
	if n < len(text) && isAlphanumeric(text[n]) {
		return 0
	}
	return n
}

// tagAt reads the tag at text[at]. later are the hits after it.
func tagAt(text []byte, at int, later []trigger.Hit) (tag, bool) {
	t, ok := tagNameAt(text, at)
	if !ok {
		return t, false
	}
	t.end = min(len(text), t.value+maxTagBytes)
	if t.end < len(text) {
		t.end = runeStart(text, t.end)
	}
	// Stopping at the next tag keeps a long line of tags linear.
	from := t.value
	for _, hit := range later {
		next := int(hit.Offset)
		if next < from {
			continue
		}
		if next >= t.end || bytes.IndexByte(text[from:next], '\n') >= 0 {
			break
		}
		if from = next; triggers().readers[hit.Word]&tagReader != 0 {
			if _, ok := tagNameAt(text, next); ok {
				t.end = next
			}
		}
	}
	if n := bytes.IndexByte(text[from:t.end], '\n'); n >= 0 {
		t.end = from + n
	}

	rest := text[t.value:t.end]
	if at > 0 && len(rest) > 0 && isQuote(rest[0]) && text[at-1] == rest[0] {
		t.isKey, rest = true, rest[1:]
	}
	rest = bytes.TrimLeft(rest, " \t*") // Markdown may set the name in bold
	if t.colon = len(rest) > 0 && (rest[0] == ':' || rest[0] == '='); t.colon {
		rest = bytes.TrimLeft(bytes.TrimPrefix(rest[1:], []byte("** ")), " \t")
		if t.isKey && len(rest) > 0 && isQuote(rest[0]) {
			value, _, _ := bytes.Cut(rest[1:], rest[:1])
			t.value = t.end - len(rest) + 1
			t.end = t.value + len(value)
			return t, true
		}
	}
	if !t.colon && len(rest) > 1 && rest[0] == '-' && isAlphanumeric(rest[1]) {
		rest = rest[1:] // as Android's build files write it
	}
	t.isKey, t.value = false, t.end-len(rest)
	return t, true
}

// readTag takes the tag at text[at], if there is one.
func (d *Detector) readTag(w window, at int, later []trigger.Hit) {
	t, ok := tagAt(w.text, at, later)
	if !ok {
		return
	}
	f := &d.file
	t.quoted = f.isQuoted(w, t) || d.scriptAt(w, at) == script.String
	t.line = f.lineAt(w.base + int64(at))
	end := t.value
	switch {
	case t.kind == licenseTag:
		end = d.readLicenseTag(w.text, t)
	case t.quoted:
		end = t.end
	case t.kind == snippetBeginTag || t.kind == snippetEndTag:
		// Words or a sentence's punctuation after a marker mean that it is spoken of.
		if t.value < t.end && !t.colon && (isAlphanumeric(w.text[t.value]) || strings.IndexByte(".,", w.text[t.value]) >= 0) {
			break
		}
		if t.kind == snippetBeginTag {
			d.beginSnippet(w, at, t.line)
		} else {
			d.endSnippet(w, at, t.line)
		}
	case t.colon:
		var value string
		value, end = tagText(w.text, t)
		d.takeTag(t, value)
	}
	f.tagEnd = w.base + int64(end)
	if !t.quoted {
		claim := license.Claim{Offset: int32(at)}
		if t.kind == copyrightTag {
			claim.Statement = string(w.text[t.value:max(t.value, end)])
		}
		d.claims = append(d.claims, claim)
	}
}

func (d *Detector) takeTag(t tag, value string) {
	if value == "" || value == "NONE" && t.kind != otherFileTag {
		return
	}
	switch t.kind {
	case copyrightTag:
		for line := range strings.Lines(value) {
			d.addCopyright(copyright.Tagged(line), t.line)
		}
	case contributorTag:
		d.found.contributors.add(strings.Join(strings.Fields(value), " "))
	case noticeTag:
		d.found.notices.add(value)
	case attributionTag:
		d.found.attributions.add(value)
	case typeTag:
		if types, ok := spdx.ParseFileType(value); ok {
			d.file.types |= types
		} else {
			d.found.warn(t.line, "SPDX-FileType has "+shortQuote(value)+", which is no file type of SPDX")
		}
	case snippetFieldTag:
		d.setSnippetField(t.name, value, t.line)
	default:
		d.found.addTag(Tag{t.name, value, t.line})
	}
}

// tagText returns a tag's free-form value, and where it ends. Between <text>
// and </text> it may have several lines.
func tagText(text []byte, t tag) (value string, end int) {
	const opening, closing = "<text>", "</text>"
	if bytes.HasPrefix(text[t.value:t.end], []byte(opening)) {
		from := t.value + len(opening)
		rest := text[from:min(len(text), from+maxTagBytes)]
		// A second opening means that this one was never closed.
		rest, _, _ = bytes.Cut(rest, []byte(opening))
		if inner, _, ok := bytes.Cut(rest, []byte(closing)); ok {
			lines := strings.Split(string(inner), "\n")
			for i, line := range lines[1:] {
				lines[i+1] = strings.TrimSpace(strings.TrimLeft(line, commentMarks))
			}
			return strings.TrimSpace(strings.Join(lines, "\n")), from + len(inner) + len(closing)
		}
		t.value = from
	}
	line := cutAtAny(text[t.value:t.end], commentClosers)
	value = string(bytes.TrimRight(line, " \t*#|\\"))
	if len(line) > maxTagBytes-cutNoteBytes {
		value += " [cut]"
	}
	return value, t.value + len(line)
}

// commentMarks are the bytes that start a line of a comment.
const commentMarks = " \t*#/;%!|"

// commentClosers end a comment, or a line within a string.
var commentClosers = []string{"*/", "-->", "*)", "-}", "#}", "--}}", "--%>", "%>", "?>", "]]", "|#", "=#", "#>", `"""`, "'''", `\n`, "</"}

// cutAtAny returns text up to the first of the ends.
func cutAtAny(text []byte, ends []string) []byte {
	for _, end := range ends {
		text, _, _ = bytes.Cut(text, []byte(end))
	}
	return text
}

func isSeparator(c byte) bool { return c == '-' || c == '_' || c == ' ' }

func isQuote(c byte) bool { return c == '"' || c == '\'' || c == '`' }

func isAlphanumeric(c byte) bool { return '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' }
