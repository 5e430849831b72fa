// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem_test

import (
	"strings"
	"sync"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/spdx"
)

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
	for name, c := range componenttest.AllCases(t) {
		for encoding, encode := range encodings {
			tree := componenttest.TreeOf(c.Files)
			for _, f := range tree.Files {
				// No person writes these, and their bytes are not text.
				if f.Content != nil && !component.MatchAny([]string{"*.gz", "*.sqlite", "*.list", "*.md5sums"}, f.Name) {
					f.Content = encode(string(f.Content))
				}
			}
			if diff := cmp.Diff(string(c.Comment), componenttest.Describe(resolve.Read(tree, resolve.Options{}))); diff != "" {
				t.Errorf("%s in %s: -want +got:\n%s", name, encoding, diff)
			}
		}
	}
}

// Extractors share a tree, so the race detector has something to see here.
func TestExtractorsRunAtOnce(t *testing.T) {
	for name, c := range componenttest.AllCases(t) {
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
