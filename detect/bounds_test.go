// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// numbered returns n lines, each made by format from its number.
func numbered(format string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i)
	}
	return b.String()
}

func hasLicense(r Result, id string) bool {
	return slices.ContainsFunc(r.Licenses, func(f spdx.Finding) bool { return f.License == id })
}

func TestManyCopyrightsAreCut(t *testing.T) {
	const field = 1000
	r := New(Options{MaxFieldBytes: field}).Detect("a.c", []byte(numbered("// Copyright 2020 Holder%d Ltd\n", 20_000)))
	kept := len(r.Copyrights) - 1
	if size := len(fmt.Sprint(r.Copyrights)); size > 2*field || r.Copyrights[0].Text != "Copyright 2020 Holder0 Ltd" {
		t.Errorf("kept %d bytes, from %v on", size, r.Copyrights[0])
	}
	if got, want := r.Copyrights[kept].Text, cutNote(20_000-kept, "statements"); got != want || len(r.Extra.Warnings) != 1 {
		t.Errorf("the field ends in %q, want %q; warnings: %q", got, want, r.Extra.Warnings)
	}
}

func TestRepeatedLicenseHidesNoOther(t *testing.T) {
	data := strings.Repeat("// "+tagName+"MIT\n", 10_000) + "\n" + listedText(t, "Zlib")
	r := New(Options{}).Detect("NOTICES", []byte(data))
	if len(r.Licenses) != maxRepeats+1 || !hasLicense(r, "MIT") || !hasLicense(r, "Zlib") {
		t.Errorf("got %q", describe(r))
	}
}

func TestManyDistinctTagsLoseNoListedLicense(t *testing.T) {
	data := numbered("// "+tagName+"Acme-%d\n", 5000) + "// " + tagName + "LicenseRef-x AND AGPL-3.0-only\n"
	r := New(Options{MaxFieldBytes: 1000}).Detect("a.c", []byte(data))
	isNote := func(f spdx.Finding) bool { return strings.HasPrefix(f.Text, "[cut: ") }
	if len(r.Licenses) > 50 || !hasLicense(r, "AGPL-3.0-only") || !slices.ContainsFunc(r.Licenses, isNote) {
		t.Errorf("got %q", describe(r))
	}
	if len(r.Extra.Warnings) > maxWarnings+2 {
		t.Errorf("got %d warnings", len(r.Extra.Warnings))
	}
}

func TestManySnippetsAreCut(t *testing.T) {
	const begin, end = "# SPDX-Snippet" + "Begin\n", "# SPDX-Snippet" + "End\n"
	for _, data := range []string{strings.Repeat(begin+end, 5000), strings.Repeat(begin, 5000) + strings.Repeat(end, 5000)} {
		extra := New(Options{MaxFieldBytes: 4000}).Detect("a.py", []byte(data)).Extra
		if n := len(extra.Snippets); n == 0 || n > 100 || len(extra.Warnings) != 1 {
			t.Errorf("got %d snippets, and warnings %q", n, extra.Warnings)
		}
	}
}

func TestOverlongTagValueIsCut(t *testing.T) {
	for _, size := range []int{500, 2 * maxTagBytes} {
		data := "# SPDX-File" + "CopyrightText: " + strings.Repeat("é", size) + "\n"
		r := New(Options{MaxFieldBytes: 300}).Detect("a.py", []byte(data))
		if text := r.Copyrights[0].Text; len(text) > 300 || !strings.HasPrefix(text, "éé") || !strings.Contains(text, "[cut") || !utf8.ValidString(text) {
			t.Errorf("got %q", text)
		}
	}
}

func TestExpressionDepthLimit(t *testing.T) {
	data := []byte("// " + tagName + "((((MIT))))\n")
	if r := New(Options{MaxExpressionDepth: 4}).Detect("a.c", data); r.Extra != nil || !hasLicense(r, "MIT") {
		t.Errorf("at the limit: got %q", describe(r))
	}
	var passed *limit.Error
	r := New(Options{MaxExpressionDepth: 3}).Detect("a.c", data)
	if r.Extra == nil || !errors.As(r.Extra.Err, &passed) || passed.Flag != "max-expression-depth" || hasLicense(r, "MIT") {
		t.Errorf("past the limit: got %q", describe(r))
	}
}
