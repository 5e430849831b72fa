// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude_test

import (
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
)

func TestDeclaredBySources(t *testing.T) {
	const source = "// Licensed under the MIT license.\n"
	c := testCase{files: map[string]string{"a.c": source, "b.c": source}}
	if root := c.document(t, assemble.ConcludeFile).Packages[0]; root.LicenseDeclared != "MIT" || !root.DeclaredBySources {
		t.Errorf("with only sources: got %s, %t", root.LicenseDeclared, root.DeclaredBySources)
	}
	c.files["package.json"] = `{"name": "p", "license": "MIT"}`
	if c.document(t, assemble.ConcludeFile).Packages[0].DeclaredBySources {
		t.Error("the manifest's license is taken for that of the sources")
	}
}
