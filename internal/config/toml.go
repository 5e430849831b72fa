// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"bytes"
	"errors"
	"sort"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
)

// node is a TOML value with its line. Decoding into structs would lose the
// lines, and every message about a config needs one.
type node struct {
	kind   unstable.Kind // Table for every kind of table, Array for every kind of array
	line   int
	text   string // of a scalar
	items  []*node
	keys   []string // in the file's order
	fields map[string]*node
}

func newTable(line int) *node {
	return &node{kind: unstable.Table, line: line, fields: map[string]*node{}}
}

func (n *node) set(key string, value *node) *node {
	n.keys = append(n.keys, key)
	n.fields[key] = value
	return value
}

// holdsTables tells a section from a flag.
func (n *node) holdsTables() bool {
	return n.kind == unstable.Table || len(n.items) > 0 && n.items[0].kind == unstable.Table
}

// parseTOML returns the root table of text, or the first fault of syntax.
func parseTOML(text []byte) (*node, *mistake) {
	// The decoder checks what the parser alone does not, such as repeated keys.
	var checked map[string]any
	if err := toml.Unmarshal(text, &checked); err != nil {
		return nil, syntaxMistake(text, err)
	}
	b := treeBuilder{}
	for at, c := range text {
		if c == '\n' {
			b.lineEnds = append(b.lineEnds, at)
		}
	}
	root := newTable(1)
	current := root
	var parser unstable.Parser
	for parser.Reset(text); parser.NextExpression(); {
		e := parser.Expression()
		if e.Kind == unstable.KeyValue {
			b.assign(current, e)
			continue
		}
		parent, key, line := b.descend(root, e.Key())
		existing := parent.fields[key]
		switch {
		case e.Kind == unstable.ArrayTable:
			if existing == nil {
				existing = parent.set(key, &node{kind: unstable.Array, line: line})
			}
			current = newTable(line)
			existing.items = append(existing.items, current)
		case existing == nil:
			current = parent.set(key, newTable(line))
		default:
			current = existing
		}
	}
	return root, nil
}

type treeBuilder struct {
	lineEnds []int
}

func (b treeBuilder) line(r unstable.Range) int {
	return 1 + sort.SearchInts(b.lineEnds, int(r.Offset))
}

// descend follows a dotted key to the table that holds its last part.
func (b treeBuilder) descend(table *node, parts unstable.Iterator) (parent *node, key string, line int) {
	for parts.Next() {
		key, line = string(parts.Node().Data), b.line(parts.Node().Raw)
		if parts.IsLast() {
			break
		}
		next := table.fields[key]
		if next == nil {
			next = table.set(key, newTable(line))
		}
		if table = next; len(next.items) > 0 {
			table = next.items[len(next.items)-1]
		}
	}
	return table, key, line
}

func (b treeBuilder) assign(table *node, pair *unstable.Node) {
	parent, key, line := b.descend(table, pair.Key())
	parent.set(key, b.value(pair.Value(), line))
}

func (b treeBuilder) value(v *unstable.Node, line int) *node {
	if v.Raw.Length > 0 {
		line = b.line(v.Raw)
	}
	n := &node{kind: v.Kind, line: line}
	switch v.Kind {
	case unstable.InlineTable:
		n = newTable(line)
		for pairs := v.Children(); pairs.Next(); {
			b.assign(n, pairs.Node())
		}
	case unstable.Array:
		for items := v.Children(); items.Next(); {
			n.items = append(n.items, b.value(items.Node(), line))
		}
	default:
		n.text = string(v.Data)
	}
	return n
}

// syntaxMistake words the decoder's error, with the cure for the usual causes.
func syntaxMistake(text []byte, err error) *mistake {
	m := &mistake{line: 1, message: strings.TrimPrefix(err.Error(), "toml: ")}
	if decodeErr := (*toml.DecodeError)(nil); errors.As(err, &decodeErr) {
		m.line, _ = decodeErr.Position()
	}
	var line string
	if lines := bytes.SplitN(text, []byte("\n"), m.line+1); m.line <= len(lines) {
		line = strings.TrimSpace(string(lines[m.line-1]))
	}
	_, value, assigns := strings.Cut(line, "=")
	value = strings.TrimSpace(value)
	switch {
	case strings.Contains(m.message, "escape") || strings.Contains(m.message, "hex"):
		m.message += `; write a path with "/", or put text with backslashes in 'single quotes'`
	case strings.Contains(m.message, "already") && strings.HasPrefix(line, "[") && strings.Trim(line, "[] ") == "package":
		m.message += "; [package] is the root package, and each further one is an [[other-package]]"
	case strings.Contains(m.message, "already") && strings.HasPrefix(line, "["):
		m.message += "; a table that repeats has double brackets each time"
	case strings.Contains(m.message, "already"):
		m.message += `; give several values as one list, ["a", "b"]`
	case strings.ContainsAny(line, "“”‘’„"):
		m.message += `; use straight quotes (") in place of curly ones`
	case strings.Contains(line, "\u00a0"):
		m.message += "; the line has a no-break space, so type its spaces again"
	case assigns && value != "" && !strings.ContainsAny(value[:1], `"'[{`):
		m.message += `; text needs "quotes" around it`
	case !assigns && strings.Contains(line, ":"):
		m.message += `; the config is TOML, with lines like key = "value"`
	}
	return m
}
