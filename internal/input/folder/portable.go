// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package folder

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
)

// OpenPortable is [Open] by way of the os package, on any system.
func OpenPortable(path string) (Root, error) {
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, Cause(err)
	}
	return portableRoot{root}, nil
}

// Cause strips the operation and the path from an error of the os package.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

type portableRoot struct{ *os.Root }

func (r portableRoot) Cursor() Cursor { return &portableCursor{root: r.Root} }

type portableCursor struct {
	root, current *os.Root
	name          string
}

func (c *portableCursor) Enter(name string) error {
	from, rest := c.root, name
	if c.current != nil && strings.HasPrefix(name, c.name) {
		if from, rest = c.current, name[len(c.name):]; rest == "" {
			return nil
		}
	}
	// With the final dot, a pipe in the folder's place is never opened.
	next, err := from.OpenRoot(rest + ".")
	c.Leave()
	c.current, c.name = next, name
	return Cause(err)
}

func (c *portableCursor) List(visit func(name []byte, kind Kind) error) error {
	dir, err := c.current.Open(".")
	if err != nil {
		return Cause(err)
	}
	defer func() { _ = dir.Close() }()
	for {
		entries, err := dir.ReadDir(1024)
		for _, entry := range entries {
			if err := visit([]byte(entry.Name()), kindOfMode(entry.Type())); err != nil {
				return err
			}
		}
		if err == io.EOF {
			return nil
		} else if err != nil {
			return Cause(err)
		}
	}
}

func kindOfMode(mode fs.FileMode) Kind {
	switch {
	case mode.IsRegular():
		return Regular
	case mode.IsDir():
		return Folder
	case mode&fs.ModeSymlink != 0:
		return Symlink
	}
	return Special
}

func (c *portableCursor) Open(name string) (File, int64, error) {
	listed, err := c.current.Lstat(name)
	if err != nil {
		return nil, 0, Cause(err)
	}
	if !listed.Mode().IsRegular() {
		return nil, 0, ErrChanged
	}
	file, err := c.current.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, 0, Cause(err)
	}
	opened, err := file.Stat()
	if err == nil && (!opened.Mode().IsRegular() || !os.SameFile(listed, opened)) {
		err = ErrChanged
	}
	if err != nil {
		_ = file.Close()
		return nil, 0, Cause(err)
	}
	return file, opened.Size(), nil
}

func (c *portableCursor) Readlink(name string) (string, error) {
	target, err := c.current.Readlink(name)
	return target, Cause(err)
}

func (c *portableCursor) Prefetch(string) {}

func (c *portableCursor) IsKernel() bool { return false }

func (c *portableCursor) Leave() {
	if c.current != nil {
		_ = c.current.Close()
		c.current = nil
	}
}
