// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package deb reads a Debian package: an ar archive that holds its version, a
// tar of control files and a tar of the files to install. The members are those
// that `dpkg-deb --raw-extract` gives, with the control files under DEBIAN/.
package deb

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/input/tar"
)

// Format is the format of a Debian package. Its layers are ar, compression and tar.
var Format = archive.Format{Name: "deb", Starts: starts, Layers: 3, Walk: walk}

const (
	arMark        = "!<arch>\n"
	controlFolder = "DEBIAN/"
)

func starts(head []byte) bool { return bytes.HasPrefix(head, []byte(arMark+"debian-binary")) }

func walk(in *stream.Input, env *archive.Env, visit archive.Visit) error {
	if _, err := stream.Next(in, int64(len(arMark))); err != nil {
		return archive.Damaged("", err)
	}
	inner := *env
	inner.Layers++
	var hasControl, hasData bool
	for {
		name, size, err := readHeader(in)
		switch {
		case stream.IsEnd(err) && hasControl && hasData:
			return nil
		case stream.IsEnd(err):
			return archive.Damaged("", errors.New("it lacks its control.tar or its data.tar, as when a file is cut short"))
		case err != nil:
			return archive.Damaged("", err)
		}
		part := stream.New(name, stream.Exactly(in, size))
		switch {
		case strings.HasPrefix(name, "control.tar") && !hasControl:
			hasControl, err = true, tar.Walk(part, &inner, underControlFolder(visit))
		case strings.HasPrefix(name, "data.tar") && !hasData:
			hasData, err = true, tar.Walk(part, &inner, visit)
		default:
			err = skip(part, size, env)
		}
		if limit.Passed(err) {
			return err
		}
		if err = cmp.Or(err, archive.Damaged("", stream.Discard(part))); err != nil {
			return archive.About(name, err)
		}
		// Parts start at even places. The last may lack its padding.
		if _, err := io.CopyN(io.Discard, in, size%2); err != nil && !stream.IsEnd(err) {
			return archive.Damaged("", err)
		}
	}
}

// readHeader reads the header of an ar member. At the archive's end it returns io.EOF.
func readHeader(r io.Reader) (name string, size int64, err error) {
	const nameEnd, sizeAt, sizeEnd = 16, 48, 58
	var header [60]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return "", 0, err
	}
	size, err = strconv.ParseInt(strings.TrimSpace(string(header[sizeAt:sizeEnd])), 10, 64)
	if err != nil || size < 0 || string(header[sizeEnd:]) != "`\n" {
		return "", 0, archive.ErrHeader
	}
	return strings.TrimRight(string(header[:nameEnd]), " /"), size, nil
}

// skip accounts for a part that dpkg does not unpack. A name that starts with
// "_" is that of a signature or another extension.
func skip(part *stream.Input, size int64, env *archive.Env) error {
	if part.Name != "debian-binary" && !strings.HasPrefix(part.Name, "_") && size > 0 {
		env.Warn("%s: this is no part of a Debian package; the scan ignores it", archive.Show(part.Name))
	}
	return env.Count(part.Name, "")
}

func underControlFolder(visit archive.Visit) archive.Visit {
	return func(m *archive.Member, content io.Reader) error {
		if m.Name = archive.CleanName(controlFolder + m.Name); m.Kind == archive.HardLink {
			m.Target = archive.CleanName(controlFolder + m.Target)
		}
		return visit(m, content)
	}
}
