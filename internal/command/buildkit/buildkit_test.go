// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildkit

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// build is the folders that BuildKit mounts.
type build struct {
	t           *testing.T
	extras, out string
	warnings    []string
}

func newBuild(t *testing.T, extras ...string) *build {
	b := &build{t: t, extras: filepath.Join(t.TempDir(), "extras"), out: t.TempDir()}
	for _, name := range extras {
		if err := os.MkdirAll(filepath.Join(b.extras, name), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return b
}

func (b *build) run(generate func(string, []string, io.Writer) error, more ...string) error {
	environ := append([]string{
		"PATH=/bin", "BUILDKIT_SCAN_SOURCE=/run/src/core/sbom/",
		"BUILDKIT_SCAN_DESTINATION=" + b.out, "BUILDKIT_SCAN_SOURCE_EXTRAS=" + b.extras,
	}, more...)
	return Run(environ, func(warning string) { b.warnings = append(b.warnings, warning) }, generate)
}

func (b *build) wantFiles(want ...string) {
	b.t.Helper()
	entries, err := os.ReadDir(b.out)
	var got []string
	for _, e := range entries {
		got = append(got, e.Name())
	}
	if err != nil || !slices.Equal(got, want) {
		b.t.Errorf("the destination holds %q (%v), want %q", got, err, want)
	}
}

func nameOnly(source string, _ []string, w io.Writer) error {
	_, err := fmt.Fprintf(w, "{\"name\":%q}\n", filepath.Base(source))
	return err
}

func TestActiveNeedsBothVariables(t *testing.T) {
	for _, unset := range []string{"", "BUILDKIT_SCAN_SOURCE", "BUILDKIT_SCAN_DESTINATION"} {
		got := Active(func(key string) string { return strings.TrimPrefix(key, unset) })
		if got != (unset == "") {
			t.Errorf("without %q: Active = %v", unset, got)
		}
	}
}

func TestOneStatementForEachSource(t *testing.T) {
	b := newBuild(t, "sbom-build", "sbom-context")
	if err := b.run(nameOnly); err != nil || b.warnings != nil {
		t.Fatal(err, b.warnings)
	}
	b.wantFiles("sbom-build.spdx.json", "sbom-context.spdx.json", "sbom.spdx.json")
	for _, name := range []string{"sbom", "sbom-build", "sbom-context"} {
		data, err := os.ReadFile(filepath.Join(b.out, name+".spdx.json"))
		if err != nil {
			t.Fatal(err)
		}
		var statement struct {
			PredicateType string
			Predicate     struct{ Name string }
		}
		err = json.Unmarshal(data, &statement)
		if err != nil || statement.PredicateType != "https://spdx.dev/Document" || statement.Predicate.Name != name {
			t.Errorf("%s: %s (%v)", name, data, err)
		}
	}
}

func TestExtrasNeedNotExist(t *testing.T) {
	b := newBuild(t)
	if err := b.run(nameOnly); err != nil {
		t.Fatal(err)
	}
	b.wantFiles("sbom.spdx.json")
}

func TestOptionsBecomeFlags(t *testing.T) {
	var got []string
	err := newBuild(t).run(func(source string, args []string, w io.Writer) error {
		got = args
		return nameOnly(source, args, w)
	}, "BUILDKIT_SCAN_supplier=Organization: A=B", "BUILDKIT_SCAN_OMIT_FILES=true")
	if want := []string{"--omit-files=true", "--supplier=Organization: A=B"}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestFailureLeavesNothing(t *testing.T) {
	b, cause := newBuild(t, "sbom-build"), errors.New("unreadable")
	err := b.run(func(source string, args []string, w io.Writer) error {
		if strings.HasSuffix(source, "build") {
			return cause
		}
		return nameOnly(source, args, w)
	})
	if !errors.Is(err, cause) {
		t.Errorf("got %v, want %v", err, cause)
	}
	b.wantFiles()
}

func TestTwoSourcesOfOneName(t *testing.T) {
	b := newBuild(t, "sbom")
	if err := b.run(nameOnly); err == nil || !strings.Contains(err.Error(), "would both be written") {
		t.Errorf("got %v", err)
	}
	b.wantFiles()
}

func TestWarnsBeforeTheCap(t *testing.T) {
	b := newBuild(t)
	err := b.run(func(_ string, _ []string, w io.Writer) error {
		_, err := io.WriteString(w, strings.Repeat(" ", 33<<20)+"{}")
		return err
	})
	if err != nil || len(b.warnings) != 1 || !strings.Contains(b.warnings[0], "33 MiB") || !strings.Contains(b.warnings[0], "OMIT_FILES") {
		t.Errorf("got %q (%v)", b.warnings, err)
	}
}
