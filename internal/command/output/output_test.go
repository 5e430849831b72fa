// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package output

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func writes(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		if _, err := io.WriteString(w, text); err != nil {
			return err
		}
		return then
	}
}

// oldFile returns the one file of a new folder.
func oldFile(t *testing.T) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "out.spdx")
	if err := os.WriteFile(name, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	return name
}

// wantAlone checks a file's content, and that nothing was left beside it.
func wantAlone(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", name, got, err, want)
	}
	if entries, _ := os.ReadDir(filepath.Dir(name)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestReplacesAndKeepsPermissions(t *testing.T) {
	name := oldFile(t)
	before, _ := os.Stat(name)
	if err := WriteAll(t.Context(), nil, Job{name, writes("new", nil)}); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, name, "new")
	if after, _ := os.Stat(name); after.Mode() != before.Mode() {
		t.Errorf("mode went from %v to %v", before.Mode(), after.Mode())
	}
}

func TestFullDiskReplacesNothing(t *testing.T) {
	first, second := oldFile(t), oldFile(t)
	err := WriteAll(t.Context(), nil, Job{first, writes("new", nil)}, Job{second, writes("half", syscall.ENOSPC)})
	if !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), second) {
		t.Errorf("got %v, want the cause and %s", err, second)
	}
	wantAlone(t, first, "old")
	wantAlone(t, second, "old")
}

func TestCancelReplacesNothing(t *testing.T) {
	name := oldFile(t)
	ctx, cancel := context.WithCancel(t.Context())
	err := WriteAll(ctx, nil, Job{name, func(w io.Writer) error {
		defer cancel()
		return writes("new", nil)(w)
	}})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	wantAlone(t, name, "old")
}

func TestLinkStaysALink(t *testing.T) {
	name, link := oldFile(t), filepath.Join(t.TempDir(), "link")
	if err := os.Symlink(name, link); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	if err := WriteAll(t.Context(), nil, Job{link, writes("new", nil)}); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, name, "new")
	if _, err := os.Readlink(link); err != nil {
		t.Error(err)
	}
}

func TestCheck(t *testing.T) {
	name := oldFile(t)
	if err := Check(name); err != nil {
		t.Error(err)
	}
	wantAlone(t, name, "old")
	for _, bad := range []string{filepath.Dir(name), filepath.Join(name+".missing", "x")} {
		if err := Check(bad); err == nil || !strings.HasPrefix(err.Error(), "cannot write "+bad+": ") {
			t.Errorf("Check(%q) = %v", bad, err)
		}
	}
}
