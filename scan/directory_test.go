// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestWhatIsLeftOut(t *testing.T) {
	root := treeOf(t,
		file(".git/config", "1"), file("sub/.git", "gitdir: x"), file("sub/.hg/x", "2"), file(".keep", ""),
		file(".gitignore", "*.log\n"), file("a.log", "3"), file("sub/.gitignore", "!b.log\n"), file("sub/b.log", "4"),
		file("build/out", "5"), hardlink("twin", "a.log"), symlink("up", ".."))
	tree := scanPath(t, root, Options{GitIgnore: true, Exclude: []string{"build/"}})
	wantFiles(t, tree, file(".gitignore", "*.log\n"), file(".keep", ""), file("sub/.gitignore", "!b.log\n"), file("sub/b.log", "4"), file("twin", "3"))
	wantOmitted(t, tree,
		Omission{".git/", VersionControl, ""}, Omission{"a.log", GitIgnored, ""}, Omission{"build/", Excluded, "build/"},
		Omission{"sub/.git", VersionControl, ""}, Omission{"sub/.hg/", VersionControl, ""}, Omission{"up", Symlink, ".."})
	if tree.Kind != Directory || tree.Name != filepath.Base(root) || !tree.GitIgnore || len(tree.Exclude) != 1 {
		t.Errorf("got %+v", tree)
	}
	if all := scanPath(t, root, Options{IncludeVCS: true}); len(all.Files) != 10 {
		t.Errorf("got %d files with nothing left out, want 10", len(all.Files))
	}
}

func TestRootThatIsALink(t *testing.T) {
	top := treeOf(t, file("real/a", "1"), symlink("link", "real"))
	wantFiles(t, scanPath(t, filepath.Join(top, "link"), Options{}), file("a", "1"))
}

func TestOutputsAreLeftOut(t *testing.T) {
	top := treeOf(t, file("p/a", "1"), dir("p/sub/"), symlink("link", "p"), symlink("deep", "p/sub"), symlink("pointer", "p/sub/out.spdx"))
	t.Chdir(top)
	for _, exists := range []bool{false, true} {
		if exists {
			check(t, os.WriteFile("p/sub/out.spdx", nil, 0o644))
		}
		for _, output := range []string{"p/sub/out.spdx", top + "/p/./sub//out.spdx", "link/sub/out.spdx", "deep/../sub/out.spdx", "pointer"} {
			if filepath.Separator != '/' && strings.Contains(output, "..") {
				continue
			}
			tree := scanPath(t, "link", Options{Outputs: []string{output, "elsewhere.spdx", "p/new/x.json"}})
			wantFiles(t, tree, file("a", "1"))
			wantOmitted(t, tree, Omission{"new/x.json", Output, ""}, Omission{"sub/out.spdx", Output, ""})
		}
	}
}

func TestBadOptionsAndPaths(t *testing.T) {
	for part, o := range map[string]Options{
		"--jobs": {Jobs: -1}, "--nested": {Nested: -1}, `--exclude: pattern "[a"`: {Exclude: []string{"[a"}},
		`unknown encoding "klingon"`: {ZipEncoding: "klingon"}, "--max-entries": {Limits: Limits{Entries: -1}},
		"unknown checksum": {Checksums: []spdx.Algorithm{99}},
	} {
		_, err := Path(t.Context(), ".", o)
		wantError(t, err, part)
	}
	_, err := Path(t.Context(), "no-such-path", Options{KeepGoing: true})
	if wantError(t, err, "no-such-path"); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v", err)
	}
}

func TestChecksumsAndHashOnly(t *testing.T) {
	root := treeOf(t, file("a.c", "// Copyright 2020 Example Ltd\n"))
	f := scanPath(t, root, Options{HashOnly: true, Checksums: []spdx.Algorithm{spdx.BLAKE3, spdx.BLAKE3}}).Files[0]
	var got []spdx.Algorithm
	for algorithm := range f.Checksums.All() {
		got = append(got, algorithm)
	}
	wantEqual(t, "algorithms", []spdx.Algorithm{spdx.SHA1, spdx.BLAKE3}, got)
	wantEqual(t, "detection", detect.Result{}, f.Detected)
}

