// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output of scripts and golden documents")

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"spdxgen": main})
}

// TestScripts runs the command as a user does, by the scripts in testdata.
func TestScripts(t *testing.T) {
	if testing.Short() {
		t.Skip("starts the program about a hundred times")
	}
	fixtures, err := filepath.Abs("../../fixtures")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("FIXTURES", fixtures)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "link": link, "pack": pack},
	})
}

// exits runs "exits STATUS ARGUMENT...", since exec tells only zero from the rest.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec("spdxgen", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// link runs "link TEXT EXECUTABLE", and makes an ELF file with each line as a string.
func link(ts *testscript.TestScript, _ bool, args []string) {
	content := "\x7fELF\x02\x01\x01\x00" + strings.ReplaceAll(ts.ReadFile(args[0]), "\n", "\x00\x00")
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(content), 0o644))
}

// pack runs "pack FOLDER ARCHIVE [BYTES_TO_KEEP]", and makes a .tar.gz.
func pack(ts *testscript.TestScript, _ bool, args []string) {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	archive := tar.NewWriter(zipper)
	ts.Check(archive.AddFS(os.DirFS(ts.MkAbs(args[0]))))
	ts.Check(errors.Join(archive.Close(), zipper.Close()))
	if len(args) > 2 {
		keep, err := strconv.Atoi(args[2])
		ts.Check(err)
		packed.Truncate(keep)
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), packed.Bytes(), 0o600))
}
