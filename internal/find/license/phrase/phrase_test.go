// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package phrase

import (
	"strings"
	"testing"
)

// words is the least that a book must have, in a language of its own.
const words = `
$exclaimed = wow
$abbreviation = approx
$company-form = inc
$connective = of
$own-line = from
$opener = then
$paragraph-opener = first
$title-word = title
$run-on = or
list inline-tags b
list line-tags br
list block-tags p
list address-starts www.
list address-middles ://
list skipped-lines skip-
list comment-words rem
list foreign-words title 标题
list foreign-grant 根据
spell color colour
$small = a|the
$count = [number]|one
fruit.any
  = apple|pear
`

func read(t testing.TB, rules, source string) (*Book, *Text) {
	t.Helper()
	b, x := Load(words, rules), new(Text)
	if err := b.Err(); err != nil {
		t.Fatal(err)
	}
	x.Split(b, source)
	x.Find(^Kinds(0))
	return b, x
}

func TestPatterns(t *testing.T) {
	for _, c := range []struct{ rule, source, want string }{
		{"= red|green big? color", "a Red colour", "Red colour"},
		{"= red ~2 color", "red and not any color", ""},
		{"= red ~1/$small color", "red is the a color", "red is the a color"},
		{"= red ~3=$small color", "red is the color", ""},
		{"= red ~3!not color", "red is not color", ""},
		{"= red ~3![comma] color", "red, color", ""},
		{"= red ~1 color", "red. Color", ""},
		{"= red ~~1 color", "red. Color", "red. Color"},
		{"= [line] red [!comma] !wine", "red wine\nred, no\nred car", "red"},
		{"= red ['^ -> $'] color", "red - color, red -> color", "red -> color"},
		{"= red color", "RED_color", ""},
		{"= _red _color", "RED_color", "RED_color"},
		{"= eat ~1 <fruit,!has:pear>", "eat a pear, eat an apple", "eat an apple"},
		{"= eat <count>", "eat all, eat 2.5", "eat 2.5"},
		{"= eat\n  if <fruit> || bread", "Eat soup. We eat the apple.", "eat"},
		{"= eat\n  unless not {}", "not eat, but Eat", "Eat"},
		{"= red color", "red <b>www.example.org/x</b> color", "red <b>www.example.org/x</b> color"},
	} {
		b, x := read(t, "test.rule\n  "+c.rule, c.source)
		var got []string
		for s := range x.Spans(0, x.Len(), b.Kind("test")) {
			got = append(got, x.Words(s.First, s.End))
		}
		if strings.Join(got, "|") != c.want {
			t.Errorf("%q in %q: got %q, want %q", c.rule, c.source, got, c.want)
		}
	}
}

func TestFirstRuleAroundAnAnchorDecides(t *testing.T) {
	b, x := read(t, "v.no\n  = not ~1 {fruit}\nv.yes\n  = eat ~2 {fruit} <count>", "Do not eat pear 1, eat the apple 2")
	var got []string
	for s := range x.Spans(0, x.Len(), b.Kind("fruit")) {
		m := x.Match(b.Rules("v"), s)
		got = append(got, m.Rule.ID+" "+x.Words(m.First, m.End))
	}
	if want := "v.no not eat pear|v.yes eat the apple 2"; strings.Join(got, "|") != want {
		t.Errorf("got %q", got)
	}
}

func TestCursorStaysInBounds(t *testing.T) {
	for _, source := range []string{"", "apple pear"} {
		_, x := read(t, "", source)
		for _, i := range []int{-9, -1, 2, 9} {
			if token := x.Token(i); token.Word != "" || !token.Has(NewSentence) {
				t.Errorf("token %d of %q is %+v", i, source, token)
			}
		}
		if x.Slice(5, 2) != "" || x.Words(2, 0) != "" || x.Slice(-3, 99) != source {
			t.Errorf("a slice of %q left its bounds", source)
		}
	}
}

func TestFaultsInRulesAreNamed(t *testing.T) {
	for rules, want := range map[string]string{
		"a.b\n  = x <nothing>":              `no kind "nothing"`,
		"a.b\n  = x $nothing":               "no class $nothing",
		"a.b\n  = x [nothing]":              `no mark "nothing"`,
		"a.b\n  = x ~999 y":                 "no bound",
		"a.b\n  = ~1 x":                     "begins with no word",
		"a.b\n  = x\n  = {} y":              "all with an anchor",
		"a.b\n  = <c>\nc.d\n  = <a>":        "each other's slots",
		"$loop = $loop\na.b\n  = x [$loop]": "holds itself",
	} {
		if err := Load(words, rules).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", rules, err, want)
		}
	}
}

func FuzzRules(f *testing.F) {
	f.Add("a.b\n  = [line] eat ~~2/$small!not <fruit,last:pear> x?\n  if 2* <fruit>\n  unless y {}", "Eat the pear, or 1 apple.")
	f.Fuzz(func(_ *testing.T, rules, source string) {
		if b := Load(words, rules); b.Err() == nil && len(source) < 200 {
			var x Text
			x.Split(b, source)
			x.Find(^Kinds(0))
		}
	})
}
