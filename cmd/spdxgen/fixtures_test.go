// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// inFixtures makes runs in the fixtures folder reproducible.
func inFixtures(t *testing.T) {
	t.Helper()
	t.Chdir("../../fixtures")
	t.Setenv("SOURCE_DATE_EPOCH", "1700000000")
	version = "0.0.0"
	t.Cleanup(func() { version = "" })
}

// TestGolden compares each fixture's document with fixtures/golden. After a
// deliberate change, run it with -update and read the difference.
func TestGolden(t *testing.T) {
	inFixtures(t)
	for name, args := range map[string]string{
		"hello.spdx":           "hello",
		"hello-2.1.spdx":       "hello --spdx-version 2.1",
		"hello.json":           "hello",
		"hello.yaml":           "hello",
		"hello.rdf":            "hello",
		"hello-3.0.json":       "hello --spdx-version 3.0",
		"minimal.spdx":         "minimal",
		"everything.spdx":      "everything --config everything.toml",
		"reuse.spdx":           "reuse",
		"reuse-dep5.spdx":      "reuse-dep5",
		"vendored.spdx":        "vendored",
		"vendored-notices.txt": "vendored --format notices",
	} {
		golden, written := filepath.Join("golden", name), filepath.Join(t.TempDir(), name)
		if *update {
			written = golden
		}
		if err := run(t.Context(), append(strings.Fields(args), "-q", "-o", written)); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		want, errWant := os.ReadFile(golden)
		got, errGot := os.ReadFile(written)
		if difference := cmp.Diff(string(want), string(got)); difference != "" || errWant != nil || errGot != nil {
			t.Errorf("%s (-golden +now): %v\n%s", name, errors.Join(errWant, errGot), difference)
		}
	}
}

// TestStored holds the promise that what a release wrote or read opens in every
// later one. Nothing in fixtures/stored is ever rewritten.
func TestStored(t *testing.T) {
	inFixtures(t)
	documents, err := filepath.Glob("stored/*/documents/*")
	if err != nil || len(documents) == 0 {
		t.Fatal("no stored documents", err)
	}
	out := filepath.Join(t.TempDir(), "out")
	succeeds := func(want string, args ...string) {
		t.Helper()
		err := run(t.Context(), append(args, "-q", "-o", out))
		if text, _ := os.ReadFile(out); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%v: %v; want %q in\n%.2000s", args, err, want, text)
		}
	}
	for _, document := range documents {
		release := filepath.Dir(filepath.Dir(document))
		tree := filepath.Join(release, "tree")
		succeeds("Verified: ", "verify", document, tree)
		succeeds(`"files": []`, "diff", document, filepath.Join(release, "documents/2.3.spdx"), "--exit-on=licenses", "-f", "json")
		succeeds(" DESCENDANT_OF ", tree, "--previous", document)
	}
	configs, _ := filepath.Glob("stored/*/config.toml")
	for _, config := range configs {
		succeeds("\nAnnotator: ", filepath.Join(filepath.Dir(config), "tree"), "--config", config)
		succeeds("Waived\n  1 violation ", "check", filepath.Join(filepath.Dir(config), "tree"), "--config", config)
	}
	if len(configs) == 0 {
		t.Error("no stored config")
	}
}
