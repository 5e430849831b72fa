// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/folder"
)

// directory is the source for the directory at a path. It is walked first, so
// that a limit is met early and progress has a total, and read then.
type directory string

// runFiles is the most files that a worker takes at a time.
const runFiles = 64

// run is files of one folder.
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

	files := make([]*File, 0, k.files)
	var sorting sync.WaitGroup
	sorting.Go(func() {
		for _, r := range k.runs {
			for i := range r.files {
				files = append(files, &r.files[i])
			}
		}
		slices.SortFunc(files, func(a, b *File) int { return strings.Compare(a.Name, b.Name) })
	})
	v.team.each(len(k.runs), func(w *worker, i int) {
		k.runs[i].read(v, w, cursors[w.id])
		v.progress(int64(len(k.runs[i].files)), int64(k.files))
	})
	sorting.Wait()
	if err := v.ctx.Err(); err != nil {
		return err
	}
	v.tree.Files = files[:0]
	for _, f := range files {
		if err := v.list(f.Name, f); err != nil {
			return err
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

// walk lists a tree's folders on all workers.
type walk struct {
	*survey
	outputs  outputs
	isSystem bool // the root is that of the running system

	mu    sync.Mutex
	wake  sync.Cond
	queue []visit
	busy  int
	runs  []run
	files int
}

func (k *walk) isInSystem(name string) bool {
	top, _, inFolder := strings.Cut(name, "/")
	return k.isSystem && inFolder && (top == "proc" || top == "sys" || top == "dev")
}

// visit is a folder to list.
type visit struct {
	name  string
	rules *ignoreRules
}

func (k *walk) work(cursor folder.Cursor) {
	var found listed
	k.mu.Lock()
	defer k.mu.Unlock()
	for {
		for len(k.queue) == 0 && k.busy > 0 {
			k.wake.Wait()
		}
		if len(k.queue) == 0 || k.ctx.Err() != nil {
			return
		}
		next := k.queue[len(k.queue)-1]
		k.queue = k.queue[:len(k.queue)-1]
		k.busy++
		k.mu.Unlock()

		found = listed{found.files[:0], found.folders[:0]}
		if err := k.list(cursor, next, &found); err != nil {
			if next.name == "" || k.unreadable(next.name, err) != nil {
				k.fail(aboutFolder(next.name, err))
			}
		}
		files := make([]File, len(found.files))
		for i, name := range found.files {
			files[i].Name = name
		}

		k.mu.Lock()
		for part := range slices.Chunk(files, runFiles) {
			k.runs = append(k.runs, run{next.name, part})
		}
		k.files += len(files)
		k.queue = append(k.queue, found.folders...)
		k.busy--
		k.wake.Broadcast()
	}
}

func aboutFolder(name string, err error) error {
	if name == "" || isLimit(err) {
		return err
	}
	return about(name, err)
}

// listed is what a folder holds that the options let in.
type listed struct {
	files   []string
	folders []visit
}

func (k *walk) list(cursor folder.Cursor, at visit, found *listed) error {
	if k.isInSystem(at.name) {
		k.omit(Omission{Name: at.name, Reason: System})
		return nil
	}
	if err := cursor.Enter(at.name); err != nil {
		return err
	}
	if name := base(strings.TrimSuffix(at.name, "/")); (name == "proc" || name == "sys") && cursor.IsKernel() {
		k.omit(Omission{Name: at.name, Reason: System}) // as in a chroot
		return nil
	}
	if k.GitIgnore {
		switch content, err := readWhole(cursor, gitIgnoreName, &k.Limits); {
		case isLimit(err):
			return about(at.name+gitIgnoreName, err)
		case err == nil:
			at.rules = at.rules.with(at.name, content)
		case !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, folder.ErrChanged):
			k.warn("%s: not obeyed: %v", show(at.name+gitIgnoreName), err)
		}
	}
	return cursor.List(func(entry []byte, kind folder.Kind) error {
		var name string
		if kind == folder.Folder {
			name = at.name + string(entry) + "/"
		} else if name = at.name + string(entry); k.outputs.has(name) {
			return nil
		}
		if err := k.budget.entry(name, ""); err != nil {
			return err
		}
		if omission, out := k.leavesOut(name, at.rules); out {
			k.omit(omission)
			return nil
		}
		switch kind {
		case folder.Regular:
			found.files = append(found.files, name)
		case folder.Folder:
			found.folders = append(found.folders, visit{name, at.rules})
		case folder.Symlink:
			target, _ := cursor.Readlink(string(entry)) // A link that is gone has no target.
			k.omit(Omission{name, Symlink, target})
		case folder.Special:
			k.omit(Omission{Name: name, Reason: Special})
		}
		return k.ctx.Err()
	})
}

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
