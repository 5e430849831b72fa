// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// layoutEntries are all that the top folder of an OCI layout holds.
var layoutEntries = []string{
	ociLayoutName, ociIndexName, "blobs", "ingest", dockerManifestName, "repositories", ociIndexName + ".lock", ".DS_Store",
}

// layout is the source for an OCI layout in a directory.
type layout struct {
	survey *survey
	cursor folder.Cursor
	feed   *feeder
	layers map[string][]member
}

// readLayout makes the survey's tree that of the image, if the directory is a layout.
func readLayout(v *survey, root folder.Root, outputs outputs) (isImage bool, err error) {
	l := &layout{survey: v, cursor: root.Cursor(), layers: map[string][]member{}}
	defer l.cursor.Leave()
	if _, err := l.document(ociLayoutName); err != nil {
		return false, nil // // Without this file it is no layout.
	}
	v.tree.Kind = Image
	stray := ""
	if err := l.cursor.List(func(entry []byte, _ folder.Kind) error {
		if name := string(entry); !slices.Contains(layoutEntries, name) && !outputs.has(name) && (stray == "" || name < stray) {
			stray = name
		}
		return nil
	}); err != nil {
		return true, err
	}
	if stray != "" {
		v.warnNoImage(stray)
		return false, nil
	}
	found, err := v.findImage(l)
	if found == nil {
		return err != nil, err
	}
	v.layers++
	l.feed = v.newFeeder()
	return true, v.settleImage(found, l, v.budget, l.feed.close)
}

// enter moves to a file's folder, and returns its name there.
func (l *layout) enter(name string) (string, error) {
	if safeName(name) != name || strings.ContainsAny(name, "\\\x00") {
		return "", errNoLayer
	}
	return base(name), l.cursor.Enter(strings.TrimSuffix(name, base(name)))
}

func (l *layout) document(name string) ([]byte, error) {
	last, err := l.enter(name)
	if err != nil {
		return nil, err
	}
	return readWhole(l.cursor, last, &l.survey.Limits)
}

func (l *layout) layer(name string) ([]member, error) {
	if members, known := l.layers[name]; known {
		return members, nil
	}
	last, err := l.enter(name)
	if err != nil {
		return nil, err
	}
	file, size, err := l.cursor.Open(last)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	v := l.survey
	v.budget.packed.Add(size)
	l.layers[name], err = v.readLayer(name, v.reporting(io.NewSectionReader(file, 0, size), nil), l.feed, v.budget)
	return l.layers[name], err
}
