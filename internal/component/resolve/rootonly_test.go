// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve_test

import (
	"slices"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
)

func componentNames(inventory *component.Inventory) (names []string) {
	for _, c := range inventory.Components {
		names = append(names, c.Name)
	}
	return names
}

func TestRootOnlyListsNothingThatOnlyHasAName(t *testing.T) {
	for name, want := range map[string][]string{
		"bundled/python-bundled": {"pad", "pip"}, "bundled/folders-unmarked": {"pad", "acme/a"}, "deb/deb": nil, "nuget/nupkg": nil, "pypi/egg": nil,
	} {
		tree := componenttest.TreeOf(cases(t)[name].Files)
		if got := componentNames(resolve.Read(tree, resolve.Options{DirectOnly: true, Settings: component.Settings{RootOnly: true}})); !slices.Equal(got, want) {
			t.Errorf("%s has %q, want %q", name, got, want)
		}
	}
}

func TestRootOnlyWarnsOfALockFileThatItDoesNotRead(t *testing.T) {
	tree := componenttest.TreeOf([]txtar.File{{Name: "Gemfile.lock", Data: []byte("GEM\n  remote: https://rubygems.org/\n  specs:\n    rack (3.0.0)\n\nDEPENDENCIES\n  rack\n")}})
	if got := resolve.Read(tree, resolve.Options{DirectOnly: true, Settings: component.Settings{RootOnly: true}}); len(got.Components) != 0 || len(got.Warnings) != 1 {
		t.Errorf("got the packages %q and the warnings %v, want only one warning", componentNames(got), got.Warnings)
	}
	if got := componentNames(resolve.Read(tree, resolve.Options{DirectOnly: true})); !slices.Equal(got, []string{"rack"}) {
		t.Errorf("got the direct dependencies %q, want rack", got)
	}
}
