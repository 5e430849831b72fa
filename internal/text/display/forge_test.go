// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import "testing"

func TestNoCommands(t *testing.T) {
	for text, want := range map[string]string{
		"::error::x":               `:\:error::x`,
		"a\n  ::set-env name=A::b": "a\n  :\\:set-env name=A::b",
		"see ##[error]x":           `see ##\[error]x`,
		"##vso[task.complete]":     `##vso\[task.complete]`,
		"Foo::Bar::Baz":            "Foo::Bar::Baz",
		"::\n\n  a::b":             "::\n\n  a::b",
		"## [Unreleased]":          "## [Unreleased]",
	} {
		if got := NoCommands(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDirectionEscaper(t *testing.T) {
	if got := DirectionEscaper(`\`).Replace("a\u202eb\u2066 שלום"); got != `a\u202eb\u2066 שלום` {
		t.Errorf("got %q", got)
	}
}
