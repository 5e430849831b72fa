// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package rpm reads an RPM package: a lead, a header of signatures, the main
// header, and a compressed cpio archive of the files. The main header is no
// member, and is handed over whole in [archive.Env.Header].
package rpm

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// Format is the format of an RPM package. Its layers are RPM, compression and cpio.
var Format = archive.Format{Name: "rpm", Starts: starts, Layers: 3, Walk: walk}

func starts(head []byte) bool { return bytes.HasPrefix(head, []byte("\xed\xab\xee\xdb")) }

func walk(in *stream.Input, env *archive.Env, visit archive.Visit) error {
	main, err := readHeaders(in, env)
	if err != nil {
		return archive.Damaged("", err)
	}
	if err := env.Budget.Keep(int64(len(main))); err != nil {
		return err
	}
	env.Header = main
	digest := sha256.New()
	packed := io.TeeReader(in, digest)
	inner := *env
	inner.Layers++
	payload, err := archive.OpenPayload(packed, &inner, startsCPIO)
	if err != nil {
		return archive.Damaged("", err)
	}
	defer payload.Close()
	w := &walker{cpioReader: cpioReader{payload: payload, env: env, header: main}, visit: visit}
	w.waiting, w.stored = map[inode][]string{}, map[inode]string{}
	if err := w.walk(); err != nil {
		return err
	}
	if err := payload.Finish(); err != nil {
		return archive.Damaged(w.last, err)
	}
	// RPM writes zstd without a checksum of its own, so only this shows damage there.
	err = stream.Discard(packed)
	if stated := main.texts(tagPayloadDigest, 1); err == nil && isOtherSHA256(stated, digest.Sum(nil)) && payload.IsCompressed() {
		err = errors.New("its payload does not have the digest in its header")
	}
	return archive.Damaged("", err)
}

func isOtherSHA256(stated []string, sum []byte) bool {
	return len(stated) == 1 && len(stated[0]) == 2*sha256.Size && !strings.EqualFold(stated[0], hex.EncodeToString(sum))
}

// readHeaders reads all that comes before the payload, and returns the main header.
func readHeaders(r io.Reader, env *archive.Env) (header, error) {
	const leadBytes = 96
	if _, err := stream.Next(r, leadBytes); err != nil {
		return nil, err
	}
	signatures, err := readHeader(r, env.Budget.Limits)
	if err != nil {
		return nil, err
	}
	if _, err := stream.Next(r, int64(-len(signatures)&7)); err != nil {
		return nil, err
	}
	return readHeader(r, env.Budget.Limits)
}

// walker makes members of a payload's entries.
type walker struct {
	cpioReader
	visit archive.Visit
	last  string
	// waiting has the names of the files whose content has not come yet.
	waiting map[inode][]string
	// stored has the name under which the content of a file with several came.
	stored map[inode]string
}

func (w *walker) walk() error {
	for {
		e, err := w.next()
		if err != nil {
			return archive.Damaged(w.last, err)
		}
		if e == nil {
			break
		}
		w.last = e.name
		if err := w.add(e); err != nil {
			return err
		}
	}
	// What still waits is empty.
	for _, names := range slices.SortedFunc(maps.Values(w.waiting), slices.Compare) {
		if err := w.addFile(names[0], names[1:], 0, strings.NewReader("")); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) add(e *entry) error {
	// RPM installs "/usr" and "./usr" alike.
	m := archive.Member{Name: archive.CleanName(strings.TrimLeft(e.name, "/")), Kind: folder.Special}
	content := stream.Exactly(w.payload, e.size)
	if e.mode&typeMask == typeSymlink {
		if e.size > w.env.Budget.NameBytes {
			return archive.About(e.name, w.env.Budget.NameTooLong())
		}
		target, err := io.ReadAll(content)
		if err != nil {
			return archive.Damaged(e.name, err)
		}
		m.Kind, m.Target = folder.Symlink, string(target)
	}
	if err := cmp.Or(w.env.Count(e.name, m.Target), w.env.Declare(e.name, e.size)); err != nil {
		return err
	}
	w.payload.Expect(e.size)
	var err error
	kind := e.mode & typeMask
	switch hasLinks := kind == typeRegular && e.links > 1; {
	case hasLinks && e.size == 0 && w.stored[e.inode] != "":
		m.Kind, m.Target = archive.HardLink, w.stored[e.inode]
		err = w.visit(&m, nil)
	case hasLinks && e.size == 0:
		w.waiting[e.inode] = append(w.waiting[e.inode], m.Name)
	case hasLinks:
		w.stored[e.inode] = m.Name
		err = w.addFile(m.Name, w.waiting[e.inode], e.size, content)
		delete(w.waiting, e.inode)
	case kind == typeRegular || kind != typeSymlink && e.size > 0: // Content is not lost for what a mode says.
		err = w.addFile(m.Name, nil, e.size, content)
	case kind == typeFolder:
		m.Kind = folder.Folder
		fallthrough
	default:
		err = w.visit(&m, nil)
	}
	if err != nil {
		return err
	}
	return archive.Damaged(e.name, stream.Discard(content))
}

// addFile visits a regular file, and then its other names.
func (w *walker) addFile(name string, links []string, size int64, content io.Reader) error {
	if err := w.visit(&archive.Member{Name: name, Kind: folder.Regular, Size: size}, content); err != nil {
		return err
	}
	for _, link := range links {
		if err := w.visit(&archive.Member{Name: link, Kind: archive.HardLink, Target: name}, nil); err != nil {
			return err
		}
	}
	return nil
}
