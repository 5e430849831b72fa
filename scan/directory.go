// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// directory is the source for the directory at a path. It is walked first, so
// that a limit is met early and progress has a total, and read then.
type directory string

// runFiles is the most files that a worker takes at a time.
const runFiles = 64

// run is files of one folder that follow each other in the order of all names.
// So to sort the runs, which are few, sorts the files.
type run struct {
	folder string
	files  []File
}

func (d directory) read(v *survey) error {
	root, err := v.openFolder(string(d))
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	outputs := findOutputs(string(d), v.Outputs)
	if isImage, err := readLayout(v, root, outputs); isImage && err != nil {
		return v.unreadable("", err)
	} else if isImage {
		return nil
	}
	cursors := make([]folder.Cursor, len(v.team))
	for i := range cursors {
		cursors[i] = root.Cursor()
		defer cursors[i].Leave()
	}
	v.tree.Kind = Directory
	k := &walk{survey: v, outputs: outputs, isSystem: isSystemRoot(string(d)), queue: []visit{{}}}
	for _, name := range outputs.names {
		if !k.isInSystem(name) { // as /dev/stdout is
			v.omit(Omission{Name: name, Reason: Output})
		}
	}
	k.wake.L = &k.mu
	v.team.all(func(w *worker) { k.work(cursors[w.id]) })

	slices.SortFunc(k.runs, func(a, b run) int { return strings.Compare(a.files[0].Name, b.files[0].Name) })
	v.team.each(len(k.runs), func(w *worker, i int) {
		k.runs[i].read(v, w, cursors[w.id])
		v.progress(int64(len(k.runs[i].files)), int64(k.files))
	})
	if err := v.ctx.Err(); err != nil {
		return err
	}
	v.tree.Files = slices.Grow(v.tree.Files, k.files)
	for _, r := range k.runs {
		for i := range r.files {
			if err := v.list(r.files[i].Name, &r.files[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r run) read(v *survey, w *worker, cursor folder.Cursor) {
	entering := cursor.Enter(r.folder)
	for i := 0; i < len(r.files) && v.ctx.Err() == nil; i++ {
		f := &r.files[i]
		if entering != nil {
			v.failFile(f, entering)
		} else if content, size, err := cursor.Open(f.Name[len(r.folder):]); err != nil {
			v.failFile(f, err)
		} else {
			w.read(item{survey: v, file: f, size: size, at: content, closer: content, parks: true})
		}
	}
}

func isSystemRoot(path string) bool { return os.PathSeparator == '/' && isSameFile(path, "/") }

// readWhole returns the content of a file that the scan itself parses.
func readWhole(cursor folder.Cursor, name string, limits *Limits) ([]byte, error) {
	file, size, err := cursor.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	if size > limits.ParseBytes {
		return nil, limits.tooLongToParse()
	}
	return io.ReadAll(io.NewSectionReader(file, 0, size))
}
