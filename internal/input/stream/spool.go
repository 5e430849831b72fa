// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package stream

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

// Spool is a copy of a stream with random access, which a zip or 7z needs. The copy
// is of the packed bytes: in memory, or in a temporary file if there are many.
type Spool struct {
	*io.SectionReader
	file *os.File
}

// NewSpool copies a stream of at most maxBytes, of which heldBytes may stay in memory.
func NewSpool(in *Input, heldBytes int, maxBytes int64) (*Spool, error) {
	head, whole, err := in.Peek(heldBytes)
	if err != nil {
		return nil, err
	}
	if whole {
		return &Spool{SectionReader: io.NewSectionReader(bytes.NewReader(head), 0, int64(len(head)))}, nil
	}
	file, err := os.CreateTemp("", "spdxgen-*")
	if err != nil {
		return nil, noRoom(err)
	}
	s := &Spool{file: file}
	_ = os.Remove(file.Name()) // Now not even a kill leaves it behind, except on Windows.
	size, err := io.Copy(file, io.LimitReader(in, maxBytes+1))
	if failed, ok := errors.AsType[*fs.PathError](err); ok && failed.Path == file.Name() {
		err = noRoom(err)
	} else if err == nil && size > maxBytes {
		err = &limit.Error{What: "unpacked bytes", Max: maxBytes, Flag: "max-unpacked-bytes"}
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	s.SectionReader = io.NewSectionReader(file, 0, size)
	return s, nil
}

func noRoom(err error) error {
	return fmt.Errorf("a large zip or 7z in a stream needs a temporary file: %w", folder.Cause(err))
}

// Close removes the copy.
func (s *Spool) Close() {
	if s.file != nil {
		_ = s.file.Close()
		_ = os.Remove(s.file.Name())
	}
}
