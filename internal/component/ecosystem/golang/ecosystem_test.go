// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang_test

import (
	"runtime/debug"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

func TestCases(t *testing.T) { componenttest.Run(t) }

func TestGoExecutables(t *testing.T) {
	text := &debug.Module{Path: "example.com/Text", Version: "v2.0.0+incompatible"}
	tree := &scan.Tree{Kind: scan.Image, Files: []*scan.File{
		{Name: "bin/a", GoBuild: &debug.BuildInfo{
			GoVersion: "go1.22.1 X:nocoverageredesign",
			Main:      debug.Module{Path: "example.com/a", Version: "(devel)"},
			Deps: []*debug.Module{
				text,
				{Path: "example.com/old", Version: "v1.0.0", Replace: &debug.Module{Path: "example.com/fork", Version: "v1.0.1"}},
				{Path: "example.com/local", Version: "v1.0.0", Replace: &debug.Module{Path: "../local", Version: "(devel)"}},
			},
		}},
		{Name: "bin/b", GoBuild: &debug.BuildInfo{GoVersion: "go1.22.1", Deps: []*debug.Module{text, text}}},
	}}
	want := `root:
stdlib go1.22.1
  purl: pkg:golang/stdlib@1.22.1
  license: BSD-3-Clause
  linked into: bin/a, bin/b
example.com/a
  purl: pkg:golang/example.com/a
  linked into: bin/a
example.com/Text v2.0.0+incompatible
  purl: pkg:golang/example.com/Text@v2.0.0%2Bincompatible
  linked into: bin/a, bin/b
example.com/fork v1.0.1
  purl: pkg:golang/example.com/fork@v1.0.1
  linked into: bin/a
example.com/local
  linked into: bin/a
`
	if diff := cmp.Diff(want, componenttest.Describe(resolve.Read(tree, resolve.Options{}))); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
