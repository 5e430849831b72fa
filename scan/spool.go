// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// spool is a copy of a stream with random access, which a zip needs. The copy
// is of the packed bytes: in memory, or in a temporary file if there are many.
type spool struct {
	*io.SectionReader
	file *os.File
}

func newSpool(in *input, heldBytes int, maxBytes int64) (*spool, error) {
	head, whole, err := in.peek(heldBytes)
	if err != nil {
		return nil, err
	}
	if whole {
		return &spool{SectionReader: io.NewSectionReader(bytes.NewReader(head), 0, int64(len(head)))}, nil
	}
	file, err := os.CreateTemp("", "spdxgen-*.zip")
	if err != nil {
		return nil, noRoom(err)
	}
	s := &spool{file: file}
	_ = os.Remove(file.Name()) // Now not even a kill leaves it behind, except on Windows.
	size, err := io.Copy(file, io.LimitReader(in, maxBytes+1))
	if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == file.Name() {
		err = noRoom(err)
	} else if err == nil && size > maxBytes {
		err = &limit.Error{What: "unpacked bytes", Max: maxBytes, Flag: "max-unpacked-bytes"}
	}
	if err != nil {
		s.close()
		return nil, err
	}
	s.SectionReader = io.NewSectionReader(file, 0, size)
	return s, nil
}

func noRoom(err error) error {
	return fmt.Errorf("a large zip in a stream needs a temporary file: %w", folder.Cause(err))
}

func (s *spool) close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
