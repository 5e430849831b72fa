// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package folder

import (
	"testing"

	"golang.org/x/sys/unix"
)

func init() {
	ways["without openat2"] = func(path string) (Root, error) {
		root, err := Open(path)
		if err == nil {
			root.(*rawRoot).stepwise.Store(true)
		}
		return root, err
	}
}

func TestKernelFoldersAndUnknownTypes(t *testing.T) {
	root, err := Open("/")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = root.Close() }()
	c := root.Cursor().(*rawCursor)
	defer c.Leave()
	if err := c.Enter(""); err != nil || c.IsKernel() {
		t.Errorf("the root is the kernel's, or: %v", err)
	}
	if c.Enter("proc/") != nil || c.kind([]byte("self"), unix.DT_UNKNOWN) == Regular {
		t.Skip("/proc is not mounted")
	}
	if !c.IsKernel() {
		t.Error("/proc is not the kernel's")
	}
	for name, want := range map[string]Kind{"self": Symlink, "self/fd": Folder, "self/stat": Regular} {
		if got := c.kind([]byte(name), unix.DT_UNKNOWN); got != want {
			t.Errorf("%s is of kind %d, want %d", name, got, want)
		}
	}
}
