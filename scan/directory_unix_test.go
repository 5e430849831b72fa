// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build unix

package scan

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// onBothPaths runs a test with the system's own way to read folders, and the portable one.
func onBothPaths(t *testing.T, test func(*testing.T, func(string) (folder.Root, error))) {
	t.Run("native", func(t *testing.T) { test(t, folder.Open) })
	t.Run("portable", func(t *testing.T) { test(t, folder.OpenPortable) })
}

// meddling calls a function just before a file or folder is opened, and after.
type meddling struct {
	folder.Root
	before, after func(name string)
}

type meddlingCursor struct {
	folder.Cursor
	meddling meddling
}

func (m meddling) Cursor() folder.Cursor { return meddlingCursor{m.Root.Cursor(), m} }

func (c meddlingCursor) Enter(name string) error {
	c.meddling.before(name)
	return c.Cursor.Enter(name)
}

func (c meddlingCursor) Open(name string) (folder.File, int64, error) {
	c.meddling.before(name)
	defer c.meddling.after(name)
	return c.Cursor.Open(name)
}

func TestEntriesThatChangeDuringTheScan(t *testing.T) {
	onBothPaths(t, func(t *testing.T, open func(string) (folder.Root, error)) {
		outside := treeOf(t, file("secret", "secret"))
		for _, keepGoing := range []bool{true, false} {
			root := treeOf(t, file("grows", "1"), file("link", "2"), file("pipe", "3"), file("shrinks", "44"), file("vanishes", "5"),
				file("linked/secret", "6"), file("piped/x", "7"))
			before := func(name string) {
				path := filepath.Join(root, name)
				switch name {
				case "link":
					check(t, errors.Join(os.Remove(path), os.Symlink(outside+"/secret", path)))
				case "linked/":
					check(t, errors.Join(os.RemoveAll(path), os.Symlink(outside, path)))
				case "pipe", "piped/":
					check(t, errors.Join(os.RemoveAll(path), syscall.Mkfifo(path, 0o644)))
				case "vanishes":
					check(t, os.Remove(path))
				}
			}
			after := func(name string) {
				if size, changes := map[string]int64{"grows": 1 << 36, "shrinks": 1}[name]; changes {
					check(t, os.Truncate(filepath.Join(root, name), size))
				}
			}
			s := scannerFor(t, Options{Jobs: 1, KeepGoing: keepGoing})
			s.openFolder = func(path string) (folder.Root, error) {
				opened, err := open(path)
				return meddling{opened, before, after}, err
			}
			tree, err := s.path(root)
			if !keepGoing {
				wantError(t, err, root, "ed/: ")
				continue
			}
			check(t, err)
			wantFiles(t, tree, file("grows", "1"))
			var missing []string
			for _, o := range tree.Omitted {
				if missing = append(missing, o.Name); o.Reason != Unreadable || o.Detail == "" || strings.Contains(o.Detail, root) {
					t.Errorf("got %+v", o)
				}
			}
			wantEqual(t, "missing", []string{"link", "linked/", "pipe", "piped/", "shrinks", "vanishes"}, missing)
		}
	})
}

func TestPipesAreNotOpened(t *testing.T) {
	onBothPaths(t, func(t *testing.T, open func(string) (folder.Root, error)) {
		root := treeOf(t, file("a", "1"), symlink("link", "a"))
		for _, name := range []string{gitIgnoreName, "oci-layout"} {
			check(t, syscall.Mkfifo(filepath.Join(root, name), 0o644))
		}
		s := scannerFor(t, Options{GitIgnore: true})
		s.openFolder = open
		tree, err := s.path(root)
		check(t, err)
		wantFiles(t, tree, file("a", "1"))
		wantOmitted(t, tree, Omission{gitIgnoreName, Special, ""}, Omission{"link", Symlink, "a"}, Omission{"oci-layout", Special, ""})
	})
}

func TestPipeOrDeviceAsTheInput(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	check(t, syscall.Mkfifo(path, 0o644))
	archive := tarOf(t, file("a", "1"))
	go func() { _ = os.WriteFile(path, []byte(archive), 0) }()
	wantFiles(t, scanPath(t, path, Options{}), file("a", "1"))
	_, err := Path(t.Context(), os.DevNull, Options{})
	wantError(t, err, os.DevNull, "device")
}

func TestNoPermission(t *testing.T) {
	if os.Getuid() == 0 {
		t.Skip("root may read everything")
	}
	root := treeOf(t, file("a", "1"), file("locked", "2"), dir("shut/"))
	check(t, errors.Join(os.Chmod(root+"/locked", 0), os.Chmod(root+"/shut", 0)))
	_, err := Path(t.Context(), root, Options{})
	wantError(t, err, "shut/: permission denied")
	wantOmitted(t, scanPath(t, root, Options{KeepGoing: true}),
		Omission{"locked", Unreadable, "permission denied"}, Omission{"shut/", Unreadable, "permission denied"})
}

func TestSystemFoldersAreLeftOut(t *testing.T) {
	tree := scanPath(t, "/", Options{Exclude: []string{"/*", "!/dev", "!/proc", "!/sys"}, Outputs: []string{os.DevNull}})
	wantFiles(t, tree)
	hasDev := false
	for _, o := range tree.Omitted {
		if hasDev = hasDev || o == (Omission{"dev/", System, ""}); o.Reason == Output {
			t.Errorf("got %+v", o)
		}
	}
	if !hasDev {
		t.Errorf("got %+v", tree.Omitted)
	}
	wantFiles(t, scanPath(t, treeOf(t, file("dev/a", "1"), file("proc/b", "2")), Options{}), file("dev/a", "1"), file("proc/b", "2"))
}

// The tree is deeper than a path may be long, has a folder left to visit at
// every level, and more large files than there are descriptors.
func TestDeepFoldersWithFewDescriptors(t *testing.T) {
	const depth = 120
	step := strings.Repeat("d", 50)
	root := t.TempDir()
	at, err := os.OpenRoot(root)
	check(t, err)
	for i := range depth {
		check(t, errors.Join(at.Mkdir(step, 0o755), at.Mkdir("side", 0o755), at.WriteFile("side/f", fmt.Append(nil, i), 0o644)))
		next, err := at.OpenRoot(step)
		check(t, errors.Join(err, at.Close()))
		at = next
	}
	for i := range 40 {
		check(t, at.WriteFile(fmt.Sprint(i), make([]byte, 2*chunkBytes), 0o644))
	}
	check(t, at.Close())

	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_NOFILE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &syscall.Rlimit{Cur: 24, Max: usual.Max}))
	defer func() { check(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &usual)) }()
	onBothPaths(t, func(t *testing.T, open func(string) (folder.Root, error)) {
		s := scannerFor(t, Options{Jobs: 64, HashOnly: true})
		s.openFolder = open
		tree, err := s.path(root)
		check(t, err)
		if len(tree.Files) != depth+40 || tree.Files[0].Name != strings.Repeat(step+"/", depth)+"0" {
			t.Errorf("got %d files", len(tree.Files))
		}
	})
}
