// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package gobuild finds the build information of a Go executable in a stream.
//
// The standard debug/buildinfo wants random access, which a member of a
// compressed archive does not give, and parses section tables whose size a
// hostile file chooses. But the linker writes the information as one block
// that starts with a magic string, at an offset that is a multiple of 16. So a
// Finder searches the bytes as they pass, keeps that block alone, and hands
// its text to runtime/debug. Tests compare the outcome with debug/buildinfo's.
package gobuild

import (
	"bytes"
	"encoding/binary"
	"runtime/debug"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

const (
	magic       = "\xff Go buildinf:"
	alignment   = 16
	headerBytes = 32
	flagsAt     = 15
	flagInline  = 2 // since Go 1.18; before, the header held pointers
	// The modules' text lies between these two marks.
	opening   = "\x30\x77\xaf\x0c\x92\x74\x08\x02\x41\xe1\xc1\x07\xe6\xd6\x18\xe6"
	closing   = "\xf9\x32\x43\x31\x86\x18\x20\x72\x00\x82\x42\x10\x41\x16\xd8\xf2"
	textStart = opening + "path\t"

	maxBlock = 1 << 20 // enough for some 8,000 modules
	// segmentAlignment divides the offset of an executable's own block, where
	// that starts the data segment, and seldom that of an embedded executable's.
	segmentAlignment = 512
)

// Probe leaves a [Mark] on a Go executable.
var Probe = probe.Probe{
	Wants: probe.Executables.Wants,
	New:   func(string) probe.Finder { return new(Finder) },
}

// Mark is what the Go linker recorded.
type Mark struct{ *debug.BuildInfo }

// Size implements [probe.Mark].
func (m Mark) Size() int {
	const parsedGrowth = 4 // about how much larger it is than its text
	return parsedGrowth * len(m.String())
}

// Finder takes the bytes of one executable. The zero value is ready.
type Finder struct {
	offset int64 // of the next write

	open   []byte // a block whose end has not come yet
	openAt int64

	version, modules string
	aligned          bool

	pointers bool   // a header from before Go 1.18 was seen
	loose    []byte // the first modules' text, wherever it lies, which such a header points to
	seam     []byte // the end of the previous write
}

// Write takes the next bytes. All writes but the last must be a multiple of 16 long.
func (f *Finder) Write(p []byte) (int, error) {
	f.findLoose(p)
	for at := 0; at < len(p); {
		if f.open == nil {
			start := nextMagic(p, at)
			if start < 0 {
				break
			}
			f.open, f.openAt, at = []byte{}, f.offset+int64(start), start
		}
		n := min(f.missing(), len(p)-at)
		f.open = append(f.open, p[at:at+n]...)
		at += n
		if f.missing() == 0 {
			f.open = nil
		}
	}
	f.offset += int64(len(p))
	return len(p), nil
}

// nextMagic returns the first aligned offset from at on where the magic string is, or -1.
func nextMagic(p []byte, at int) int {
	for at += -at & (alignment - 1); at+len(magic) <= len(p); at += alignment {
		if string(p[at:at+len(magic)]) == magic {
			return at
		}
	}
	return -1
}

// indexOfStart is [bytes.Index] for the start of the modules' text. It looks for
// the third byte first, as machine code is full of the two before it.
func indexOfStart(p []byte) int {
	const common = 2
	for at := 0; at+common < len(p); at++ {
		skip := bytes.Index(p[at+common:], []byte(textStart[common:]))
		if skip < 0 {
			break
		}
		at += skip
		if bytes.HasPrefix(p[at:], []byte(textStart)) {
			return at
		}
	}
	return -1
}

// missing returns how many more bytes the open block needs at least. When it
// needs none, its content is taken if it is sound.
func (f *Finder) missing() int {
	if len(f.open) < headerBytes {
		return headerBytes - len(f.open)
	}
	if size := f.open[flagsAt-1]; size != 4 && size != 8 || f.open[flagsAt] > 3 {
		return 0
	}
	if f.open[flagsAt]&flagInline == 0 {
		f.pointers = true
		return 0
	}
	var fields [2][]byte
	rest := f.open[headerBytes:]
	for i := range fields {
		size, n := binary.Uvarint(rest)
		switch {
		case n == 0:
			return 1
		case n < 0 || size > maxBlock:
			return 0
		case int(size) > len(rest)-n:
			return int(size) - (len(rest) - n)
		}
		fields[i], rest = rest[n:n+int(size)], rest[n+int(size):]
	}
	// Embedded files are read-only data, which comes before the executable's own block.
	aligned := f.openAt%segmentAlignment == 0
	if len(fields[0]) > 0 && (aligned || !f.aligned) {
		f.version, f.modules, f.aligned = string(fields[0]), string(fields[1]), aligned
	}
	return 0
}

// findLoose keeps the first modules' text, which need not be aligned.
func (f *Finder) findLoose(p []byte) {
	if f.loose == nil {
		before := len(f.seam)
		f.seam = append(f.seam, p[:min(len(p), len(textStart))]...)
		if i := bytes.Index(f.seam, []byte(textStart)); i >= 0 {
			f.loose = bytes.Clone(f.seam[i:before])
		} else if i := indexOfStart(p); i >= 0 {
			f.loose, p = []byte{}, p[i:]
		} else {
			if len(p) < len(textStart) {
				p = f.seam
			}
			f.seam = append(f.seam[:0], p[max(0, len(p)-len(textStart)):]...)
			return
		}
	}
	if len(f.loose) < maxBlock && !bytes.HasSuffix(f.loose, []byte(closing)) {
		f.loose = append(f.loose, p[:min(len(p), maxBlock)]...)
		if i := bytes.Index(f.loose, []byte(closing)); i >= 0 {
			f.loose = f.loose[:i+len(closing)]
		}
	}
}

// Marks implements [probe.Finder].
func (f *Finder) Marks() []probe.Mark {
	info := f.Info()
	if info == nil {
		return nil
	}
	return []probe.Mark{Mark{info}}
}

// Info returns the build information, or nil if there is none. For an
// executable from before Go 1.18 it has the modules but no GoVersion.
func (f *Finder) Info() *debug.BuildInfo {
	modules := f.modules
	if f.version == "" {
		if modules = string(f.loose); !f.pointers || !strings.HasSuffix(modules, closing) {
			return nil
		}
	}
	info, err := debug.ParseBuildInfo(strings.TrimSuffix(strings.TrimPrefix(modules, opening), closing))
	if err != nil {
		return nil
	}
	info.GoVersion = f.version
	return info
}
