// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

var normalForms = []struct{ in, want string }{
	{"mit", "MIT"},
	{" zlib\tor\nmit ", "Zlib OR MIT"},
	{"MIT OR ISC AND Zlib", "MIT OR (ISC AND Zlib)"},
	{"(MIT OR ISC)AND(Zlib)", "(MIT OR ISC) AND Zlib"},
	{"MIT OR (ISC OR (Zlib OR mit))", "MIT OR ISC OR Zlib"},
	{"MIT AND MIT", "MIT"},
	{"((GPL-2.0 WITH linux-syscall-note) OR MIT)", "GPL-2.0-only WITH Linux-syscall-note OR MIT"},
	{"(GPL-2.0+) with Classpath-exception-2.0", "GPL-2.0-or-later WITH Classpath-exception-2.0"},
	{"LGPL-2.1+ AND GFDL-1.3 AND AGPL-1.0+", "LGPL-2.1-or-later AND GFDL-1.3-only AND AGPL-1.0-or-later"},
	{"GPL-3.0-or-later+", "GPL-3.0-or-later"},
	{"gpl-2.0-with-gcc-exception", "GPL-2.0-only WITH GCC-exception-2.0"},
	{"GPL-3.0-with-autoconf-exception+", "GPL-3.0-or-later WITH Autoconf-exception-3.0"},
	{"MPL-1.1+ OR wxwindows", "MPL-1.1+ OR wxWindows"},
	{"licenseref-Acme.1 WITH LLVM-exception", "LicenseRef-Acme.1 WITH LLVM-exception"},
	{"documentref-Other:LICENSEREF-x", "DocumentRef-Other:LicenseRef-x"},
}

func TestParseExpression(t *testing.T) {
	for _, c := range normalForms {
		if e, err := ParseExpression(c.in); err != nil || e.String() != c.want {
			t.Errorf("%q gives %q, %v; want %q", c.in, e, err, c.want)
		}
	}
}

var faultyExpressions = []struct {
	in, want string
	unlisted bool
}{
	{" ", "is empty", false},
	{"MIT OR", `a license is missing after "OR"`, false},
	{"and MIT", `a license is missing before "and"`, false},
	{"MIT WITH", "an exception is missing", false},
	{"(MIT", "not closed", false},
	{"MIT)", "closes nothing", false},
	{"MIT ISC", `missing between "MIT" and "ISC"`, false},
	{"Apache 2.0", "did you mean Apache-2.0?", false},
	{"MIT/X11", "join licenses with AND or OR", false},
	{"GPL-2.0 +", "without a space", false},
	{"GPL-2.0-only+", "write GPL-2.0-only or GPL-2.0-or-later", false},
	{"(MIT OR ISC) WITH LLVM-exception", "single license", false},
	{"MIT WITH LLVM-exception WITH Swift-exception", "only one exception", false},
	{"LicenseRef-", "a name is missing", false},
	{"LicenseRef-a_b", `character '_'`, false},
	{"DocumentRef-a:MIT", "must have the form", false},
	{"Nonesuch OR", "is missing", false},
	{"GPLv2", "did you mean GPL-2.0-only?", true},
	{"MIT OR Apche-2.0", "did you mean Apache-2.0?", true},
	{"Nonesuch", "starts with LicenseRef-", true},
	{"LLVM-exception", "follows a license and WITH", true},
	{"MIT WITH ISC", "join two licenses", true},
	{"MIT WITH Classpath-exception", "did you mean Classpath-exception-2.0?", true},
}

func TestParseExpressionErrors(t *testing.T) {
	for _, c := range faultyExpressions {
		_, err := ParseExpression(c.in)
		var unlisted *UnlistedError
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.As(err, &unlisted) != c.unlisted {
			t.Errorf("%q gives %T %[2]v; want %q, unlisted %t", c.in, err, c.want, c.unlisted)
		}
	}
}

func TestParseExpressionDepth(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + "MIT" + strings.Repeat(")", n) }
	if _, err := ParseExpressionDepth(nested(3)+" OR "+nested(3), 3); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	var passed *limit.Error
	if _, err := ParseExpressionDepth(nested(4), 3); !errors.As(err, &passed) || passed.Max != 3 {
		t.Errorf("past the limit: %v", err)
	}
	if _, err := ParseExpression(nested(1e6)); !errors.As(err, &passed) {
		t.Errorf("past the default: %v", err)
	}
}

func TestJoin(t *testing.T) {
	choice, _ := ParseExpression("MIT OR ISC")
	both, _ := ParseExpression("Zlib AND MIT")
	joined := Join(And, nil, choice, both, choice, &Expression{License: "Zlib"})
	if got, want := joined.String(), "(MIT OR ISC) AND Zlib AND MIT"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	var leaves []string
	for _, leaf := range joined.Leaves() {
		leaves = append(leaves, leaf.License)
	}
	if !slices.Equal(leaves, []string{"MIT", "ISC", "Zlib", "MIT"}) {
		t.Errorf("leaves: %v", leaves)
	}
	if none := Join(Or, nil); none != nil || none.String() != "" || none.Leaves() != nil {
		t.Errorf("nothing joined gives %v", none)
	}
}

func TestEveryListedIDIsFoundAndParses(t *testing.T) {
	for entry := range Licenses() {
		if got, _ := LookupLicense(strings.ToUpper(entry.ID)); got != entry {
			t.Errorf("%s is looked up as %v", entry.ID, got)
		}
		e, err := ParseExpression(entry.ID)
		if err != nil {
			t.Fatal(err)
		}
		current, _ := LookupLicense(e.License)
		if !entry.Deprecated && e.String() != entry.ID || current.Deprecated && strings.Contains(entry.Name, "GNU") {
			t.Errorf("%s parses as %s", entry.ID, e)
		}
		if _, ok := LookupException(e.Exception); e.Exception != "" && !ok {
			t.Errorf("%s has the unlisted exception %s", entry.ID, e.Exception)
		}
	}
	for entry := range Exceptions() {
		if got, _ := LookupException(strings.ToLower(entry.ID)); got != entry {
			t.Errorf("%s is looked up as %v", entry.ID, got)
		}
	}
}

func FuzzParseExpression(f *testing.F) {
	for _, c := range normalForms {
		f.Add(c.in)
	}
	for _, c := range faultyExpressions {
		f.Add(c.in)
	}
	f.Fuzz(func(t *testing.T, s string) {
		e, err := ParseExpression(s)
		if err != nil {
			if message := err.Error(); len(message) > 1000 || strings.ContainsAny(message, "\n\x1b") {
				t.Fatalf("unfit for a terminal: %q", message)
			}
			return
		}
		// The normal form adds parentheses that precedence implied.
		again, err := ParseExpressionDepth(e.String(), 2*limit.ExpressionDepth+1)
		if err != nil || again.String() != e.String() {
			t.Fatalf("%q parses as %q, and that as %q, %v", s, e, again, err)
		}
	})
}
