// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
	"github.com/spdxgen/spdxgen/spdx"
)

// table reads the keys of one TOML table. The keys that its reader asks for are
// the known ones, so the code of a section is also its schema.
type table struct {
	*lineartoml.Node
	parser *parser
	title  string // such as "[[file]]"
	known  []string
	absent []string // keys that are required and missing
}

func (t *table) get(key string) *lineartoml.Node {
	t.known = append(t.known, key)
	return t.Fields[key]
}

func (t *table) has(key string) bool { return t.Fields[key] != nil }

// fail records a mistake in the value of a key.
func (t *table) fail(n *lineartoml.Node, key string, err error) {
	t.parser.mistakef(n.Line, "%s: %v", key, err)
}

// require records the keys that are missing, once the table is read.
func (t *table) require(keys ...string) {
	for _, key := range keys {
		if !t.has(key) {
			t.absent = append(t.absent, key)
		}
	}
}

// finish reports the keys that nobody asked for, and those that are missing and
// not merely misspelt.
func (t *table) finish() {
	for _, key := range t.Keys {
		if slices.Contains(t.known, key) {
			continue
		}
		meant := Suggest(key, t.known)
		t.absent = slices.DeleteFunc(t.absent, func(k string) bool { return k == meant })
		hint := fmt.Sprintf("did you mean %q?", meant)
		if meant == "" {
			hint = "its keys are " + strings.Join(t.known, ", ") + ", and flags go before the first table"
		}
		t.parser.mistakef(t.Fields[key].Line, "unknown key %q in %s; %s", key, t.title, hint)
	}
	for _, key := range t.absent {
		t.parser.mistakef(t.Line, "%s has no %s; add that key", t.title, key)
	}
}

// each reads the tables under a key, be they one or many.
func (t *table) each(key string, read func(*table)) {
	n := t.get(key)
	if n == nil {
		return
	}
	title := "[[" + key + "]]"
	if t.title != "" {
		title = "[[" + strings.Trim(t.title, "[]") + "." + key + "]]"
	}
	for _, item := range n.List() {
		if item.Kind != unstable.Table {
			t.fail(item, key, fmt.Errorf("this is a table: write %s on a line of its own, and its keys below", title))
			continue
		}
		inner := &table{Node: item, parser: t.parser, title: title}
		read(inner)
		inner.finish()
	}
}

// one reads a top-level table that does not repeat.
func (t *table) one(key, otherwise string, read func(*table)) {
	count := 0
	t.each(key, func(inner *table) {
		if count++; count == 2 {
			t.parser.mistakef(inner.Line, "there is only one [%s]; %s", key, otherwise)
		}
		inner.title = "[" + key + "]"
		read(inner)
	})
}

// values reads a key that takes a string or a list of them. parse turns one
// into its value.
func values[T any](t *table, key string, parse func(s string, line int) (T, error)) []T {
	n := t.get(key)
	if n == nil {
		return nil
	}
	if n.Kind == unstable.Array && len(n.Items) == 0 {
		t.fail(n, key, fmt.Errorf("the list is empty; fill it or remove the key"))
	}
	var all []T
	for _, item := range n.List() {
		text := strings.TrimSpace(item.Text)
		switch {
		case item.Kind != unstable.String && item.Text != "":
			t.fail(item, key, fmt.Errorf("text needs quotes: write %q", item.Text))
		case item.Kind != unstable.String:
			t.fail(item, key, fmt.Errorf("the value must be text in quotes"))
		case text == "":
			t.fail(item, key, fmt.Errorf("the value is blank; fill it or remove the key"))
		default:
			if v, err := parse(text, item.Line); err != nil {
				t.fail(item, key, err)
			} else {
				all = append(all, v)
			}
		}
	}
	return all
}

// value is [values] for a key that takes one string.
func value[T any](t *table, key string, parse func(s string, line int) (T, error)) (v T) {
	all := values(t, key, parse)
	if len(all) > 1 {
		t.fail(t.Fields[key], key, fmt.Errorf("this key takes one value, not a list"))
	}
	if len(all) == 0 {
		return v
	}
	return all[0]
}

// anywhere adapts a parser that does not need the line.
func anywhere[T any](parse func(string) (T, error)) func(string, int) (T, error) {
	return func(s string, _ int) (T, error) { return parse(s) }
}

// checked adapts a check to a parser that keeps the text.
func checked(check func(string) error) func(string, int) (string, error) {
	return func(s string, _ int) (string, error) { return s, check(s) }
}

func anyText(s string, _ int) (string, error) { return s, nil }

func (t *table) text(key string) string    { return value(t, key, anyText) }
func (t *table) texts(key string) []string { return values(t, key, anyText) }
func (t *table) oneLine(key string) string { return value(t, key, checked(CheckLine)) }

// choice returns a parser for one of a set of words, in any letter case and with
// either "-" or "_".
func choice(words []string) func(string, int) (string, error) {
	return func(s string, _ int) (string, error) {
		if at := slices.IndexFunc(words, func(w string) bool { return squeeze(w) == squeeze(s) }); at >= 0 {
			return words[at], nil
		}
		if meant := Suggest(s, words); meant != "" {
			return "", fmt.Errorf("%q is not known; did you mean %q?", s, meant)
		}
		return "", fmt.Errorf("%q is not one of %s", s, strings.Join(words, ", "))
	}
}

// boolean reads a key that is true or false. given says whether it is there.
func (t *table) boolean(key string) (v, given bool) {
	n := t.get(key)
	if n == nil {
		return false, false
	}
	if n.Kind != unstable.Bool {
		t.fail(n, key, fmt.Errorf("write true or false, without quotes"))
		return false, false
	}
	return n.Text == "true", true
}

// date reads a date with or without quotes. One without a zone is in UTC.
func (t *table) date(key string) time.Time {
	n := t.get(key)
	if n == nil {
		return time.Time{}
	}
	text := strings.Replace(strings.ToUpper(strings.TrimSpace(n.Text)), " ", "T", 1)
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil && date.UTC().Year() >= 1000 && date.UTC().Year() <= 9999 {
			return date.UTC().Truncate(time.Second)
		}
	}
	t.fail(n, key, fmt.Errorf("%q is not a date: write 2030-01-31 or 2030-01-31T12:00:00Z", n.Text))
	return time.Time{}
}

// span reads a range, written [first, last].
func (t *table) span(key string) spdx.Range {
	n := t.get(key)
	if n == nil {
		return spdx.Range{}
	}
	var ends []int64
	for _, item := range n.Items {
		if end, err := strconv.ParseInt(item.Text, 0, 64); err == nil && item.Kind == unstable.Integer {
			ends = append(ends, end)
		}
	}
	if len(n.Items) != 2 || len(ends) != 2 || ends[0] < 1 || ends[1] < ends[0] {
		t.fail(n, key, fmt.Errorf("a range is its first and last number, counted from 1, such as [1, 40]"))
		return spdx.Range{}
	}
	return spdx.Range{Start: ends[0], End: ends[1]}
}
