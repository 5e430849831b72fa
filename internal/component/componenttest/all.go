// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package componenttest

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

// AllCases returns every case, by its folder and name. It is for the tests of a
// package directly below internal/component.
func AllCases(tb testing.TB) map[string]*txtar.Archive {
	all := map[string]*txtar.Archive{}
	for name, c := range Cases(tb, "../*/testdata/*.txtar", "../ecosystem/*/testdata/*.txtar") {
		all[filepath.Base(filepath.Dir(filepath.Dir(name)))+"/"+strings.TrimSuffix(filepath.Base(name), ".txtar")] = c
	}
	return all
}
