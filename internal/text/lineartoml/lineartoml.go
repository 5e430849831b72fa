// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lineartoml reads TOML in linear time, and keeps the line of each value.
//
// toml.Unmarshal loses the lines, which every message about a config needs. It
// also compares each key with all those before it in its table, so that a
// megabyte of keys in a scanned manifest takes most of a minute. This package
// builds a tree from the same parser. It is lenient about a table that is
// opened twice.
package lineartoml

import (
	"errors"
	"fmt"
	"sort"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Node is a value with its line.
type Node struct {
	// Kind is Table for every kind of table, and Array for every kind of array.
	Kind  unstable.Kind
	Line  int
	Text  string  // of a scalar
	Items []*Node // of an array
	// Keys are those of a table's Fields, in the file's order.
	Keys   []string
	Fields map[string]*Node
}

func newTable(line int) *Node {
	return &Node{Kind: unstable.Table, Line: line, Fields: map[string]*Node{}}
}

func (n *Node) set(key string, value *Node) *Node {
	n.Keys = append(n.Keys, key)
	n.Fields[key] = value
	return value
}

// List returns the items of an array, or a value as a list of one.
func (n *Node) List() []*Node {
	if n.Kind == unstable.Array {
		return n.Items
	}
	return []*Node{n}
}

// Parse returns the root table. An error starts with "line N: ".
func Parse(text []byte) (*Node, error) {
	b := &builder{}
	for at, c := range text {
		if c == '\n' {
			b.lineEnds = append(b.lineEnds, at)
		}
	}
	root := newTable(1)
	current := root
	for b.Reset(text); b.err == nil && b.NextExpression(); {
		if e := b.Expression(); e.Kind == unstable.KeyValue {
			b.assign(current, e)
		} else {
			current = b.open(root, e)
		}
	}
	if syntax, ok := errors.AsType[*unstable.ParserError](b.Error()); ok {
		// The highlight is a part of text, or empty at its end.
		b.fail(unstable.Range{Offset: uint32(min(len(text), cap(text)-cap(syntax.Highlight)))}, syntax.Message)
	}
	if b.err != nil {
		return nil, b.err
	}
	return root, b.Error()
}

type builder struct {
	unstable.Parser
	lineEnds []int
	err      error
}

func (b *builder) line(at unstable.Range) int {
	return 1 + sort.SearchInts(b.lineEnds, int(at.Offset))
}

func (b *builder) fail(at unstable.Range, cause string) {
	if b.err == nil {
		b.err = fmt.Errorf("line %d: %s", b.line(at), cause)
	}
}

func (b *builder) redefined(key *unstable.Node) {
	b.fail(key.Raw, fmt.Sprintf("the key %.80q is already defined", key.Data))
}

// enter returns the table under key, or the last of a list of tables there.
func (b *builder) enter(table *Node, key *unstable.Node) *Node {
	inner := table.Fields[string(key.Data)]
	if inner != nil && len(inner.Items) > 0 {
		inner = inner.Items[len(inner.Items)-1]
	}
	if inner != nil && inner.Kind == unstable.Table {
		return inner
	}
	if inner != nil {
		b.redefined(key)
	}
	return table.set(string(key.Data), newTable(b.line(key.Raw)))
}

// walk follows a dotted key, and returns its last part with the table for it.
func (b *builder) walk(table *Node, e *unstable.Node) (*Node, *unstable.Node) {
	var key *unstable.Node
	for parts := e.Key(); parts.Next(); key = parts.Node() {
		if key != nil {
			table = b.enter(table, key)
		}
	}
	return table, key
}

// open returns the table that a [heading] or [[heading]] starts.
func (b *builder) open(root *Node, heading *unstable.Node) *Node {
	table, key := b.walk(root, heading)
	if heading.Kind == unstable.ArrayTable {
		list := table.Fields[string(key.Data)]
		if list == nil {
			list = table.set(string(key.Data), &Node{Kind: unstable.Array, Line: b.line(key.Raw)})
		} else if list.Kind != unstable.Array {
			b.redefined(key)
		}
		list.Items = append(list.Items, newTable(b.line(key.Raw)))
	}
	return b.enter(table, key)
}

func (b *builder) assign(table *Node, pair *unstable.Node) {
	table, key := b.walk(table, pair)
	if table.Fields[string(key.Data)] != nil {
		b.redefined(key)
	}
	table.set(string(key.Data), b.value(pair.Value(), b.line(key.Raw)))
}

func (b *builder) value(v *unstable.Node, line int) *Node {
	if v.Raw.Length > 0 {
		line = b.line(v.Raw)
	}
	switch v.Kind {
	case unstable.InlineTable:
		table := newTable(line)
		for pairs := v.Children(); pairs.Next(); {
			b.assign(table, pairs.Node())
		}
		return table
	case unstable.Array:
		list := &Node{Kind: v.Kind, Line: line}
		for items := v.Children(); items.Next(); {
			list.Items = append(list.Items, b.value(items.Node(), line))
		}
		return list
	}
	return &Node{Kind: v.Kind, Line: line, Text: string(v.Data)}
}
