// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bytes"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func writtenAndRead(t *testing.T, b *Baseline) *Baseline {
	t.Helper()
	var out bytes.Buffer
	if err := b.Write(&out); err != nil {
		t.Fatal(err)
	}
	read, err := ParseBaseline("b.toml", out.Bytes())
	if err != nil {
		t.Fatalf("%v in\n%s", err, &out)
	}
	return read
}

func TestBaseline(t *testing.T) {
	tree := func(file, version, license string) *spdx.Document {
		doc := documentOf("", tagged("./demo-"+version+"/"+file, "GPL-2.0-only"))
		doc.Packages[0].Name, doc.Packages[0].Version = "checkout of "+version, version
		gear := dependency(doc, "gear", version, license)
		doc.Unread = []spdx.Unread{{Name: "./lib/gear-" + version + "/data-" + version + ".7z", Package: gear}}
		return doc
	}
	const rules, choice = "+MIT, !unknown", "MPL-2.0 OR GPL-3.0-only"
	b := writtenAndRead(t, policyOf(t, rules).Check(tree("a.c", "1.0", choice)).Baseline())
	for _, c := range []struct {
		what, rules string
		doc         *spdx.Document
		open, stale int
	}{
		{"the same tree", rules, tree("a.c", "1.0", choice), 0, 0},
		{"new versions", rules, tree("a.c", "2.0", choice), 0, 0},
		{"another file of one's own", rules, tree("b.c", "1.0", choice), 1, 1},
		{"a new license", rules, tree("a.c", "1.0", "AGPL-3.0-only"), 1, 1},
		{"a choice that is gone", rules, tree("a.c", "1.0", "GPL-3.0-only"), 1, 1},
		{"a license that is now denied", rules + ", -GPL-2.0-only", tree("a.c", "1.0", choice), 1, 1},
		{"a violation that is mended", rules, tree("a.c", "1.0", "MIT"), 0, 1},
	} {
		r := policyOf(t, c.rules).Check(c.doc)
		if r.Apply(b); r.Count(Open) != c.open || len(r.Warnings) != c.stale {
			t.Errorf("%s: got %s and %q", c.what, r.OpenCount(), r.Warnings)
		}
	}
}

var badBaselines = map[string]string{
	"":                                    "b.toml is no baseline",
	"format = 3":                          "b.toml:1: the baseline has format 3",
	"format = 1\n[[violation":             "b.toml: line 2: ",
	"format = 1\nviolation = 1":           "b.toml:2: a baseline has only",
	"format = 1\nother = []":              "b.toml:2: a baseline has only",
	"format = 1\n[[violation]]":           `b.toml:2: the entry's kind, "", is no kind`,
	"format = 1\n[[violation]]\nkind = 1": "b.toml:3: kind: the value must be text",
	"format = 1\n[[violation]]\nto = ''":  `b.toml:3: unknown key "to"`,
}

func TestBadBaselines(t *testing.T) {
	for text, want := range badBaselines {
		if _, err := ParseBaseline("b.toml", []byte(text)); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParseBaseline(f *testing.F) {
	f.Add("format = 1\n[[violation]]\nkind = 'denied'\nfile = \"a\\n\\\"\\\\\\u202e\"")
	for text := range badBaselines {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if b, err := ParseBaseline("b.toml", []byte(text)); err == nil && !maps.Equal(writtenAndRead(t, b).entries, b.entries) {
			t.Errorf("the entries change when they are written: %v", b.entries)
		}
	})
}
