// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

// fromTheTable matches the lines that only repeat a library's row.
var fromTheTable = regexp.MustCompile(`(?m)^  (supplier|home): .*\n`)

// TestScannedCases runs the cases that need the holders and licenses of their
// files. In those, "<long>" stands for the many lines of a real header.
func TestScannedCases(t *testing.T) {
	for name, c := range componenttest.Cases(t, "testdata/scanned/*.txtar") {
		t.Run(filepath.Base(name), func(t *testing.T) {
			folder := filepath.Join(t.TempDir(), "checkout")
			written := &txtar.Archive{}
			for _, f := range c.Files {
				text := strings.ReplaceAll(string(f.Data), "<long>", strings.Repeat("int declared(void);\n", 1000))
				written.Files = append(written.Files, txtar.File{Name: f.Name, Data: []byte(text)})
			}
			if err := txtar.Write(written, folder); err != nil {
				t.Fatal(err)
			}
			tree, err := scan.Path(t.Context(), folder, scan.Options{Keep: resolve.Wants})
			if err != nil {
				t.Fatal(err)
			}
			inventory := resolve.Read(tree, resolve.Options{})
			componenttest.Check(t, tree, inventory)
			got := fromTheTable.ReplaceAllString(componenttest.Describe(inventory), "")
			if flag.Lookup("update").Value.String() == "true" {
				c.Comment = []byte(got)
				if err := os.WriteFile(name, txtar.Format(c), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(c.Comment), got); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}
