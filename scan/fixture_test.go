// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha1"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// entry is a file, a folder (its name ends in a slash) or a link of a fixture.
type entry struct {
	name, content string
	kind          byte // a tar type; for a link, content is the target
}

func file(name, content string) entry    { return entry{name, content, tar.TypeReg} }
func dir(name string) entry              { return entry{name, "", tar.TypeDir} }
func symlink(name, target string) entry  { return entry{name, target, tar.TypeSymlink} }
func hardlink(name, target string) entry { return entry{name, target, tar.TypeLink} }

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func tarOf(t testing.TB, entries ...entry) string {
	t.Helper()
	var out strings.Builder
	w := tar.NewWriter(&out)
	for _, e := range entries {
		header := &tar.Header{Name: e.name, Typeflag: e.kind, Mode: 0o755}
		if e.kind == tar.TypeReg {
			header.Size = int64(len(e.content))
		} else {
			header.Linkname = e.content
		}
		check(t, w.WriteHeader(header))
		_, err := io.WriteString(w, e.content[:header.Size])
		check(t, err)
	}
	check(t, w.Close())
	return out.String()
}

// zipOf writes a hard link as a copy.
func zipOf(t testing.TB, entries ...entry) string {
	t.Helper()
	var out strings.Builder
	w := zip.NewWriter(&out)
	contents := map[string]string{}
	for i, e := range entries {
		header := &zip.FileHeader{Name: e.name, Method: []uint16{zip.Deflate, zip.Store}[i%2]}
		switch e.kind {
		case tar.TypeSymlink:
			header.SetMode(fs.ModeSymlink | 0o777)
		case tar.TypeLink:
			e.content = contents[e.content]
		}
		contents[e.name] = e.content
		member, err := w.CreateHeader(header)
		check(t, err)
		_, err = io.WriteString(member, e.content)
		check(t, err)
	}
	check(t, w.Close())
	return out.String()
}

func compress(t testing.TB, format, content string) string {
	t.Helper()
	var out strings.Builder
	var w io.WriteCloser
	var err error
	switch format {
	case "gzip":
		w, err = gzip.NewWriterLevel(&out, gzip.BestSpeed)
	case "xz":
		w, err = xz.WriterConfig{DictCap: 1 << 20}.NewWriter(&out)
	case "zstd":
		w, err = zstd.NewWriter(&out, zstd.WithEncoderLevel(zstd.SpeedFastest))
	}
	check(t, err)
	_, err = io.WriteString(w, content)
	check(t, errors.Join(err, w.Close()))
	return out.String()
}

// treeOf writes the entries into a new directory.
func treeOf(t testing.TB, entries ...entry) string {
	t.Helper()
	root := t.TempDir()
	for _, e := range entries {
		path := filepath.Join(root, e.name)
		check(t, os.MkdirAll(filepath.Dir(path), 0o755))
		switch e.kind {
		case tar.TypeDir:
			check(t, os.MkdirAll(path, 0o755))
		case tar.TypeSymlink:
			if err := os.Symlink(e.content, path); err != nil {
				t.Skipf("no symbolic links here: %v", err)
			}
		case tar.TypeLink:
			check(t, os.Link(filepath.Join(root, e.content), path))
		default:
			check(t, os.WriteFile(path, []byte(e.content), 0o644))
		}
	}
	return root
}

// saved writes one file, and returns its path.
func saved(t testing.TB, name, content string) string {
	t.Helper()
	return filepath.Join(treeOf(t, file(name, content)), name)
}

func testdata(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", name))
	check(t, err)
	return string(content)
}

func scanPath(t testing.TB, path string, o Options) *Tree {
	t.Helper()
	tree, err := Path(t.Context(), path, o)
	check(t, err)
	return tree
}

func scanBytes(t testing.TB, content string, o Options) *Tree {
	t.Helper()
	tree, err := Reader(t.Context(), strings.NewReader(content), o)
	check(t, err)
	return tree
}

func scannerFor(t testing.TB, o Options) *scanner {
	t.Helper()
	s, err := newScanner(t.Context(), o)
	check(t, err)
	return s
}

// scanStream scans content as it would a stream too long to hold in memory.
func scanStream(t testing.TB, content string, o Options) (*Tree, error) {
	t.Helper()
	s := scannerFor(t, o)
	s.heldBytes = 1
	return s.reader(bytes.NewBufferString(content))
}

// wantFiles compares a tree's files, in order, by name, size and SHA1.
func wantFiles(t testing.TB, tree *Tree, entries ...entry) {
	t.Helper()
	var want, got []string
	for _, e := range entries {
		want = append(want, fmt.Sprintf("%s %d %x", e.name, len(e.content), sha1.Sum([]byte(e.content))))
	}
	for _, f := range tree.Files {
		got = append(got, fmt.Sprintf("%s %d %s", f.Name, f.Size, f.Checksums.Hex(spdx.SHA1)))
	}
	wantEqual(t, "files", want, got)
}

func wantOmitted(t testing.TB, tree *Tree, want ...Omission) {
	t.Helper()
	wantEqual(t, "omissions", want, tree.Omitted)
}

// wantWarnings takes a part of each warning.
func wantWarnings(t testing.TB, tree *Tree, parts ...string) {
	t.Helper()
	if len(tree.Warnings) != len(parts) {
		t.Fatalf("warnings: got %q, want %q", tree.Warnings, parts)
	}
	for i, part := range parts {
		if !strings.Contains(tree.Warnings[i], part) {
			t.Errorf("warning %q lacks %q", tree.Warnings[i], part)
		}
	}
}

func wantEqual(t testing.TB, what string, want, got any) {
	t.Helper()
	if !reflect.DeepEqual(want, got) {
		t.Errorf("%s (-want +got):\n%s", what, cmp.Diff(want, got, cmpopts.EquateComparable(spdx.Checksums{}), cmp.Comparer(bytes.Equal)))
	}
}

func wantError(t testing.TB, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func wantLimit(t testing.TB, err error, flag string) {
	t.Helper()
	if passed, ok := errors.AsType[*limit.Error](err); !ok || passed.Flag != flag {
		t.Errorf("got the error %v, want the limit --%s", err, flag)
	}
}

func keepAll(string) bool { return true }
