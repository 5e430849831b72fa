// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package cache is the only way by which a reader gets at a package manager's
// cache. The names that it is asked for come from the scanned input, so it holds
// each to the cache's folder. It writes nothing.
package cache

import (
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// Folder is the top folder of one cache.
type Folder struct{ root *os.Root }

// Open opens a cache's folder, which may itself be a link.
func Open(dir string) (*Folder, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, withoutPath(err)
	}
	return &Folder{root}, nil
}

// Close releases the folder.
func (f *Folder) Close() { _ = f.root.Close() }

// Entry is a regular file or a folder that is in a cache.
type Entry struct {
	folder *Folder
	name   string
	IsDir  bool
}

// Find returns what lies at a path, given as its single parts, or nil. A part that is
// empty, "..", or has a separator finds nothing, and nor does a link out of the cache.
func (f *Folder) Find(parts ...string) *Entry {
	return (&Entry{folder: f, name: "."}).Find(parts...)
}

// Find is like [Folder.Find] below e, which may be nil.
func (e *Entry) Find(parts ...string) *Entry {
	if e == nil {
		return nil
	}
	for _, part := range parts {
		if part == "." || strings.ContainsAny(part, `/\`) || !filepath.IsLocal(part) {
			return nil
		}
	}
	name := path.Join(e.name, path.Join(parts...))
	info, err := e.folder.root.Stat(name)
	if err != nil || (!info.IsDir() && !info.Mode().IsRegular()) {
		return nil
	}
	return &Entry{folder: e.folder, name: name, IsDir: info.IsDir()}
}

// Folders returns the folders in e, which may be nil, in the order of their names.
// Links are not among them.
func (e *Entry) Folders() (folders []*Entry) {
	if e == nil {
		return nil
	}
	entries, _ := fs.ReadDir(e.folder.root.FS(), e.name) // what cannot be listed is not found
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, &Entry{folder: e.folder, name: path.Join(e.name, entry.Name()), IsDir: true})
		}
	}
	return folders
}

// Linked returns the regular file to which a link below e leads, if the way there
// stays in the folder around, and else nil.
func (e *Entry) Linked(link string, around *Entry) *Entry {
	root, err := e.folder.root.OpenRoot(around.name)
	if err != nil {
		return nil
	}
	defer func() { _ = root.Close() }()
	name := path.Join(e.name, link)
	if info, err := root.Stat(strings.TrimPrefix(name, around.name+"/")); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return &Entry{folder: e.folder, name: name}
}

// Base returns the last part of the entry's name.
func (e *Entry) Base() string { return path.Base(e.name) }

// Path returns the entry's place on the disk. It must get into no output.
func (e *Entry) Path() string { return filepath.Join(e.folder.root.Name(), filepath.FromSlash(e.name)) }

// Open opens a file.
func (e *Entry) Open() (*os.File, error) {
	file, err := e.folder.root.Open(e.name)
	return file, withoutPath(err)
}

// Files returns a folder for a walk, which must open only what it lists as regular files.
func (e *Entry) Files() fs.FS { return os.DirFS(e.Path()) }

// maxBytes bounds a file of metadata or settings. The largest POMs have a few megabytes.
const maxBytes = 16 << 20

// Read returns the content of a file of metadata. e may be nil.
func (e *Entry) Read() ([]byte, error) {
	if e == nil {
		return nil, fs.ErrNotExist
	}
	file, err := e.Open()
	if err != nil {
		return nil, err
	}
	return readAndClose(file)
}

func readAndClose(file *os.File) ([]byte, error) {
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, maxBytes+1))
	if len(data) > maxBytes {
		return nil, fmt.Errorf("it has more than %d bytes", maxBytes)
	}
	return data, withoutPath(err)
}

// Sum returns the digest of a file.
func (e *Entry) Sum(h hash.Hash) ([]byte, error) {
	file, err := e.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	_, err = io.Copy(h, file)
	return h.Sum(nil), withoutPath(err)
}

// withoutPath returns the cause of an error of the file system, which names no file.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// Cause words an error that came from reading in a cache, without the user's paths.
func Cause(err error) string { return withoutPath(err).Error() }
