// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package byteclass tells in one fast pass which kinds of byte a text holds.
package byteclass

//go:generate go run -C ../../tools/kernelgen . byteclass ../../text/byteclass/kernel_amd64.s

// Traits say which kinds of byte a text holds.
type Traits uint8

// The traits.
const (
	NUL      Traits = 1 << iota
	CR              // a carriage return
	Control         // a byte from 1 to 31 other than tab, line feed, form feed and carriage return
	NonASCII        // a byte from 128 up
)

// Classify returns the traits of text.
func Classify(text []byte) Traits {
	traits, rest := classifyVectors(text)
	return traits | classifyPortable(rest)
}

func classifyPortable(text []byte) Traits {
	var traits Traits
	for ; len(text) >= 8; text = text[8:] {
		traits |= byteTraits[text[0]] | byteTraits[text[1]] | byteTraits[text[2]] | byteTraits[text[3]] |
			byteTraits[text[4]] | byteTraits[text[5]] | byteTraits[text[6]] | byteTraits[text[7]]
	}
	for _, c := range text {
		traits |= byteTraits[c]
	}
	return traits
}

var byteTraits = func() (traits [256]Traits) {
	for c := range traits {
		traits[c] = traitOf(byte(c))
	}
	return traits
}()

func traitOf(c byte) Traits {
	switch {
	case c >= 0x80:
		return NonASCII
	case c >= ' ', c == '\t', c == '\n', c == '\f':
		return 0
	case c == 0:
		return NUL
	case c == '\r':
		return CR
	}
	return Control
}
