// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import "strings"

// jsonEncoder spells a tree as JSON.
type jsonEncoder struct {
	out     *buffer
	compact bool
	closers []byte // of the open objects and arrays, the innermost last
	empty   bool   // whether the innermost has no member yet
}

// indentation is a line end and more spaces than any tree here needs.
const indentation = "\n                                "

// next begins a member.
func (e *jsonEncoder) next(key string) {
	if len(e.closers) == 0 {
		return
	}
	b := e.out.b
	if !e.empty {
		b = append(b, ',')
	}
	e.empty = false
	if !e.compact {
		b = append(b, indentation[:1+2*len(e.closers)]...)
	}
	if key != "" {
		b = append(append(append(b, '"'), key...), '"', ':')
		if !e.compact {
			b = append(b, ' ')
		}
	}
	e.out.b = b
}

func (e *jsonEncoder) object(key string) { e.open(key, '{', '}') }
func (e *jsonEncoder) array(key string)  { e.open(key, '[', ']') }

func (e *jsonEncoder) open(key string, opener, closer byte) {
	e.next(key)
	e.out.b = append(e.out.b, opener)
	e.closers, e.empty = append(e.closers, closer), true
}

func (e *jsonEncoder) end() {
	depth := len(e.closers) - 1
	if !e.compact && !e.empty {
		e.out.put(indentation[:1+2*depth])
	}
	e.out.b = append(e.out.b, e.closers[depth])
	e.closers, e.empty = e.closers[:depth], false
	if depth == 0 {
		e.out.put("\n")
	}
	e.out.spill()
}

func (e *jsonEncoder) str(key, value string) {
	if value == "" {
		return
	}
	e.next(key)
	e.out.b = append(appendEscaped(append(e.out.b, '"'), value), '"')
}

func (e *jsonEncoder) digest(key, raw string) {
	e.next(key)
	e.out.put(`"`)
	e.out.putHex(raw)
	e.out.put(`"`)
}

func (e *jsonEncoder) literal(key, value string) {
	e.next(key)
	e.out.put(value)
}

// appendEscaped appends the inside of a quoted string, which JSON and YAML
// spell alike. s has been through [text] or [line].
func appendEscaped(b []byte, s string) []byte {
	done := 0
	for i := range len(s) {
		var escape string
		switch c := s[i]; {
		case c > '"' && c != '\\' && c != byteOrderMark[0]:
			continue
		case c == '"':
			escape = `\"`
		case c == '\\':
			escape = `\\`
		case c == '\n':
			escape = `\n`
		case c == '\t':
			escape = `\t`
		case strings.HasPrefix(s[i:], byteOrderMark): // YAML allows it only at the start.
			b = append(append(b, s[done:i]...), `\ufeff`...)
			done = i + len(byteOrderMark)
			continue
		default:
			continue
		}
		b = append(append(b, s[done:i]...), escape...)
		done = i + 1
	}
	return append(b, s[done:]...)
}

const byteOrderMark = "\ufeff"
