// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lanes hashes several files at once on one core.
//
// MD5, SHA1 and SHA256 are chains: a block cannot start before the one ahead of
// it is done, so a single file uses a sliver of the processor. Different files
// are independent, though. With one file in each 32-bit lane of a vector, the
// same instructions hash 16 files (AVX-512) or 8 (AVX2), and one transposition
// of the input feeds all three digests.
//
// The obvious way to use that, a batch of files at a time, wastes most lanes:
// file sizes spread over four orders of magnitude, and a batch lasts as long as
// its largest file. So there are no batches. The kernel runs until some lane is
// out of bytes; that lane pulls its file's next chunk, or finishes and takes
// the next file, while the others keep their state. A large file just stays in
// its lane while thousands of small ones pass through the rest. Only a flush
// leaves lanes empty, and its last files are handed, half done, to code
// that is faster on one file.
package lanes

import (
	stdhash "hash"
	"io"
	"slices"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/digest/interleave"
	"github.com/spdxgen/spdxgen/spdx"
)

//go:generate go run -C ../../tools/kernelgen . lanes ../../digest/lanes/kernels_amd64.s

// Max is the most sources that a Hasher holds at a time.
const Max = 16

// maxStep bounds one call of a kernel, during which the garbage collector
// cannot stop the goroutine.
const maxStep = 16 << 10

// Source is one file to hash. Its methods are called from [Hasher.Add] and
// [Hasher.Flush], and must not call those.
type Source interface {
	// Next returns the next bytes of the file, or none at its end. They must
	// stay as they are until the following call of Next.
	Next() []byte
	// Done is told the digests, after Next has reported the end.
	Done(spdx.Checksums)
}

// kernel advances every lane by the same number of whole blocks.
type kernel struct {
	name  string
	lanes int
	// few is the most files that are done sooner one after the other.
	few    int
	blocks func(s *state, data *[Max]*byte, size int)
}

// Hasher hashes the sources added to it. It is not safe for concurrent use.
type Hasher struct {
	state  *state
	data   [Max]*byte
	lanes  [Max]lane
	busy   int
	kernel *kernel      // nil if there are no lanes
	single *hash.Hasher // takes the place of the lanes then

	laned   []spdx.Algorithm // those wanted of the kernel's three
	algs    []spdx.Algorithm // laned, then the others
	digests [][]byte         // room for each of algs
}

// New returns a Hasher for the given algorithms.
func New(algs []spdx.Algorithm) *Hasher {
	if ks := kernels(); len(ks) > 0 && ks[0].repays(algs) {
		return newHasher(algs, &ks[0])
	}
	return newHasher(algs, nil)
}

// repays says whether computing all three digests in lanes beats computing
// just the wanted ones, for which the processor may have instructions.
func (k *kernel) repays(algs []spdx.Algorithm) bool {
	has := func(a spdx.Algorithm) bool { return slices.Contains(algs, a) }
	return has(spdx.MD5) || has(spdx.SHA1) && has(spdx.SHA256) || k.lanes == Max && (has(spdx.SHA1) || has(spdx.SHA256))
}

func newHasher(algs []spdx.Algorithm, k *kernel) *Hasher {
	if k == nil {
		return &Hasher{single: hash.New(algs)}
	}
	h := &Hasher{kernel: k, state: new(state)}
	var others []spdx.Algorithm
	for _, a := range slices.Compact(slices.Sorted(slices.Values(algs))) {
		if interleave.Has(a) {
			h.laned = append(h.laned, a)
		} else {
			others = append(others, a)
		}
	}
	h.algs = slices.Concat(h.laned, others)
	h.digests = make([][]byte, len(h.algs))
	if len(others) > 0 {
		for i := range k.lanes {
			h.lanes[i].others = hash.New(others)
		}
	}
	return h
}

// Add takes a source, and hashes until there is room for another. The source
// may be done only during a later Add or Flush.
func (h *Hasher) Add(s Source) {
	if h.kernel == nil {
		h.single.Reset()
		for chunk := s.Next(); len(chunk) > 0; chunk = s.Next() {
			_, _ = h.single.Write(chunk)
		}
		s.Done(h.single.Sum())
		return
	}
	i := 0
	for h.lanes[i].source != nil {
		i++
	}
	h.state.reset(i)
	h.lanes[i].start(s)
	h.busy++
	h.advance(i)
	for h.busy == h.kernel.lanes {
		h.step()
	}
}

// Flush hashes until every source is done.
func (h *Hasher) Flush() {
	for h.busy > 0 && h.busy > h.kernel.few {
		h.step()
	}
	for i := 0; h.busy > 0; i++ {
		for h.lanes[i].source != nil && h.lanes[i].stage != reading {
			h.step()
		}
		if h.lanes[i].source != nil {
			h.finishAlone(i)
		}
	}
}

// step runs the kernel until some lane is out of blocks.
func (h *Hasher) step() {
	lanes := h.lanes[:h.kernel.lanes]
	size := maxStep
	var filler *byte
	for i := range lanes {
		if blocks := lanes[i].blocks; len(blocks) > 0 {
			size = min(size, len(blocks))
			filler = &blocks[0]
			h.data[i] = filler
		}
	}
	if h.busy < len(lanes) {
		for i := range lanes {
			if lanes[i].source == nil {
				h.data[i] = filler // an idle lane must read something
			}
		}
	}
	h.kernel.blocks(h.state, &h.data, size)
	for i := range lanes {
		if l := &lanes[i]; l.source != nil {
			if l.blocks = l.blocks[size:]; len(l.blocks) == 0 {
				h.advance(i)
			}
		}
	}
}

// advance gives lane i more blocks, or finishes it.
func (h *Hasher) advance(i int) {
	l := &h.lanes[i]
	if l.stage == lastBlock {
		words := h.state.column(i)
		for n, a := range h.laned {
			h.digests[n] = words.AppendDigest(h.digests[n][:0], a)
		}
		h.finish(i)
		return
	}
	if l.refill(); l.stage == lastBlock {
		h.state.markLast(i)
	}
}

// finishAlone hashes the rest of lane i's file without the kernel.
func (h *Hasher) finishAlone(i int) {
	l := &h.lanes[i]
	words, hashed := h.state.column(i), l.size-uint64(len(l.blocks)+len(l.chunk))
	digests := make([]stdhash.Hash, len(h.laned))
	var writers []io.Writer
	together := interleave.Continue(words, hashed)
	if together != nil && slices.Contains(h.laned, spdx.MD5) {
		writers = append(writers, together)
	} else {
		for n, a := range h.laned {
			digests[n] = words.Resume(a, hashed)
			writers = append(writers, digests[n])
		}
	}
	all := io.MultiWriter(writers...)
	_, _ = all.Write(l.blocks)
	for more := true; more; more = l.pull() {
		_, _ = all.Write(l.chunk)
	}
	for n, digest := range digests {
		if digest == nil {
			digest = together.Digest(h.laned[n])
		}
		h.digests[n] = digest.Sum(h.digests[n][:0])
	}
	h.finish(i)
}

// finish frees lane i, whose laned digests are in h.digests.
func (h *Hasher) finish(i int) {
	l := &h.lanes[i]
	if l.others != nil {
		n := len(h.laned)
		for _, digest := range l.others.Sum().All() {
			h.digests[n] = append(h.digests[n][:0], digest...)
			n++
		}
		l.others.Reset()
	}
	source := l.source
	l.source, l.blocks, l.chunk, h.data[i] = nil, nil, nil, nil
	h.busy--
	source.Done(spdx.NewChecksums(h.algs, h.digests))
}
