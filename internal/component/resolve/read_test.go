// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestFlatKeepsOnlyTheRoot(t *testing.T) {
	for name, c := range componenttest.AllCases(t) {
		want := *resolve.Read(componenttest.TreeOf(c.Files), resolve.Options{}).Root
		want.DependsOn, want.DevDependsOn, want.Indirect, want.Completeness = nil, nil, nil, ""
		flat := resolve.Read(componenttest.TreeOf(c.Files), resolve.Options{Flat: true})
		if diff := cmp.Diff(&want, flat.Root, cmpopts.EquateComparable(spdx.Checksums{})); diff != "" || flat.Components != nil {
			t.Errorf("%s: %d components, and the root -want +got:\n%s", name, len(flat.Components), diff)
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
