// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package diff

import (
	"fmt"
	"testing"

	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestIdentifiers(t *testing.T) {
	pad := func(kind, locator string) []*spdx.Package {
		return []*spdx.Package{{Name: "pad", Version: "1", ExternalRefs: []spdx.ExternalRef{{Type: kind, Locator: locator}}}}
	}
	system := func(name string) []*spdx.Package { return []*spdx.Package{{ID: vulnscan.SystemIDPrefix, Name: name}} }
	for name, c := range map[string]struct {
		old, current []*spdx.Package
		want         string
	}{
		"a purl is found":    {pad("", ""), pad("purl", "pkg:maven/g/pad@1"), "[]"},
		"another ecosystem":  {pad("purl", "pkg:npm/pad@1"), pad("purl", "pkg:maven/g/pad@1"), "[added removed]"},
		"a CPE is found":     {pad("", ""), pad("cpe23Type", "cpe:2.3:a:x:pad:1"), "[]"},
		"another CPE":        {pad("cpe23Type", "cpe:2.3:a:y:pad:1"), pad("cpe23Type", "cpe:2.3:a:x:pad:1"), "[changed]"},
		"a system is named":  {nil, system("debian"), "[]"},
		"a different system": {system("alpine"), system("debian"), "[added removed]"},
	} {
		root := []*spdx.Package{{Name: "root"}}
		var kinds []string
		for _, change := range Documents(&spdx.Document{Packages: append(root, c.old...)}, &spdx.Document{Packages: append(root, c.current...)}).Packages {
			kinds = append(kinds, change.Kind)
		}
		if got := fmt.Sprint(kinds); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
