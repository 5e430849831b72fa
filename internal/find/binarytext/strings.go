// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package binarytext

import (
	"bytes"
	"math/bits"
)

// shortestString is the fewest characters that can be a line of a notice, as in "License.".
const shortestString = 8

// A stringExtractor gives each printable string that has several words, or ends
// a sentence, a line. That leaves out the names of symbols, and most of the
// machine code that happens to be printable.
type stringExtractor struct {
	// open is the string that the last input ended in, while it is not known to be kept.
	open []byte
	// isKept says that the last input ended in a string that is in the text.
	isKept bool
}

// longestWord bounds what is held of a string before its first space.
const longestWord = 256

// isText is 1 for the bytes that a string may have. A multi-byte character ends one.
var isText = func() (table [256]uint8) {
	for c := ' '; c <= '~'; c++ {
		table[c] = 1
	}
	for _, c := range "\t\n\r" {
		table[c] = 1
	}
	return table
}()

func (e *stringExtractor) Append(text, input []byte) []byte {
	for len(input) > 0 {
		if !e.isKept && len(e.open) == 0 {
			input = input[nextString(input):]
		}
		length := textLength(input)
		text = e.add(text, input[:length])
		if length == len(input) {
			break
		}
		text = e.end(text)
		input = input[length+1:]
	}
	return text
}

// nextString returns where the first string that is long enough starts, or else
// the one that reaches the end of input. It looks at few of the bytes before that.
func nextString(input []byte) int {
	start := 0
	for start+shortestString <= len(input) {
		b := input[start : start+shortestString]
		// Without branches, since machine code is as good as random.
		mask := isText[b[0]] | isText[b[1]]<<1 | isText[b[2]]<<2 | isText[b[3]]<<3 |
			isText[b[4]]<<4 | isText[b[5]]<<5 | isText[b[6]]<<6 | isText[b[7]]<<7
		if mask == 0xff {
			break
		}
		start += bits.Len8(^mask)
	}
	return start
}

func textLength(input []byte) int {
	for i, c := range input {
		if isText[c] == 0 {
			return i
		}
	}
	return len(input)
}

// add takes the next part of a string.
func (e *stringExtractor) add(text, part []byte) []byte {
	for !e.isKept && len(part) > 0 {
		length := len(part)
		if space := bytes.IndexByte(part, ' '); space >= 0 {
			length = max(space+1, min(len(part), shortestString-len(e.open)))
		}
		e.open = append(e.open, part[:length]...)
		part = part[length:]
		if excess := len(e.open) - longestWord; excess > 0 {
			e.open = append(e.open[:0], e.open[excess:]...)
		}
		if len(e.open) >= shortestString && bytes.IndexByte(e.open, ' ') >= 0 {
			text = append(text, e.open...)
			e.isKept = true
		}
	}
	return append(text, part...)
}

// end ends a string.
func (e *stringExtractor) end(text []byte) []byte {
	endsSentence := len(e.open) >= shortestString && bytes.HasSuffix(bytes.TrimSpace(e.open), []byte("."))
	if !e.isKept && endsSentence {
		text = append(text, e.open...)
	}
	if e.isKept || endsSentence {
		text = append(text, '\n')
	}
	e.open = e.open[:0]
	e.isKept = false
	return text
}

func (e *stringExtractor) Flush(text []byte) ([]byte, error) { return e.end(text), nil }
