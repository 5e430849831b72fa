// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"os"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// runFiles is the most files that a worker takes at a time.
const runFiles = 64

// fileRun is files of one folder that follow each other in the order of all names.
// So to sort the runs, which are few, sorts the files.
type fileRun struct {
	folder string
	files  []File
}

// readDirectory walks a directory first, so that a limit is met early and
// progress has a total, and reads its files then.
func (b *builder) readDirectory(path string) error {
	root, err := b.openFolder(path)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	outputs := findOutputs(path, b.Outputs)
	if isImage, err := b.readLayout(root, outputs); isImage && err != nil {
		return b.unreadable("", err)
	} else if isImage {
		return nil
	}
	cursors := make([]folder.Cursor, len(b.pool))
	for i := range cursors {
		cursors[i] = root.Cursor()
		defer cursors[i].Leave()
	}
	b.tree.Kind = Directory
	k := &walk{builder: b, outputs: outputs, count: b.env().Count, isSystem: isSystemRoot(path), queue: []visit{{}}}
	for _, name := range outputs.names {
		if !k.isInSystem(name) { // as /dev/stdout is
			b.omit(Omission{Name: name, Reason: Output})
		}
	}
	k.wake.L = &k.mu
	b.pool.all(func(w *worker) { k.work(cursors[w.id]) })

	slices.SortFunc(k.runs, func(x, y fileRun) int { return strings.Compare(x.files[0].Name, y.files[0].Name) })
	ahead := newPrefetcher(k.runs)
	b.pool.each(b.ctx, len(k.runs), func(w *worker, i int) {
		ahead.advance(i, cursors[w.id])
		k.runs[i].read(b, w, cursors[w.id])
		b.progress(int64(len(k.runs[i].files)), int64(k.files))
	})
	if err := b.ctx.Err(); err != nil {
		return err
	}
	b.tree.Files = slices.Grow(b.tree.Files, k.files)
	for _, r := range k.runs {
		for i := range r.files {
			if err := b.list(r.files[i].Name, &r.files[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r fileRun) read(b *builder, w *worker, cursor folder.Cursor) {
	entering := cursor.Enter(r.folder)
	for i := 0; i < len(r.files) && b.ctx.Err() == nil; i++ {
		f := &r.files[i]
		if entering != nil {
			b.failFile(f, entering)
		} else if content, size, err := cursor.Open(f.Name[len(r.folder):]); err != nil {
			b.failFile(f, err)
		} else {
			w.read(job{builder: b, file: f, size: size, at: content, closer: content, parks: true})
		}
	}
}

func isSystemRoot(path string) bool { return os.PathSeparator == '/' && isSameFile(path, "/") }
