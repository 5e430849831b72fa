// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package archive

import (
	"io"
	"slices"

	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// HeadBytes is how much of a stream's start tells its format.
const HeadBytes = 512

// Headers and padding are free up to these amounts. The rest counts as
// unpacked bytes, or a bomb could hide in them.
const (
	startCredit  = 4 << 20
	headerCredit = 4 << 10
	// An optional archive may be one of thousands in a bomb.
	optionalStartCredit = 64 << 10
)

// Payload is the decompressed bytes of an archive that is read in order.
type Payload struct {
	// Offset is how much has been read, and Ended whether the last read met the end.
	Offset int64
	Ended  bool

	env                *Env
	r                  io.Reader
	decoders           []io.Closer
	credit, mostCredit int64
}

// OpenPayload takes the compression layers off r, until the content starts as
// wanted or is not compressed.
func OpenPayload(r io.Reader, env *Env, isWanted func(head []byte) bool) (*Payload, error) {
	p := &Payload{env: env, mostCredit: startCredit}
	if env.Budget.IsOptional() {
		p.mostCredit = optionalStartCredit
	}
	p.credit = p.mostCredit
	for {
		in := stream.New("", r)
		_, _, _ = in.Peek(HeadBytes) // Whoever reads on meets the error.
		format := decompress.Sniff(in.Head())
		if len(p.decoders) == 0 && decompress.MayBeLZMA(in.Head()) { // as in old Debian and SUSE packages
			format = decompress.LZMA
		}
		if format == 0 || isWanted(in.Head()) {
			p.r = in
			return p, nil
		}
		err := env.Budget.CheckNesting(env.Layers + len(p.decoders) + 1)
		var decoder io.ReadCloser
		if err == nil {
			decoder, err = decompress.NewReader(in, format, decompress.Options{Jobs: env.Jobs, WindowBytes: env.Budget.WindowBytes})
		}
		if err != nil {
			p.Close()
			return nil, err
		}
		r, p.decoders = decoder, append(p.decoders, decoder)
	}
}

// IsCompressed reports whether a layer was taken off.
func (p *Payload) IsCompressed() bool { return len(p.decoders) > 0 }

// Expect announces a member whose size has been declared, or is 0.
func (p *Payload) Expect(size int64) {
	p.credit = min(p.credit+size+headerCredit, size+p.mostCredit)
}

func (p *Payload) Read(buffer []byte) (int, error) {
	if err := p.env.Context.Err(); err != nil {
		return 0, err
	}
	n, err := p.r.Read(buffer)
	p.Offset += int64(n)
	p.Ended = stream.IsEnd(err)
	if p.credit -= int64(n); p.credit < 0 {
		over := -p.credit
		p.credit = 0
		if err := p.env.Budget.Undeclared(int(over)); err != nil {
			return 0, err
		}
	}
	return n, err
}

// Finish reads what follows the end mark, where the compression has its checksums.
func (p *Payload) Finish() error {
	blank := true
	err := stream.Discard(stream.Watch(p, func(data []byte) error {
		blank = blank && stream.IsZero(data)
		return nil
	}))
	if !blank && err == nil {
		p.env.Warn("data follows the archive's end mark; like tar, the scan ignores it")
	}
	return err
}

// Close ends the decoders.
func (p *Payload) Close() {
	for _, decoder := range slices.Backward(p.decoders) {
		_ = decoder.Close()
	}
}
