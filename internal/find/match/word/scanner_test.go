// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package word

import (
	"strings"
	"testing"
)

var samples = []struct{ text, want string }{
	{"/* Permission  IS\n * hereby-granted; */", "permission is hereby granted"},
	{"dnl 1. (a) ii) REM The author's licence", "the author license"},
	{"Copyright (c) © 1999-2004 Åsa Mo\u0308ller", "copyright asa moller"},
	{"“ﬁtness” ＭＩＴ soft\u00adware", "fitness mit software"},
	{"Version\n # 2.0, v3, section 4.1, thirty (30) days, 50%", "version 2 3 section thirty 30 days 50"},
	{`<p class="x">as&nbsp;<b>is</b><br/></p> <copyright holder>`, "as is copyright holder"},
	{`"one\ntwo\n" \fBthree\fR \(lqfour \par five`, "one two three four five"},
	{"see <https://example.org/a-b>, www.example.org and a.name@example.org so", "see and so"},
	{"許諾、する", "許 諾 す る"},
	{"bad\xffbyte", "bad byte"},
	{strings.Repeat("x", 99), strings.Repeat("x", maxLen)},
}

func TestAll(t *testing.T) {
	for _, c := range samples {
		if got := strings.Join(All(c.text), " "); got != c.want {
			t.Errorf("%q gives %q, want %q", c.text, got, c.want)
		}
	}
}

func FuzzScanner(f *testing.F) {
	for _, c := range samples {
		f.Add([]byte(c.text))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		var s Scanner
		end := 0
		for s.Reset(text, 0); s.Next(); end = s.End {
			if s.Start < end || s.End <= s.Start || s.End > len(text) || len(s.Word()) == 0 {
				t.Fatalf("%q at %d to %d, after %d", s.Word(), s.Start, s.End, end)
			}
		}
	})
}
