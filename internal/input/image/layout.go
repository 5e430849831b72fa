// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package image

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// layoutEntries are what programs write to the top folder of an OCI layout.
var layoutEntries = []string{
	ociLayoutName, ociIndexName, "blobs", "ingest", dockerManifestName, "repositories", ociIndexName + ".lock", ".DS_Store",
}

// isExtra reports whether an entry at the top of a layout is no part of its images.
// The specification allows such entries.
func isExtra(name string) bool {
	return !slices.Contains(layoutEntries, name) && !strings.HasPrefix(name, "._")
}

// findInLayout is find for an OCI layout with some extra entries.
func findInLayout(store blobs, env *archive.Env, extras []string) (*Image, error) {
	found, err := find(store, env)
	if found != nil {
		found.Beside = slices.Sorted(slices.Values(extras))
	}
	return found, err
}

// Layout is a directory that may be an OCI layout.
type Layout struct {
	Cursor folder.Cursor
	Env    *archive.Env
}

// Find returns the image, or nil if the directory is no layout. isOutput tells
// the scan's own files.
func (l *Layout) Find(isOutput func(name string) bool) (*Image, error) {
	if _, err := l.document(ociLayoutName); err != nil {
		return nil, nil //nolint:nilerr // Without this file it is no layout.
	}
	var extras []string
	err := l.Cursor.List(func(entry []byte, _ folder.Kind) error {
		if name := string(entry); isExtra(name) && !isOutput(name) {
			extras = append(extras, name)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return findInLayout(l, l.Env, extras)
}

// enter moves to a file's folder, and returns its name there.
func (l *Layout) enter(name string) (string, error) {
	if archive.SafeName(name) != name || strings.ContainsAny(name, "\\\x00") {
		return "", ErrNoLayer
	}
	parent, last := path.Split(name)
	return last, l.Cursor.Enter(parent)
}

func (l *Layout) document(name string) ([]byte, error) {
	last, err := l.enter(name)
	if err != nil {
		return nil, err
	}
	return folder.ReadFile(l.Cursor, last, l.Env.Budget.Limits)
}

// Open opens a layer, and returns its size.
func (l *Layout) Open(name string) (folder.File, int64, error) {
	last, err := l.enter(name)
	if err != nil {
		return nil, 0, err
	}
	return l.Cursor.Open(last)
}

func (l *Layout) hasLayer(name string) bool {
	file, _, err := l.Open(name)
	if err == nil {
		_ = file.Close()
	}
	return !errors.Is(err, fs.ErrNotExist)
}
