// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package sevenzip reads a 7z archive, with github.com/bodgit/sevenzip.
//
// That library takes memory for whatever a header claims, and checks no member's
// checksum. So this package first holds the header against the limits, and
// checks each member as it passes.
package sevenzip

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"strings"

	"github.com/bodgit/sevenzip"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// Format is the 7z format. Members share their compressed stream, so they are read in order.
var Format = archive.Format{Name: "7z", Starts: starts, Layers: 1, RandomAccess: true, Walk: walk}

func starts(head []byte) bool { return bytes.HasPrefix(head, []byte("7z\xbc\xaf\x27\x1c")) }

func walk(in *stream.Input, env *archive.Env, visit archive.Visit) error {
	isEmpty, err := checkHeader(in.At, env)
	switch {
	case errors.Is(err, archive.ErrEncrypted), errors.Is(err, errors.ErrUnsupported):
		return err
	case err != nil || isEmpty:
		return archive.Damaged("", err)
	}
	reader, err := guarded(func() (*sevenzip.Reader, error) { return sevenzip.NewReader(in.At, in.At.Size()) })
	if err != nil {
		return archive.Damaged("", err)
	}
	var total archive.Total
	for _, file := range reader.File {
		total.Add(file.Name, file.UncompressedSize)
	}
	if err := env.DeclareTotal(total); err != nil {
		return err
	}
	for _, file := range reader.File {
		if err := cmp.Or(env.Context.Err(), visitFile(file, env, visit)); err != nil {
			return err
		}
	}
	return nil
}

// guarded calls the library, which trusts a header's indexes.
func guarded[T any](call func() (T, error)) (result T, err error) {
	defer func() {
		if recover() != nil {
			err = archive.ErrHeader
		}
	}()
	return call()
}

func visitFile(file *sevenzip.File, env *archive.Env, visit archive.Visit) error {
	raw, err := guarded(file.Open)
	if err != nil {
		return archive.Damaged(file.Name, err)
	}
	defer func() { _, _ = guarded(func() (any, error) { return nil, raw.Close() }) }()
	size := int64(file.UncompressedSize)
	content := &checkedReader{env: env, r: raw, left: size, stated: file.CRC32}
	m := archive.Member{Name: archive.CleanName(file.Name)}
	if isFromWindows := file.Attributes&unixAttributes == 0; isFromWindows {
		m.Name = archive.CleanName(strings.ReplaceAll(file.Name, `\`, "/"))
	}
	// A member that has content is not lost for what its mode says.
	switch mode := file.Mode(); {
	case size == 0 && mode.IsDir():
		m.Kind = folder.Folder
	case mode&fs.ModeSymlink != 0:
		if size > env.Budget.NameBytes {
			return archive.About(file.Name, env.Budget.NameTooLong())
		}
		target, _ := io.ReadAll(content) // The error is met again below.
		m.Kind, m.Target = folder.Symlink, string(target)
	case size == 0 && !mode.IsRegular():
		m.Kind = folder.Special
	default:
		m.Kind, m.Size = folder.Regular, size
	}
	// checkHeader has counted each entry once. A long name counts again.
	if length := int64(len(file.Name) + len(m.Target)); length >= limit.EntryNameBytes || length > env.Budget.NameBytes {
		if err := env.Count(file.Name, m.Target); err != nil {
			return err
		}
	}
	if err := visit(&m, content); err != nil {
		return err
	}
	return archive.Damaged(file.Name, stream.Discard(content))
}

// unixAttributes says that the upper half of a file's attributes is a Unix mode.
const unixAttributes = 0x8000

// checkedReader reads a member. It holds back the last bytes if the checksum is
// wrong, so that no caller takes the member as whole.
type checkedReader struct {
	env         *archive.Env
	r           io.Reader
	left        int64
	crc, stated uint32
	err         error
}

func (c *checkedReader) Read(p []byte) (int, error) {
	if c.err = cmp.Or(c.err, c.env.Context.Err()); c.err != nil {
		return 0, c.err
	}
	if c.left == 0 {
		return 0, io.EOF
	}
	n, err := guarded(func() (int, error) { return c.r.Read(p) })
	c.left, c.crc = c.left-int64(n), crc32.Update(c.crc, crc32.IEEETable, p[:n])
	switch {
	case c.left == 0 && c.stated != 0 && c.crc != c.stated: // 0 is that of a member without one
		n, c.err = 0, errors.New("its checksum is wrong")
	case c.left > 0 && stream.IsEnd(err):
		c.err = io.ErrUnexpectedEOF
	case c.left > 0 && err != nil:
		c.err = fmt.Errorf("its compressed data is corrupt (%w)", err)
	}
	return n, c.err
}
