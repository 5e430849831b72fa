// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lanes

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/spdx"
)

var usual = []spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.MD5}

// paths returns every kernel that can run here, and nil for the portable path.
func paths() map[string]*kernel {
	all := map[string]*kernel{"portable": nil}
	for _, k := range kernels() {
		all[k.name] = &k
	}
	return all
}

// file is a source that reuses one buffer, as a reader would.
type file struct {
	t         *testing.T
	data      []byte
	chunkSize func() int
	buffer    []byte
	read      int
	ended     bool
	sums      []spdx.Checksums
}

func (f *file) Next() []byte {
	if f.ended {
		f.t.Error("Next was called after the end")
	}
	clear(f.buffer)
	n := min(f.chunkSize(), len(f.data)-f.read)
	f.buffer = append(f.buffer[:0], f.data[f.read:f.read+n]...)
	f.read += n
	f.ended = n == 0
	return f.buffer
}

func (f *file) Done(sum spdx.Checksums) { f.sums = append(f.sums, sum) }

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	data := make([]byte, 300_000)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for name, k := range paths() {
		for _, algs := range [][]spdx.Algorithm{usual, {spdx.SHA1}, {spdx.MD5, spdx.BLAKE3, spdx.SHA1, spdx.SHA512, spdx.MD5}} {
			t.Run(fmt.Sprintf("%s%v", name, algs), func(t *testing.T) {
				random := rand.New(rand.NewPCG(1, 2))
				h := newHasher(algs, k)
				var files []*file
				for i := range 1500 {
					size := i // every length around the block boundaries, then uneven ones
					if i > 300 {
						size = random.IntN(1 << random.IntN(19))
					}
					most := 1 << random.IntN(18)
					f := &file{t: t, data: data[i : i+size], chunkSize: func() int { return 1 + random.IntN(most) }}
					files = append(files, f)
					h.Add(f)
					if h.busy >= Max {
						t.Fatalf("%d sources are held after Add", h.busy)
					}
					if random.IntN(20) == 0 {
						h.Flush()
					}
				}
				h.Flush()
				for _, f := range files {
					want := hash.New(algs)
					_, _ = want.Write(f.data)
					if len(f.sums) != 1 || f.sums[0] != want.Sum() {
						t.Fatalf("%d bytes: got %x, want %x", len(f.data), f.sums, want.Sum())
					}
				}
			})
		}
	}
}

// repeated is a source that gives one chunk a number of times.
type repeated struct {
	chunk []byte
	times int
	sum   spdx.Checksums
}

func (r *repeated) Next() []byte {
	if r.times--; r.times < 0 {
		return nil
	}
	return r.chunk
}

func (r *repeated) Done(sum spdx.Checksums) { r.sum = sum }

// From 512 MiB on, the length in bits needs both of its words.
func TestLengthOfTwoWords(t *testing.T) {
	const hashed = 5 << 30
	for _, k := range kernels() {
		sum := func(k kernel) spdx.Checksums {
			h, source := newHasher(usual, &k), &repeated{chunk: make([]byte, 100), times: 1}
			h.Add(source)
			h.lanes[0].size += hashed
			h.Flush()
			return source.sum
		}
		inLanes := k
		inLanes.few = 0
		if got, want := sum(inLanes), sum(k); got != want {
			t.Errorf("%s: got %x in a lane, and %x alone", k.name, got, want)
		}
	}
}

// BenchmarkFiles hashes files of uneven size, with a median of 5 KB, on each path.
func BenchmarkFiles(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	data := make([]byte, 1<<20)
	var chunks [][]byte
	var total int64
	for range 5000 {
		size := random.IntN(1 << (10 + random.IntN(8)))
		chunks = append(chunks, data[random.IntN(len(data)-size):][:size])
		total += int64(size)
	}
	for name, k := range paths() {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(total)
			h, sources := newHasher(usual, k), make([]repeated, len(chunks))
			for b.Loop() {
				for i, chunk := range chunks {
					sources[i] = repeated{chunk: chunk, times: 1}
					h.Add(&sources[i])
				}
				h.Flush()
			}
		})
	}
}
