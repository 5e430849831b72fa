// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestARunnersCommandsAreEscaped(t *testing.T) {
	for line, want := range map[string]string{
		"::error::x":             `\x3a:error::x`,
		"  ::stop-commands::t":   `  \x3a:stop-commands::t`,
		"a: ##[error]x":          `a: #\x23[error]x`,
		"###vso[task.complete]":  `##\x23vso[task.complete]`,
		"##teamcity[a] ##[b]":    `#\x23teamcity[a] #\x23[b]`,
		"a\u202eb":               `a\u202eb`,
		"::":                     "::",
		"File::Spec":             "File::Spec",
		"## [1.0] - a changelog": "## [1.0] - a changelog",
	} {
		if got := Printable(line); got != want {
			t.Errorf("Printable(%q) = %q, want %q", line, got, want)
		}
		if got := Passage("first\r" + line); got != "first\n"+want {
			t.Errorf("Passage gives %q as %q, want %q", line, got, want)
		}
	}
}

func TestLineEscapesOverrides(t *testing.T) {
	if got := Line("a\u202eb\u2066 \u05d0"); got != `a\u202eb\u2066 `+"\u05d0" {
		t.Errorf("got %q", got)
	}
}

func TestJSONKeepsWhatItEscapes(t *testing.T) {
	const name = "\\##[error]\u202e"
	var out strings.Builder
	if err := WriteJSON(&out, name); err != nil {
		t.Fatal(err)
	}
	var read string
	if err := json.Unmarshal([]byte(out.String()), &read); err != nil || read != name {
		t.Errorf("%s reads as %q, %v", &out, read, err)
	}
	if strings.Contains(out.String(), "##[") || strings.Contains(out.String(), "\u202e") {
		t.Errorf("%q is not escaped", &out)
	}
}
