// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package interleave

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

var all = []spdx.Algorithm{spdx.MD5, spdx.SHA1, spdx.SHA256}

func newOrSkip(t testing.TB) *Hasher {
	h := New()
	if h == nil {
		t.Skip("the processor has no SHA instructions")
	}
	return h
}

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	h, random := newOrSkip(t), rand.New(rand.NewPCG(1, 2))
	data := make([]byte, 1<<19)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for range 300 {
		h.Reset()
		size := 0
		for range random.IntN(5) {
			n, _ := h.Write(data[size:][:random.IntN(1<<random.IntN(18))])
			size += n
		}
		for _, a := range all {
			want := layouts[a].new()
			want.Write(data[:size])
			if got := h.Digest(a).Sum(nil); !bytes.Equal(got, want.Sum(nil)) {
				t.Fatalf("%s of %d bytes: got %x, want %x", a, size, got, want.Sum(nil))
			}
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	data := make([]byte, 256<<10)
	for name, w := range map[string]io.Writer{
		"interleaved": newOrSkip(b),
		"MD5 alone":   layouts[spdx.MD5].new(),
		"in turn":     io.MultiWriter(layouts[spdx.MD5].new(), layouts[spdx.SHA1].new(), layouts[spdx.SHA256].new()),
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				_, _ = w.Write(data)
			}
		})
	}
}
