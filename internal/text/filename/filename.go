// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package filename turns the name of a file, which may be any bytes, into the
// name that a document gives it, and back.
package filename

import (
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Comment is the file comment, or its first line, of a file whose name is encoded.
const Comment = "The name of this file is percent-encoded."

// Encode returns raw with "./" before it. If raw holds something that one line
// of a document cannot carry, those bytes and every "%" are percent-encoded.
func Encode(raw string) (spdxName string, encoded bool) {
	for i := 0; i < len(raw); {
		if c := raw[i]; c > ' ' && c < 0x7f && c != '<' && c != '#' {
			i++
			continue
		}
		size, ok := carried(raw[i:])
		if !ok {
			return Escape(raw), true
		}
		i += size
	}
	return "./" + raw, false
}

// Escape returns the encoded form of raw even where [Encode] sees no need. It
// tells a name apart from another whose encoded form it happens to spell.
func Escape(raw string) string {
	const digits = "0123456789ABCDEF"
	name := append(make([]byte, 0, len(raw)+16), "./"...)
	for raw != "" {
		size, ok := carried(raw)
		if ok && raw[0] != '%' {
			name = append(name, raw[:size]...)
		} else {
			for _, c := range []byte(raw[:size]) {
				name = append(name, '%', digits[c>>4], digits[c&15])
			}
		}
		raw = raw[size:]
	}
	return string(name)
}

// Decode returns the raw name, without "./", of a file in a document. The
// file's comment tells whether the name is encoded.
func Decode(spdxName, comment string) string {
	name := strings.TrimPrefix(spdxName, "./")
	if strings.HasPrefix(comment, Comment) {
		if raw, err := url.PathUnescape(name); err == nil {
			return raw
		}
	}
	return name
}

// carried returns the size of the first character of the rest of a name, and
// whether every format keeps it as it is.
func carried(rest string) (size int, ok bool) {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case r == utf8.RuneError && size == 1,
		unicode.IsControl(r),
		r == '\u2028', r == '\u2029', r == '\ufffe', r == '\uffff',
		// These reorder the characters around them, and so disguise a name.
		r >= '\u202a' && r <= '\u202e', r >= '\u2066' && r <= '\u2069',
		unicode.IsSpace(r) && size == len(rest):
		return size, false
	case r == '#':
		return size, !startsRunnerCommand(rest)
	case r == '<':
		return size, !hasPrefixFold(rest, "<text>") && !hasPrefixFold(rest, "</text>")
	}
	return size, true
}

// startsRunnerCommand tells ##[error] and ##vso[...], which a CI runner obeys
// anywhere in a line of a document on standard output.
func startsRunnerCommand(s string) bool {
	rest, found := strings.CutPrefix(s, "##")
	return found && strings.HasPrefix(strings.TrimLeftFunc(rest, unicode.IsLetter), "[")
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}
