// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

// Hard links.
//
// Some facts depend on a file's name: its types, and whether its content is
// kept. But an archive names a hard link only after the content has passed, and
// pnpm, for one, gives every package.json a first name that is a hash. So:
//
//   - An input that can be read twice gets a second pass, as far as the last
//     member that a link needs.
//   - Of a stream, small texts are held in memory, in case a link asks for them.
//
// Where neither helps, a link has the facts found under its first name.

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

const (
	// rereadBytes is the largest file that is read again for its hard links.
	rereadBytes = 4 << 20
	// Of a stream, any small texts are held up to heldTextBytes, and likely
	// ones up to heldLikelyBytes more.
	heldTextBytes   = 16 << 20
	heldLikelyBytes = 128 << 20
)

// linkReader reads the hard links of one archive or image under their own names.
type linkReader struct {
	builder   *builder
	canReread bool

	held                   map[*File][]byte
	textBytes, likelyBytes int64

	wanted map[string]map[int][]*archive.Member // by the layer and place of their content
}

func (b *builder) newLinkReader(canReread bool) *linkReader {
	return &linkReader{builder: b, canReread: canReread, held: map[*File][]byte{}, wanted: map[string]map[int][]*archive.Member{}}
}

// hold copies a member's content if a link may ask for it, and returns the job.
func (l *linkReader) hold(j job) job {
	if l.canReread || l.builder.Keep == nil || j.size == 0 || j.size > chunkBytes {
		return j
	}
	hasRoom := l.textBytes+j.size <= heldTextBytes
	mayBeLikely := l.likelyBytes+j.size <= heldLikelyBytes && isNamedByHash(j.file.Name)
	if !hasRoom && !mayBeLikely {
		return j
	}
	in := stream.New("", j.r)
	j.r = in
	head, _, _ := in.Peek(int(min(j.size, 4<<10))) // The archive's reader meets any error again.
	switch {
	case bytes.IndexByte(head, 0) >= 0:
		return j
	case mayBeLikely && mayBeManifestOrLicense(head):
		l.likelyBytes += j.size
	case hasRoom:
		l.textBytes += j.size
	default:
		return j
	}
	l.held[j.file], _, _ = in.Peek(int(j.size))
	return j
}

// isNamedByHash tells a file in a store that names files by their content, as
// those of pnpm, Nix and OSTree do.
func isNamedByHash(name string) bool {
	const shortest = 20
	stem := base(name)
	if end := strings.IndexAny(stem, ".-"); end >= 0 {
		stem = stem[:end]
	}
	return len(stem) >= shortest && strings.Trim(stem, "0123456789abcdefghijklmnopqrstuvwxyz") == ""
}

// manifestWords are in the first lines of nearly every manifest or license file.
var manifestWords = []string{`"name"`, "name:", "name =", "<project", "licen", "copyright"}

func mayBeManifestOrLicense(head []byte) bool {
	text := string(bytes.ToLower(head))
	return slices.ContainsFunc(manifestWords, func(word string) bool { return strings.Contains(text, word) })
}

// read gives each link a file of its own if its content is to be kept, or with
// all, in any case. again is the second pass.
func (l *linkReader) read(members []archive.Member, all bool, again func(archive.Visit) error) error {
	b := l.builder
	var fromMemory []*archive.Member
	for i := range members {
		m := &members[i]
		first := fileOf(m)
		if m.Kind != folder.Regular || first.Name == m.Name || b.hasFailed(first) || b.excludes(m.Name) {
			continue
		}
		lacksContent := first.Content == nil && first.Size <= b.limits.ParseBytes && b.keeps(m.Name)
		switch canReread := l.canReread && first.Size <= rereadBytes; {
		case canReread && (lacksContent || all):
			l.want(m)
		case lacksContent && int64(len(l.held[first])) == first.Size:
			fromMemory = append(fromMemory, m)
		case lacksContent:
			b.warn("%s: hashed but not parsed: it is a hard link to %s, whose content had passed", show(m.Name), show(first.Name))
		}
	}
	if len(fromMemory)+len(l.wanted) == 0 {
		return nil
	}
	d := b.newDispatcher()
	defer d.close()
	for _, m := range fromMemory {
		if err := l.add(d, m, l.held[fileOf(m)]); err != nil {
			return err
		}
	}
	if len(l.wanted) == 0 {
		return nil
	}
	return l.reread(d, again)
}

func (b *builder) hasFailed(f *File) bool { return b.problems[f] != nil && b.problems[f].err != nil }

func (l *linkReader) want(m *archive.Member) {
	if l.wanted[m.Layer] == nil {
		l.wanted[m.Layer] = map[int][]*archive.Member{}
	}
	l.wanted[m.Layer][m.Place] = append(l.wanted[m.Layer][m.Place], m)
}

func (l *linkReader) wantsLayer(name string) bool { return l.wanted[name] != nil }

func (l *linkReader) add(d *dispatcher, m *archive.Member, content []byte) error {
	err := l.builder.budget.Declare(m.Size)
	if err == nil {
		d.add(l.builder.jobFor(m, m.Name, bytes.NewReader(content)))
	}
	return err
}

func (l *linkReader) reread(d *dispatcher, again func(archive.Visit) error) error {
	errDone := errors.New("all links are read")
	err := again(func(first *archive.Member, r io.Reader) error {
		inLayer := l.wanted[first.Layer]
		if inLayer[first.Place] == nil {
			return nil
		}
		content, err := io.ReadAll(io.LimitReader(r, rereadBytes))
		if err != nil {
			return err
		}
		for _, m := range inLayer[first.Place] {
			if err := l.add(d, m, content); err != nil {
				return err
			}
		}
		if delete(inLayer, first.Place); len(inLayer) == 0 {
			delete(l.wanted, first.Layer)
		}
		if len(l.wanted) == 0 {
			return errDone
		}
		return nil
	})
	if errors.Is(err, errDone) {
		return nil
	}
	return cmp.Or(err, folder.ErrChanged)
}
