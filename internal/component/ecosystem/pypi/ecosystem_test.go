// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi_test

import (
	"path/filepath"
	"testing"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

func TestCases(t *testing.T) { componenttest.Run(t) }

func TestInnerArchiveHasNoDependencies(t *testing.T) {
	wheel := componenttest.TreeOf(componenttest.Cases(t, "testdata/wheel.txtar")[filepath.Join("testdata", "wheel.txtar")].Files)
	inventory := resolve.Read(&scan.Tree{Kind: scan.Directory, Files: []*scan.File{{Name: "pad.whl", Nested: wheel}}}, resolve.Options{}).Nested[wheel]
	if inventory.Root.Name != "pad" || inventory.Components != nil {
		t.Errorf("got %s", componenttest.Describe(inventory))
	}
}
