// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package xz

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"hash/crc64"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	embedded "github.com/mikelolasagasti/xz"
	"github.com/ulikunitz/xz/lzma"
)

func decode(stream []byte, jobs int) ([]byte, error) {
	r := NewReader(bufio.NewReader(bytes.NewReader(stream)), jobs, 1<<20)
	defer func() { _ = r.Close() }()
	return io.ReadAll(io.LimitReader(r, 32<<20))
}

// encode makes a stream with one block for each part, compressed by another
// library. The headers of those for which sized says so give their sizes.
func encode(t testing.TB, p lzma.Properties, sized func(i int) bool, parts ...[]byte) []byte {
	seal := func(b []byte) []byte { return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b)) }
	pad := func(b []byte) []byte { return append(b, make([]byte, paddingAfter(int64(len(b))))...) }
	flags := [2]byte{0, byte(checkCRC64)}
	stream := append([]byte(Magic), seal(flags[:])...)
	index := binary.AppendUvarint([]byte{0}, uint64(len(parts)))
	for i, part := range parts {
		var packed bytes.Buffer
		w, err := lzma.Writer2Config{Properties: &p, DictCap: 128 << 10}.NewWriter2(&packed)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := w.Write(part); errors.Join(err, w.Close()) != nil {
			t.Fatal("cannot compress", err)
		}
		header := []byte{0, 0}
		if sized(i) {
			header = binary.AppendUvarint(binary.AppendUvarint([]byte{0, 0xc0}, uint64(packed.Len())), uint64(len(part)))
		}
		header = pad(append(header, filterLZMA2, 1, 10))
		header[0] = byte(len(header) / 4)
		header = seal(header)
		stream = pad(slices.Concat(stream, header, packed.Bytes()))
		stream = binary.LittleEndian.AppendUint64(stream, crc64.Checksum(part, crc64.MakeTable(crc64.ECMA)))
		index = binary.AppendUvarint(binary.AppendUvarint(index, uint64(len(header)+packed.Len()+8)), uint64(len(part)))
	}
	index = seal(pad(index))
	return appendFooter(append(stream, index...), int64(len(index)), flags)
}

var usual = lzma.Properties{LC: 3, PB: 2}

func always(int) bool { return true }

// sample returns bytes with literals, runs, and matches near and far.
func sample(random *rand.Rand, size int) []byte {
	data := []byte{0}
	for len(data) < size {
		if random.IntN(3) == 0 {
			for range random.IntN(1 << random.IntN(6)) {
				data = append(data, byte(random.IntN(1<<random.IntN(9))))
			}
		}
		distance := 1 + random.IntN(min(len(data), 1<<random.IntN(18)))
		for range random.IntN(1 << random.IntN(11)) {
			data = append(data, data[len(data)-distance])
		}
	}
	return data[:size]
}

