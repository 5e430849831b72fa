// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package match

import (
	"html"
	"strconv"
	"strings"
	"testing"
)

func find(m *Matcher, text string) []Match { return m.Search([]byte(text)) }

// summary gives each match's id, marked with * if modified and ~ if partial.
func summary(matches []Match) string {
	var ids []string
	for _, m := range matches {
		switch {
		case m.Modified:
			ids = append(ids, m.ID+"*")
		case m.Partial:
			ids = append(ids, m.ID+"~")
		default:
			ids = append(ids, m.ID)
		}
	}
	return strings.Join(ids, " ")
}

func listed(t testing.TB, id string) string {
	t.Helper()
	text, ok := Text(id)
	if !ok {
		t.Fatalf("%s has no text", id)
	}
	return text
}

func templateIDs() []string {
	var ids []string
	for i := range listIndex().Templates() {
		ids = append(ids, string(listIndex().Template(i).ID))
	}
	return ids
}

// wrap breaks text into lines of about the given width, each passed through dress.
func wrap(text string, width int, dress func(line string) string) string {
	var b, line strings.Builder
	for field := range strings.FieldsSeq(text) {
		if line.WriteString(field + " "); line.Len() >= width {
			b.WriteString(dress(line.String()) + "\n")
			line.Reset()
		}
	}
	return b.String() + dress(line.String()) + "\n"
}

var dressings = []func(text string) string{
	func(s string) string {
		return "/*\n" + wrap(s, 72, func(l string) string { return " * " + l }) + " */\n"
	},
	func(s string) string { return wrap(s, 30, func(l string) string { return "dnl " + l }) },
	func(s string) string {
		return wrap(s, 50, func(l string) string { return "#  " + l + strings.Repeat(" ", 25) + "#" })
	},
	func(s string) string {
		return wrap(s, 60, func(l string) string { return strconv.QuoteToGraphic(l+"\n") + " +" })
	},
	func(s string) string {
		return wrap(s, 90, func(l string) string { return `<p class="x">` + html.EscapeString(l) + "</p>" })
	},
}

var code = strings.Repeat("static int frob_widget(struct gadget *gdt) { return gdt->nr_frobs; }\n", 40)

func TestEveryTextIsToldFromItsTwins(t *testing.T) {
	m := NewMatcher()
	ids := templateIDs()
	if len(ids) < 700 {
		t.Fatalf("only %d templates", len(ids))
	}
	for i, id := range ids {
		text := listed(t, id)
		if got := summary(find(m, text)); got != id {
			t.Errorf("%s alone gives %q", id, got)
			continue
		}
		// A long text gets one dressing, which keeps the test quick.
		for k, dress := range dressings {
			if len(text) > 2000 && k != i%len(dressings) {
				continue
			}
			if got := summary(find(m, code+dress(text)+code)); got != id {
				t.Errorf("%s in dressing %d gives %q", id, k, got)
			}
		}
	}
}