func TestCallbacks(t *testing.T) {
	entries := []entry{file("a", "1"), file("b/c", "2"), file(".git/d", "3")}
	for _, path := range []string{treeOf(t, entries...), saved(t, "p.tar", tarOf(t, entries...)), saved(t, "p.zip", zipOf(t, entries...))} {
		var files atomic.Int64
		var done, total int64
		scanPath(t, path, Options{
			OnFile: func(f *File) { files.Add(f.Size) },
			OnProgress: func(d, all int64) {
				if d < done {
					t.Errorf("progress fell from %d to %d", done, d)
				}
				done, total = d, all
			},
		})
		if files.Load() != 2 || done != total || total == 0 {
			t.Errorf("%s: told of %d files, and progress ended at %d of %d", path, files.Load(), done, total)
		}
	}
}

func TestCancellation(t *testing.T) {
	var entries []entry
	for i := range 1000 {
		entries = append(entries, file(fmt.Sprint(i), "x"))
	}
	stopped := errors.New("stopped")
	for _, path := range []string{treeOf(t, entries...), saved(t, "p.tar", tarOf(t, entries...)), saved(t, "p.zip", zipOf(t, entries...))} {
		ctx, cancel := context.WithCancelCause(t.Context())
		var files atomic.Int64
		_, err := Path(ctx, path, Options{Jobs: 2, KeepGoing: true, OnFile: func(*File) {
			cancel(stopped)
			files.Add(1)
		}})
		if !errors.Is(err, stopped) || files.Load() > 100 {
			t.Errorf("%s: got %v after %d files", path, err, files.Load())
		}
	}
}

func TestCancellationOfAStreamThatBlocks(t *testing.T) {
	archive := tarOf(t, file("large", strings.Repeat("x", 8<<20)))
	for _, sent := range []string{"", archive[:6<<20], archive[512:][:6<<20], "PK\x03\x04" + archive[:6<<20][512:]} {
		ctx, cancel := context.WithCancel(t.Context())
		r, w := io.Pipe()
		go func() {
			_, _ = io.WriteString(w, sent)
			cancel()
		}()
		s, err := newScanner(ctx, Options{HashOnly: true})
		check(t, err)
		s.heldBytes = 1
		if _, err := s.reader(r); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
		check(t, w.Close())
	}
}

// panicky is a detector that fails on the word "panic", and is broken from then on.
type panicky struct {
	detector
	broken bool
}

func (p *panicky) see(data []byte) {
	if p.broken = p.broken || strings.Contains(string(data), "panic"); p.broken {
		panic("out of range")
	}
}

func (p *panicky) Detect(name string, data []byte) detect.Result {
	p.see(data)
	return p.detector.Detect(name, data)
}

func (p *panicky) Write(data []byte) (int, error) {
	p.see(data)
	return p.detector.Write(data)
}

func TestPanicInDetection(t *testing.T) {
	large := strings.Repeat("x\n", chunkBytes)
	entries := []entry{file("bad1", "panic"), file("bad2", large+"panic"+large), file("good1", "1"), file("good2", large)}
	for _, path := range []string{treeOf(t, entries...), saved(t, "p.tar", tarOf(t, entries...)), saved(t, "p.zip", zipOf(t, entries...))} {
		s := scannerFor(t, Options{Jobs: 1})
		sound := s.newDetector
		s.newDetector = func() detector { return &panicky{detector: sound()} }
		tree, err := s.path(path)
		check(t, err)
		wantFiles(t, tree, entries...)
		for i, f := range tree.Files {
			failed := f.Detected.Extra != nil && f.Detected.Extra.Failure == "out of range"
			if failed != (i < 2) || f.Detected.Searched == failed {
				t.Errorf("%s: %s: got %+v", path, f.Name, f.Detected)
			}
		}
	}
}
