// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

func TestCases(t *testing.T) { componenttest.Run(t) }

func TestGemAndItsPayload(t *testing.T) {
	text := strings.Repeat("The words of a license. ", 10) + "The end."
	for field, want := range map[string][2]string{"licenses: [MIT]": {"MIT", ""}, "": {"", text}} {
		tree := componenttest.TreeOf([]txtar.File{{Name: "archive"}, {Name: "data.tar.gz"}, {Name: "metadata.gz", Data: []byte("name: pad\n" + field)}})
		payload := &scan.Tree{Kind: scan.Archive, Files: []*scan.File{{Name: "LICENSE", Content: []byte(text)}}}
		tree.Files[0].Nested = payload
		inventory := resolve.Read(tree, resolve.Options{})
		gem, inner := inventory.Root, inventory.Nested[payload].Root
		if [2]string{gem.License, gem.LicenseText} != want || inner.Name != "pad (payload)" || inner.License != gem.License || inner.PURL != "" {
			t.Errorf("%q gives the gem %+v and the payload %+v", field, gem, inner)
		}
	}
}
