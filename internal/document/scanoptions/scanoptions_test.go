// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scanoptions

import (
	"reflect"
	"strings"
	"testing"
)

func FuzzRoundTrip(f *testing.F) {
	f.Add("build/", "!keep \\ ", true)
	f.Add("</text>\nPackageName: x", "caf\xe9", false)
	f.Fuzz(func(t *testing.T, first, second string, gitIgnore bool) {
		want := Recorded{[]string{first, second}, gitIgnore}
		comment := "Other words.\r\n" + strings.Join(want.Lines(), "\r\n")
		if got := Parse(comment); !reflect.DeepEqual(got, want) || strings.Contains(comment, "<") {
			t.Errorf("Parse(%q) = %#v, want %#v", comment, got, want)
		}
	})
}
