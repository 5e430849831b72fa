// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package folder lists and opens what lies under one directory, and never
// anything outside it, even while someone swaps its entries for links or pipes.
//
// Every file is opened relative to its open folder. On Linux that takes raw
// system calls, which spare each file the poller, the finalizer and the
// allocations of an os.File; elsewhere it goes through os.Root.
package folder

import (
	"errors"
	"io"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// Kind is the type of a folder's entry.
type Kind uint8

// The kinds of entry.
const (
	Regular Kind = iota + 1
	Folder
	Symlink
	Special // a pipe, socket or device
)

// ErrChanged says that an entry is not what it was when it was listed.
var ErrChanged = errors.New("it was replaced by something else during the scan")

// Root is an open directory. It is safe for concurrent use.
type Root interface {
	// Cursor returns a new cursor, which is in no folder yet.
	Cursor() Cursor
	io.Closer
}

// Cursor holds one folder open at a time, so a tree of any depth takes few
// descriptors. Its errors do not repeat the name that they are about.
type Cursor interface {
	// Enter moves to a folder: "" for the root, else its name and a final slash.
	Enter(name string) error
	// List calls visit for each entry, in no order, until it returns an error.
	// The name is valid during the call. A folder is listed once.
	List(visit func(name []byte, kind Kind) error) error
	// Open opens a regular file without blocking, and returns its size.
	Open(name string) (File, int64, error)
	// Prefetch asks the system to load the start of a file, and does not wait for it.
	Prefetch(name string)
	// Readlink returns the target of a symbolic link.
	Readlink(name string) (string, error)
	// IsKernel reports whether the folder is a mount of procfs or sysfs.
	IsKernel() bool
	// Leave closes the folder. The cursor may enter another.
	Leave()
}

// File is an open regular file.
type File interface {
	io.ReaderAt
	io.Closer
}

// ReadFile returns the content of a file that the scan itself parses.
func ReadFile(cursor Cursor, name string, limits *limit.Limits) ([]byte, error) {
	file, size, err := cursor.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if size > limits.ParseBytes {
		return nil, limits.TooLongToParse()
	}
	return io.ReadAll(io.NewSectionReader(file, 0, size))
}
