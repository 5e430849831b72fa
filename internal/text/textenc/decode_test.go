// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package textenc

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

// Single bytes pass none of the decoder's short cuts, so they are the reference.
func TestLongPartsDecodeAsSingleBytesDo(t *testing.T) {
	pieces := []string{"some words ", "\r\n", "\n", "é", "著作権", "😀", "\r", "\ufeff", "\xa9", "\x81\x80", "\xe9 ", "\xe8\x91", "\xed\xa0\x80"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var input []byte
		allowed := 2 + random.IntN(len(pieces)-1)
		for range random.IntN(100) {
			input = append(input, pieces[random.IntN(allowed)]...)
		}
		whole := Decoder{MapLines: true}
		single := Decoder{MapLines: true}
		whole.Reset(UTF8)
		single.Reset(UTF8)
		got := whole.Flush(whole.Append(nil, input))
		var want []byte
		for i := range input {
			want = single.Append(want, input[i:i+1])
		}
		want = single.Flush(want)
		if !bytes.Equal(got, want) {
			t.Fatalf("%q: got %q, want %q", input, got, want)
		}
		for i, c := range want {
			if next := int64(i + 1); c == '\n' && whole.InputOffset(next) != single.InputOffset(next) {
				t.Fatalf("%q: the line at %d starts at %d, want %d", input, next, whole.InputOffset(next), single.InputOffset(next))
			}
		}
	}
}
