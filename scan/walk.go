// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/formats"

	"github.com/spdxgen/spdxgen/internal/input/limit"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// walk lists a tree's folders on all workers.
type walk struct {
	*builder
	outputs  outputs
	count    func(name, target string) error
	isSystem bool // the root is that of the running system

	mu    sync.Mutex
	wake  sync.Cond
	queue []visit
	busy  int
	runs  []fileRun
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
		runs := found.runs(next.name, k.Nested > 0 || k.Open != NoArchives)

		k.mu.Lock()
		k.runs = append(k.runs, runs...)
		k.files += len(found.files)
		k.queue = append(k.queue, found.folders...)
		k.busy--
		k.wake.Broadcast()
	}
}

func aboutFolder(name string, err error) error {
	if name == "" || limit.Passed(err) {
		return err
	}
	return about(name, err)
}

// listed is what a folder holds that the options let in.
type listed struct {
	files   []string
	folders []visit
}

// runs sorts a folder's files, and cuts them wherever an inner folder comes
// between. An archive that may be opened is work enough for a run, and ends one.
func (l *listed) runs(folder string, opensArchives bool) []fileRun {
	slices.Sort(l.files)
	files := make([]File, len(l.files))
	cuts := []int{0, len(files)}
	for i, name := range l.files {
		if files[i].Name = name; opensArchives && formats.IsNamedAsArchive(name) {
			cuts = append(cuts, i+1)
		}
	}
	for _, inner := range l.folders {
		cut, _ := slices.BinarySearch(l.files, inner.name)
		cuts = append(cuts, cut)
	}
	slices.Sort(cuts)
	var runs []fileRun
	for i := 1; i < len(cuts); i++ {
		for part := range slices.Chunk(files[cuts[i-1]:cuts[i]], runFiles) {
			runs = append(runs, fileRun{folder, part})
		}
	}
	return runs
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
		switch content, err := folder.ReadFile(cursor, gitIgnoreName, &k.limits); {
		case limit.Passed(err):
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
		if err := k.count(name, ""); err != nil {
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
