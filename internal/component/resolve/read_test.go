// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve_test

import (
	"errors"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestFlatKeepsOnlyTheRoot(t *testing.T) {
	for name, c := range cases(t) {
		want := *resolve.Read(componenttest.TreeOf(c.Files), resolve.Options{}).Root
		want.DependsOn, want.DevDependsOn, want.Indirect, want.Completeness = nil, nil, nil, ""
		flat := resolve.Read(componenttest.TreeOf(c.Files), resolve.Options{Flat: true})
		if diff := cmp.Diff(&want, flat.Root, cmpopts.EquateComparable(spdx.Checksums{})); diff != "" || flat.Components != nil {
			t.Errorf("%s: %d components, and the root -want +got:\n%s", name, len(flat.Components), diff)
		}
	}
}

func TestManifestsAsWindowsSavesThem(t *testing.T) {
	encodings := map[string]func(string) []byte{
		"CRLF": func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r\n")) },
		"BOM":  func(s string) []byte { return []byte("\ufeff" + s) },
		"UTF-16": func(s string) (data []byte) {
			for _, unit := range utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(s, "\n", "\r\n"))) {
				data = append(data, byte(unit), byte(unit>>8))
			}
			return data
		},
	}
	for name, c := range cases(t) {
		for encoding, encode := range encodings {
			tree := componenttest.TreeOf(c.Files)
			for _, f := range tree.Files {
				// No person writes these, and their bytes are not text.
				if f.Content != nil && !component.MatchAny([]string{"*.gz", "*.list", "*.md5sums"}, f.Name) {
					f.Content = encode(string(f.Content))
				}
			}
			if diff := cmp.Diff(string(c.Comment), componenttest.Describe(resolve.Read(tree, resolve.Options{}))); diff != "" {
				t.Errorf("%s in %s: -want +got:\n%s", name, encoding, diff)
			}
		}
	}
}

func TestOversizedManifest(t *testing.T) {
	for name, needed := range map[string]bool{"node_modules/big/package.json": true, "examples/big/package.json": false} {
		tree := &scan.Tree{Kind: scan.Directory, Files: []*scan.File{{Name: name, Size: 101}}}
		err := resolve.Read(tree, resolve.Options{Settings: component.Settings{ParseBytes: 100}}).Err
		if _, refused := errors.AsType[*limit.Error](err); refused != needed || refused && !strings.HasPrefix(err.Error(), name) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestWantsLittle(t *testing.T) {
	for name := range strings.FieldsSeq(`main.c status METADATA RECORD a/b/modules.txt node_modules/b/yarn.lock x.list copyright mypackage.json`) {
		if resolve.Wants(name) {
			t.Errorf("Wants(%q)", name)
		}
	}
}

func TestCases(t *testing.T) { componenttest.Run(t) }

// cases returns those of all ecosystems, by their folder and name.
func cases(tb testing.TB) map[string]*txtar.Archive {
	all := map[string]*txtar.Archive{}
	for name, c := range componenttest.Cases(tb, "../*/testdata/*.txtar", "../ecosystem/*/testdata/*.txtar") {
		all[filepath.Base(filepath.Dir(filepath.Dir(name)))+"/"+strings.TrimSuffix(filepath.Base(name), ".txtar")] = c
	}
	return all
}

// Extractors share a tree, so the race detector has something to see here.
func TestExtractorsRunAtOnce(t *testing.T) {
	for name, c := range cases(t) {
		tree := component.NewTree(componenttest.TreeOf(c.Files), component.Settings{})
		for _, e := range ecosystem.All {
			for _, extractor := range e.Installed {
				var found [2]component.Facts
				var both sync.WaitGroup
				for i := range found {
					both.Go(func() { found[i] = extractor.Run(tree) })
				}
				both.Wait()
				if diff := cmp.Diff(found[0].Packages, found[1].Packages, cmpopts.EquateComparable(spdx.Checksums{})); diff != "" {
					t.Errorf("%s gives two results:\n%s", name, diff)
				}
			}
		}
	}
}
