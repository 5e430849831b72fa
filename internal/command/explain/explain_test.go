// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package explain

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/match"
)

func explain(t *testing.T, name, content string, asJSON bool) string {
	t.Helper()
	var out bytes.Buffer
	if err := Write(&out, name, strings.NewReader(content), asJSON, detect.Options{}); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestText(t *testing.T) {
	const tag = "SPDX-License-" + "Identifier: "
	content := "// " + tag + "mit\r\n// Copyright 2020 Jo Example\r\n\r\n// Author: Kim Sample\r\nputs(\"" + tag + "ISC\");\r\n"
	want := `a.c: SOURCE

Licenses
  line 1: MIT (tag, grant, confidence 100)
    | ` + tag + `mit

  line 5: ISC (tag, grant, confidence 100)
    | ` + tag + `ISC
    Quoted: the file shows this license and is not under it.

Concluded
  MIT
    Not concluded: ISC, which the file only quotes.

Copyrights
  line 2: Copyright 2020 Jo Example

Contributors
  Kim Sample
`
	if diff := cmp.Diff(want, explain(t, "a.c", content, false)); diff != "" {
		t.Error(diff)
	}
}

func TestModifiedLicenseShowsItsDiff(t *testing.T) {
	listed, _ := match.Text("MIT")
	content := strings.Replace(listed, "without restriction", "for peaceful purposes only", 1)
	if text := strings.Join(strings.Fields(strings.ReplaceAll(explain(t, "LICENSE", content, false), "|", "")), " "); !strings.Contains(text, "{+for peaceful purposes only") ||
		!strings.Contains(text, "[-without restriction") {
		t.Errorf("no diff in %s", text)
	}

	var r report
	if err := json.Unmarshal([]byte(explain(t, "LICENSE", content, true)), &r); err != nil || len(r.Licenses) != 1 {
		t.Fatalf("got %+v, %v", r, err)
	}
	f := r.Licenses[0]
	isAdded := func(e edit) bool { return e.Op == added && strings.Contains(e.Words, "peaceful") }
	if f.Method != "modified" || f.DiffAgainst != "MIT" || !slices.ContainsFunc(f.Diff, isAdded) {
		t.Errorf("got %+v", f)
	}
	if text := explain(t, "LICENSE", listed, false); strings.Contains(text, "Compared with") {
		t.Errorf("the listed text has a diff:\n%s", text)
	}
}

func TestScannedTextStaysText(t *testing.T) {
	content := "# SPDX-File" + "CopyrightText: Jo \x1b[2J\u009b\u202e\x7f Example\n"
	for _, asJSON := range []bool{false, true} {
		if out := explain(t, "a\x1b\nb", content, asJSON); strings.ContainsAny(out, "\x1b\u009b\u202e\x7f") || !strings.Contains(out, "[2J") {
			t.Errorf("got %q", out)
		}
	}
}

func TestBinary(t *testing.T) {
	want := "a.png: IMAGE\n\nNot searched: the file is not text.\n"
	if got := explain(t, "a.png", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x00", false); got != want {
		t.Errorf("got %q", got)
	}
}

func TestReadErrorNamesTheFile(t *testing.T) {
	cause := errors.New("disk fault")
	var out bytes.Buffer
	err := Write(&out, "a.c", iotest.ErrReader(cause), false, detect.Options{})
	if !errors.Is(err, cause) || !strings.Contains(err.Error(), "a.c") || out.Len() > 0 {
		t.Errorf("got %v, and output %q", err, out.String())
	}
}

func TestLineCursor(t *testing.T) {
	lines := lineCursor{rest: []byte("a\nb\nc\nd"), line: 1}
	got := []string{lines.between(2, 3), lines.between(3, 4), lines.between(4, 5)}
	if want := []string{"b\nc\n", "c\nd", ""}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