// The files in testdata are one input, compressed by xz with the options that
// their names give.
func TestFilesOfXZ(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.xz")
	if len(names) == 0 {
		t.Fatal("no test files")
	}
	for _, name := range names {
		stream, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, jobs := range []int{1, 3} {
			got, err := decode(stream, jobs)
			if sum := fmt.Sprintf("%x", sha256.Sum256(got)); err != nil || sum != "6e411594174a7c7fba3f5647ad53640989cc498accfff2bd595f20d0786588a6" {
				t.Errorf("%s, %d jobs: %d bytes, SHA256 %s, error %v", name, jobs, len(got), sum, err)
			}
		}
		if _, err := decode(stream[:len(stream)/2], 1); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("half of %s: error %v", name, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := make([]byte, 150_000) // is stored, not compressed
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	for round := range 20 {
		parts := make([][]byte, random.IntN(8))
		for i := range parts {
			parts[i] = sample(random, random.IntN(1<<(8+random.IntN(10))))
		}
		if round == 0 { // moves the window
			parts = append(parts, slices.Concat(sample(random, 3<<20), noise, sample(random, 3<<20)), noise)
		}
		lc := random.IntN(5)
		p := lzma.Properties{LC: lc, LP: random.IntN(5 - lc), PB: random.IntN(5)}
		stream := encode(t, p, func(int) bool { return random.IntN(4) > 0 }, parts...)
		want := bytes.Repeat(slices.Concat(parts...), 2)
		for _, jobs := range []int{1, 2, 5} {
			if got, err := decode(slices.Concat(stream, make([]byte, 8), stream), jobs); err != nil || !bytes.Equal(got, want) {
				t.Fatalf("round %d, %d jobs: %d of %d bytes, error %v", round, jobs, len(got), len(want), err)
			}
		}
	}
}

func smallStream(t testing.TB) []byte {
	random := rand.New(rand.NewPCG(3, 4))
	return encode(t, usual, func(i int) bool { return i != 2 }, sample(random, minAhead), sample(random, minAhead), sample(random, 100))
}

// decodeBothWays fails if the number of jobs changes the outcome.
func decodeBothWays(t *testing.T, stream []byte) ([]byte, error) {
	t.Helper()
	one, err := decode(stream, 1)
	if three, err3 := decode(stream, 3); !bytes.Equal(one, three) || fmt.Sprint(err) != fmt.Sprint(err3) {
		t.Fatalf("one job: %d bytes, %v; three: %d bytes, %v", len(one), err, len(three), err3)
	}
	return one, err
}

func TestEveryCutAndChangeIsAnError(t *testing.T) {
	stream := smallStream(t)
	for at := range stream {
		if _, err := decodeBothWays(t, stream[:at]); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("cut at %d: error %v", at, err)
		}
		changed := slices.Clone(stream)
		changed[at] ^= 1 << (at % 8)
		if _, err := decodeBothWays(t, changed); err == nil {
			t.Errorf("a change at %d went unnoticed", at)
		}
	}
}

func TestDictionaryLimit(t *testing.T) {
	for limit, want := range map[int64]error{128 << 10: nil, 128<<10 - 1: ErrDictionary} {
		if _, err := io.Copy(io.Discard, NewReader(bufio.NewReader(bytes.NewReader(smallStream(t))), 2, limit)); !errors.Is(err, want) {
			t.Errorf("limit %d: got %v, want %v", limit, err, want)
		}
	}
}

func TestCRC64(t *testing.T) {
	data := sample(rand.New(rand.NewPCG(1, 2)), 1000)
	for n := range data {
		if got, want := updateCRC64(uint64(n), data[n:]), crc64.Update(uint64(n), crc64.MakeTable(crc64.ECMA), data[n:]); got != want {
			t.Fatalf("from %d: got %x, want %x", n, got, want)
		}
	}
}

func FuzzReader(f *testing.F) {
	f.Add(smallStream(f))
	f.Add(encode(f, usual, always, []byte("abcabcabd")))
	f.Fuzz(func(t *testing.T, stream []byte) { _, _ = decodeBothWays(t, stream) })
}

// FuzzLZMA2 reaches the decoder without having to pass a checksum, and holds it
// against another library.
func FuzzLZMA2(f *testing.F) {
	unsized := func(int) bool { return false }
	for _, size := range []int{1, 40, 3000} {
		f.Add(encode(f, usual, unsized, sample(rand.New(rand.NewPCG(1, 2)), size))[24:])
	}
	start := encode(f, usual, unsized, nil)[:24]
	f.Fuzz(func(t *testing.T, data []byte) {
		stream := slices.Concat(start, data)
		got, _ := decode(stream, 1)
		other, err := embedded.NewReader(bytes.NewReader(stream), 0)
		if err != nil {
			t.Skip("the library gives up before it returns a byte")
		}
		want, _ := io.ReadAll(io.LimitReader(other, 32<<20))
		if n := min(len(got), len(want)); !bytes.Equal(got[:n], want[:n]) {
			t.Fatal("the decoders disagree")
		}
	})
}

// BenchmarkDecode sets the decoder beside the fastest library.
func BenchmarkDecode(b *testing.B) {
	data := sample(rand.New(rand.NewPCG(1, 2)), 16<<20)
	stream := encode(b, usual, always, slices.Collect(slices.Chunk(data, 2<<20))...)
	for name, open := range map[string]func(*bufio.Reader) io.Reader{
		"library":  func(r *bufio.Reader) io.Reader { x, _ := embedded.NewReader(r, 0); return x },
		"one job":  func(r *bufio.Reader) io.Reader { return NewReader(r, 1, 1<<20) },
		"two jobs": func(r *bufio.Reader) io.Reader { return NewReader(r, 2, 1<<20) },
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
