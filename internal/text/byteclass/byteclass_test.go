// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package byteclass

import (
	"bytes"
	"testing"
)

func TestClassify(t *testing.T) {
	for text, want := range map[string]Traits{"": 0, "a\t\n\f~": 0, "\x00": NUL, "\r": CR, "\x1b": Control, "\x0b": Control, "é\r\x01": NonASCII | CR | Control} {
		if got := Classify([]byte(text)); got != want {
			t.Errorf("%q: got %04b, want %04b", text, got, want)
		}
	}
	for c := range 256 {
		for at := range 77 {
			text := bytes.Repeat([]byte("a"), 77)
			text[at] = byte(c)
			if want := traitOf(byte(c)); Classify(text) != want || classifyPortable(text) != want {
				t.Fatalf("byte %#x at %d: got %04b and %04b, want %04b", c, at, Classify(text), classifyPortable(text), want)
			}
		}
	}
}
