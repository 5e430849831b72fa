// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"bytes"
	"compress/flate"
	"compress/zlib"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

// Crates is the list that cargo-auditable puts into a Rust program.
type Crates []Crate

// Crate is one entry of that list.
type Crate struct {
	Name    string `json:"name"`
	Version string `json:"version"`
	// Source is "crates.io", "git", "local", "registry" or something newer.
	Source string `json:"source"`
	// Kind is "build" for a crate that only ran while the program was built.
	Kind string `json:"kind"`
	// Dependencies are indexes into the list. All are in range.
	Dependencies []int `json:"dependencies"`
	IsRoot       bool  `json:"root"`
}

// Size implements [probe.Mark].
func (crates Crates) Size() int {
	size := 0
	for _, c := range crates {
		size += 128 + len(c.Name) + len(c.Version) + len(c.Source) + len(c.Kind) + 8*len(c.Dependencies)
	}
	return size
}

const (
	zlibFirstByte = 0x78
	// trialBytes of a stream are enough to unpack its first characters.
	trialBytes = 512
	// A list of 1,000 crates takes 17 KB packed, and 130 KB unpacked.
	maxPackedBytes = 256 << 10
	maxListBytes   = 2 << 20
	// listBytesPerTry are paid for with one try, so that a small file has no long list.
	listBytesPerTry = 1 << 10
	maxCrates       = 16_000
	// maxLists is how many are unpacked: one for each processor of a universal
	// binary, and one for each executable that is embedded.
	maxLists = 8
)

// listStarts are the ways in which the list's JSON begins.
var listStarts = []string{`{"packages":`, `{"format":`}

// crateSection returns the section's name as ELF and Mach-O hold it. It is put
// together here so that this program does not hold it itself.
func crateSection() string { return strings.Join([]string{"\x00.dep", "v0\x00"}, "-") }

type crateFinder struct {
	tries      *allowance
	hasSection bool
	streams    []stream
}

// A stream is the bytes from the start of a list on, up to maxPackedBytes.
type stream struct {
	offset int64
	data   []byte
}

func (s *stream) extend(w window) {
	rest := w.data[s.offset+int64(len(s.data))-w.offset:]
	s.data = append(s.data, rest[:min(len(rest), maxPackedBytes-len(s.data))]...)
}

func (f *crateFinder) search(w window) {
	for at := w.from; at < w.to && len(f.streams) < maxLists; at++ {
		skip := bytes.IndexByte(w.data[at:w.to], zlibFirstByte)
		if skip < 0 {
			break
		}
		at += skip
		trial := w.data[at:min(len(w.data), at+trialBytes)]
		if mayBeZlib(trial) && f.tries.spend() && startsList(trial) {
			f.streams = append(f.streams, stream{offset: w.offset + int64(at)})
		}
	}
	for i := range f.streams {
		if len(f.streams[i].data) < maxPackedBytes {
			f.streams[i].extend(w)
		}
	}
}

// mayBeZlib looks at the rest of a zlib header, and at the type of the first block.
func mayBeZlib(data []byte) bool {
	if len(data) < 8 {
		return false
	}
	if level := data[1]; level != 0x9c && level != 0xda && level != 0x5e && level != 0x01 {
		return false
	}
	const stored, reserved = 0, 3
	blockType := data[2] >> 1 & 3
	if blockType == stored {
		return data[3] == ^data[5] && data[7] == '{'
	}
	return blockType != reserved
}

// trial is what it takes to unpack the start of a stream.
type trial struct {
	input    bytes.Reader
	inflater io.Reader
	start    [32]byte
}

var trials = sync.Pool{New: func() any { return &trial{inflater: flate.NewReader(nil)} }}

func startsList(data []byte) bool {
	t := trials.Get().(*trial)
	defer trials.Put(t)
	t.input.Reset(data[2:])
	_ = t.inflater.(flate.Resetter).Reset(&t.input, nil) // It fails only for a dictionary.
	n, _ := io.ReadFull(t.inflater, t.start[:])          // Most trials fail, and then n is small.
	t.input.Reset(nil)
	if n == 0 || t.start[0] != '{' {
		return false
	}
	text := strings.Join(strings.Fields(string(t.start[:n])), "")
	return slices.ContainsFunc(listStarts, func(start string) bool { return strings.HasPrefix(text, start) })
}

func (f *crateFinder) marks() []probe.Mark {
	var marks []probe.Mark
	fault := errors.New("it was not found")
	for _, s := range f.streams {
		crates, err := f.read(s.data)
		if err != nil {
			fault = err
			continue
		}
		marks = append(marks, crates)
	}
	// Without the section's name, a stream that is no list is some other JSON.
	// But a file that is cut short in its list has lost that name too.
	isList := f.hasSection || errors.Is(fault, errDamagedList)
	if isList && len(marks) == 0 {
		return []probe.Mark{probe.Warning("its list of crates (section .dep-v0) was not read: " + fault.Error())}
	}
	return marks
}

func (f *crateFinder) read(packed []byte) (Crates, error) {
	inflater, err := zlib.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	most := min(maxListBytes, f.tries.left*listBytesPerTry)
	text, err := io.ReadAll(io.LimitReader(inflater, int64(most)+1))
	f.tries.left -= min(f.tries.left, len(text)/listBytesPerTry)
	switch {
	case len(text) > most || bytes.Count(text, []byte("{")) > maxCrates:
		return nil, errors.New("it is too long")
	case err != nil:
		return nil, errDamagedList
	}
	return parseCrates(text)
}

var (
	errDamagedList = errors.New("it is damaged, or too long")
	errNoCrateList = errors.New("it is not in the format of cargo-auditable")
)

func parseCrates(text []byte) (Crates, error) {
	// Entries are parsed one by one, so that a million tiny ones take no memory.
	var list struct{ Packages json.RawMessage }
	if json.Unmarshal(text, &list) != nil {
		return nil, errNoCrateList
	}
	decoder := json.NewDecoder(bytes.NewReader(list.Packages))
	if opening, _ := decoder.Token(); opening != json.Delim('[') {
		return nil, errNoCrateList
	}
	var crates Crates
	for decoder.More() {
		var c Crate
		if decoder.Decode(&c) != nil || c.Name == "" || c.Version == "" || c.Source == "" {
			return nil, errNoCrateList
		}
		crates = append(crates, c)
	}
	isOutside := func(index int) bool { return index < 0 || index >= len(crates) }
	for _, c := range crates {
		if slices.ContainsFunc(c.Dependencies, isOutside) {
			return nil, errors.New("a dependency is not in it")
		}
	}
	return crates, nil
}
