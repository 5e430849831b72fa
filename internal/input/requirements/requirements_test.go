// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package requirements

import "testing"

func TestResembles(t *testing.T) {
	for content, want := range map[string]bool{
		"frob==4.2\n": true,
		"\ufeff# pins\r\n\r\n-r base.in\r\nDjango >= 4 ; python_version > '3'\r\nsix\r\n":  true,
		"a[x]==1 \\\n    --hash=sha256:00\n./local\ngit+https://example.com/a.git#egg=a\n": true,

		"":                          false,
		"# only a comment\n":        false,
		"// code\n":                 false,
		"#include <a.h>\nint a;\n":  false,
		"name = 1\n":                false,
		"- an item\n":               false,
		"---\nkey: value\n":         false,
		"frob==4.2\nplain words\n":  false,
		"\x7fELF\x02\x01\x01\x00\n": false,
	} {
		if Resembles([]byte(content)) != want {
			t.Errorf("Resembles(%q) = %v", content, !want)
		}
	}
}

func FuzzResembles(f *testing.F) {
	f.Add("a==1\n-r b\n")
	f.Fuzz(func(t *testing.T, content string) {
		if Resembles([]byte(content + "\nint main() {\n")) {
			t.Errorf("%q hides a line of code", content)
		}
	})
}
