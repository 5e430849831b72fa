// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const hello = "../../fixtures/hello"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func startsProgram(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("starts the program")
	}
}

// oldOutput returns a file that a failed run has to leave as it is, alone in its folder.
func oldOutput(t *testing.T) string {
	t.Helper()
	startsProgram(t)
	name := filepath.Join(t.TempDir(), "out.spdx")
	must(t, os.WriteFile(name, []byte("old"), 0o600))
	t.Cleanup(func() {
		content, _ := os.ReadFile(name)
		if entries, _ := os.ReadDir(filepath.Dir(name)); string(content) != "old" || len(entries) != 1 {
			t.Errorf("the old output is now %.40q, among %v", content, entries)
		}
	})
	return name
}

func TestInterruptedWhileScanning(t *testing.T) {
	for signal, want := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143, syscall.SIGKILL: -1} {
		cmd := exec.Command("spdxgen", "-", "-o", oldOutput(t))
		stdin, err := cmd.StdinPipe()
		must(t, err)
		must(t, cmd.Start())
		_, err = stdin.Write(bytes.Repeat([]byte("text\n"), 1<<20)) // more than a pipe holds, so the scan has begun
		must(t, err)
		must(t, cmd.Process.Signal(signal))
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() != want {
			t.Errorf("%v: got %v, want status %d", signal, err, want)
		}
	}
}

// manyFiles returns a tree whose document is more than a pipe holds.
func manyFiles(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	for i := range 1000 {
		must(t, os.WriteFile(filepath.Join(root, fmt.Sprint(i)), nil, 0o600))
	}
	return root
}

// The file is whole but not yet in place while the pipe is being written.
func TestClosedPipeEndsQuietlyAndReplacesNothing(t *testing.T) {
	cmd := exec.Command("spdxgen", manyFiles(t), "-o", oldOutput(t), "-o", "/dev/stdout")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	_, err = io.ReadFull(stdout, make([]byte, 10))
	must(t, err)
	must(t, stdout.Close())
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() != 141 || stderr.Len() > 0 {
		t.Errorf("got %v and %q", err, &stderr)
	}
}

// A limit on file size fails a write midway, as a full disk does.
func TestFailedWrite(t *testing.T) {
	name := oldOutput(t)
	cmd := exec.Command("sh", "-c", `ulimit -f 1 && exec spdxgen "$@"`, "sh", hello, "-o", name)
	out, _ := cmd.CombinedOutput()
	if want := "cannot write " + name + ": file too large"; cmd.ProcessState.ExitCode() != exitError || !strings.Contains(string(out), want) {
		t.Errorf("got status %d and %q", cmd.ProcessState.ExitCode(), out)
	}
}

func TestFewFileDescriptors(t *testing.T) {
	name := oldOutput(t) + ".new"
	defer func() { _ = os.Remove(name) }()
	out, err := exec.Command("sh", "-c", `ulimit -n 16 && exec spdxgen "$@"`, "sh", "-j", "32", manyFiles(t), "-o", name).CombinedOutput()
	if document, _ := os.ReadFile(name); err != nil || bytes.Count(document, []byte("\nFileName: ")) != 1000 {
		t.Errorf("got %v and %q", err, out)
	}
}

func TestPipeIsWrittenAndNotReplaced(t *testing.T) {
	startsProgram(t)
	pipe := filepath.Join(t.TempDir(), "pipe")
	must(t, syscall.Mkfifo(pipe, 0o600))
	cmd := exec.Command("spdxgen", hello, "-o", pipe)
	must(t, cmd.Start())
	document, err := os.ReadFile(pipe)
	must(t, err)
	must(t, cmd.Wait())
	if info, err := os.Lstat(pipe); err != nil || info.Mode()&os.ModeNamedPipe == 0 || !bytes.HasPrefix(document, []byte("SPDXVersion")) {
		t.Errorf("got %v, %v and %.40q", info, err, document)
	}
}
