// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled_test

import (
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestCases(t *testing.T) { componenttest.Run(t) }

func TestDeepFolderIsAPackageIfItHasAHeaderOfItsOwn(t *testing.T) {
	tree := componenttest.TreeOf([]txtar.File{{Name: "src/a.ts"}, {Name: "src/external/bare/a.ts"}, {Name: "src/external/own/a.ts"}, {Name: "src/external/theirs/a.ts"}})
	for i, holder := range map[int]string{0: "2020 Ann Example", 2: "2019-2024 Ann Example", 3: "2020 Bob Example"} {
		tree.Files[i].Detected = detect.Result{Licenses: []spdx.Finding{{License: "MIT"}}, Copyrights: []detect.Copyright{{Text: "Copyright " + holder}}}
	}
	if got := resolve.Read(tree, resolve.Options{}).Components; len(got) != 1 || got[0].Name != "theirs" {
		t.Errorf("the packages are %+v", got)
	}
}
