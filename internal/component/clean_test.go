// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import "testing"

func TestAddresses(t *testing.T) {
	for _, c := range []struct{ in, home, download, git string }{
		{"https://example.com", "https://example.com", "https://example.com/", "https://example.com"},
		{"https://me:hunter2@Example.com/a.git", "https://example.com/a.git", "https://example.com/a.git", "git+https://example.com/a.git@r#d"},
		{"https://example.com/a?id=1", "https://example.com/a?id=1", "https://example.com/a?id=1", "https://example.com/a?id=1"},
		{"https://example.com/a?v=1&private_token=x", "https://example.com/a", "https://example.com/a", "https://example.com/a"},
		{"https://example.com/a#access_token=x", "https://example.com/a", "https://example.com/a", "https://example.com/a"},
		{"https://example.website/a", "https://example.website/a", "", "https://example.website/a"},
		{"git@github.com:a/b.git", "", "", "git+ssh://github.com/a/b.git@r#d"},
		{"git+ssh://git@github.com:a/b.git", "", "", "git+ssh://github.com/a/b.git@r#d"},
		{"git://example.com/a", "", "git://example.com/a", "git://example.com/a@r#d"},
		{"https://github.com/a/b/", "https://github.com/a/b/", "https://github.com/a/b/", "git+https://github.com/a/b@r#d"},
		{in: "https://me:pass/word@example.com/a"},
		{in: "http://localhost:8080/a"},
		{in: "file:///home/me/a"},
		{in: "javascript:alert(1)"},
		{in: "https://example.com/a b"},
		{in: "https://example.com/<text>"},
		{in: "../a.git"},
	} {
		home, download, git := CleanHomePage(c.in), CleanDownloadLocation(c.in), GitLocation(c.in, "r", "d")
		if home != c.home || download != c.download || git != c.git {
			t.Errorf("%s gives %q, %q, %q; want %q, %q, %q", c.in, home, download, git, c.home, c.download, c.git)
		}
	}
}

func TestAgents(t *testing.T) {
	for in, want := range map[string]string{
		"Ann Example <ann@example.com> (https://example.com)":   "Person: Ann Example (ann@example.com)",
		`"Example, Ann" <ann@example.com>, Bo <bo@example.com>`: "Person: Example, Ann (ann@example.com)",
		"Ann (annie) Example":                                   "Person: Ann Example",
		"Zoë\nExample (https://me:hunter2@example.com)":         "Person: Zoë Example",
		"Ex\u200cample\u202e":                                   "Person: Ex\u200cample",
		"Example, Inc.":                                         "Organization: Example, Inc.",
		"Debian Example Maintainers <team+example@example.org>": "Organization: Debian Example Maintainers (team+example@example.org)",
		"Ann ) <text":                                           "Person: Ann text",
		"ann@example.com":                                       "",
		"UNKNOWN":                                               "",
	} {
		if got := cleanAgent(ParseAgent(in)).String(); got != want {
			t.Errorf("%q gives %q, want %q", in, got, want)
		}
	}
}
