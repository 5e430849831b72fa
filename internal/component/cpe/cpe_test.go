// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cpe

import "testing"

func TestName(t *testing.T) {
	const rest = ":*:*:*:*:*:*"
	for _, c := range []struct{ product, version, update, want string }{
		{"zlib:zlib", "1.3.1", "", "cpe:2.3:a:zlib:zlib:1.3.1:*" + rest},
		{"nodejs:node.js", "v20.1.0", "", "cpe:2.3:a:nodejs:node.js:20.1.0:*" + rest},
		{"openbsd:openssh", "9.6", "p1", "cpe:2.3:a:openbsd:openssh:9.6:p1" + rest},
		{"acme:pad++", "2:1.0-RC*", "", `cpe:2.3:a:acme:pad\+\+:2\:1.0-rc\*:*` + rest},
		{"zlib:zlib", "", "", ""},
		{"zlib:zlib", "-", "", ""},
		{"zlib:zlib", "1.3 beta", "", ""},
		{"zlib:zlib", "1.3é", "", ""},
		{"zlib", "1.3", "", ""},
	} {
		got := WithUpdate(c.product, c.version, c.update)
		if got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
		if got != "" && Product(got) != c.product {
			t.Errorf("the product of %s is %q", got, Product(got))
		}
	}
}
