// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package inflate

import (
	"bufio"
	"bytes"
	"compress/flate"
	"errors"
	"io"
	"math/bits"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	fastflate "github.com/klauspost/compress/flate"
)

// sample returns bytes of very uneven frequency, so that some get long codes,
// with runs and with matches near and far.
func sample(random *rand.Rand, size int) []byte {
	data := []byte{0}
	for len(data) < size {
		for range random.IntN(1 << random.IntN(8)) {
			data = append(data, byte(bits.TrailingZeros32(random.Uint32())*16+random.IntN(4)))
		}
		distance := 1 + random.IntN(min(len(data), 1<<random.IntN(16)))
		for range random.IntN(1 << random.IntN(10)) {
			data = append(data, data[len(data)-distance])
		}
	}
	return data[:size]
}

// deflate ends a block after each part.
func deflate(t testing.TB, level int, parts ...[]byte) []byte {
	var stream bytes.Buffer
	w, err := flate.NewWriter(&stream, level)
	if err != nil {
		t.Fatal(err)
	}
	for _, part := range parts {
		_, _ = w.Write(part)
		_ = w.Flush()
	}
	_ = w.Close()
	return stream.Bytes()
}

func inflate(r *Reader, source io.Reader) (data, rest []byte, err error) {
	in := bufio.NewReader(source)
	r.Reset(in)
	data, err = io.ReadAll(r)
	rest, _ = io.ReadAll(in)
	return data, rest, err
}

func TestRoundTrip(t *testing.T) {
	random, r := rand.New(rand.NewPCG(1, 2)), new(Reader)
	for round := range 200 {
		parts := make([][]byte, random.IntN(5))
		for i := range parts {
			parts[i] = sample(random, random.IntN(1<<random.IntN(20)))
		}
		after := sample(random, random.IntN(1<<random.IntN(13)))
		var source io.Reader = bytes.NewReader(slices.Concat(deflate(t, round%9-2, parts...), after))
		if round%2 == 0 {
			source = iotest.OneByteReader(source)
		}
		got, rest, err := inflate(r, source)
		if err != nil || !bytes.Equal(got, slices.Concat(parts...)) || !bytes.Equal(rest, after) {
			t.Fatalf("round %d: %d bytes, %d of %d left over, error %v", round, len(got), len(rest), len(after), err)
		}
	}
}

func TestCutGivesOnlyTrueBytes(t *testing.T) {
	data, r := sample(rand.New(rand.NewPCG(1, 2)), 3000), new(Reader)
	for _, level := range []int{flate.NoCompression, flate.DefaultCompression} {
		stream, before := deflate(t, level, data[:10], data[10:]), 0
		for at := range stream {
			got, _, err := inflate(r, bytes.NewReader(stream[:at]))
			if !errors.Is(err, io.ErrUnexpectedEOF) || !bytes.HasPrefix(data, got) || len(got) < before {
				t.Fatalf("level %d, cut at %d: %d bytes, error %v", level, at, len(got), err)
			}
			before = len(got)
		}
	}
}

func agreeWithStandardLibrary(t *testing.T, r *Reader, stream []byte) {
	want, wantErr := io.ReadAll(flate.NewReader(bytes.NewReader(stream)))
	got, _, err := inflate(r, bytes.NewReader(stream))
	n := min(len(got), len(want))
	if !bytes.Equal(got[:n], want[:n]) || (err == nil) != (wantErr == nil) || err == nil && len(got) != len(want) {
		t.Fatalf("%x: got %d bytes, %v; want %d bytes, %v", stream, len(got), err, len(want), wantErr)
	}
}

func TestEveryChangedBit(t *testing.T) {
	data, r := sample(rand.New(rand.NewPCG(1, 2)), 1500), new(Reader)
	stream := deflate(t, flate.DefaultCompression, data[:10], data[10:])
	for bit := range 8 * len(stream) {
		changed := slices.Clone(stream)
		changed[bit/8] ^= 1 << (bit % 8)
		agreeWithStandardLibrary(t, r, changed)
	}
}

func FuzzReader(f *testing.F) {
	for _, size := range []int{0, 20, 2000} {
		f.Add(deflate(f, flate.DefaultCompression, sample(rand.New(rand.NewPCG(1, 2)), size)))
	}
	r := new(Reader)
	f.Fuzz(func(t *testing.T, stream []byte) { agreeWithStandardLibrary(t, r, stream) })
}

// BenchmarkInflate sets the decoder beside the fastest library.
func BenchmarkInflate(b *testing.B) {
	self, err := os.Executable()
	if err != nil {
		b.Fatal(err)
	}
	data, err := os.ReadFile(self)
	if err != nil {
		b.Fatal(err)
	}
	stream := deflate(b, flate.DefaultCompression, data)
	for name, open := range map[string]func(*bufio.Reader) io.Reader{
		"library": func(in *bufio.Reader) io.Reader { return fastflate.NewReader(in) },
		"inflate": func(in *bufio.Reader) io.Reader { r := new(Reader); r.Reset(in); return r },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			for b.Loop() {
				if _, err := io.Copy(io.Discard, open(bufio.NewReader(bytes.NewReader(stream)))); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
