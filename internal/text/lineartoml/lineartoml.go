// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lineartoml decodes TOML that a stranger wrote. toml.Unmarshal
// compares each key with all those before it in its table, so that a megabyte
// of keys takes most of a minute. This builds maps from the same parser, in
// linear time, and is lenient about a table that is opened twice.
package lineartoml

import (
	"errors"
	"fmt"

	"github.com/pelletier/go-toml/v2/unstable"
)

// Literal is a number, date or time as it was written.
type Literal string

// Decode returns the root table. Its values are of the types map[string]any,
// []any, string, bool and [Literal]. An error starts with "line N: ".
func Decode(text []byte) (map[string]any, error) {
	d := &decoder{}
	root := map[string]any{}
	current := root
	for d.Reset(text); d.err == nil && d.NextExpression(); {
		if e := d.Expression(); e.Kind == unstable.KeyValue {
			d.assign(current, e)
		} else {
			current = d.open(root, e)
		}
	}
	if syntax, ok := errors.AsType[*unstable.ParserError](d.Error()); ok {
		// The highlight is a part of text, or empty at its end.
		d.fail(unstable.Range{Offset: uint32(min(len(text), cap(text)-cap(syntax.Highlight)))}, syntax.Message)
	}
	if d.err != nil {
		return nil, d.err
	}
	return root, d.Error()
}

type decoder struct {
	unstable.Parser
	err error
}

func (d *decoder) fail(at unstable.Range, cause string) {
	if d.err == nil {
		d.err = fmt.Errorf("line %d: %s", d.Shape(at).Start.Line, cause)
	}
}

func (d *decoder) redefined(key *unstable.Node) {
	d.fail(key.Raw, fmt.Sprintf("the key %.80q is already defined", key.Data))
}

// enter returns the table under key, or the last of a list of tables there.
func (d *decoder) enter(table map[string]any, key *unstable.Node) map[string]any {
	value := table[string(key.Data)]
	if items, ok := value.([]any); ok && len(items) > 0 {
		value = items[len(items)-1]
	}
	inner, ok := value.(map[string]any)
	if !ok {
		if value != nil {
			d.redefined(key)
		}
		inner = map[string]any{}
		table[string(key.Data)] = inner
	}
	return inner
}

// walk follows a dotted key, and returns its last part with the table for it.
func (d *decoder) walk(table map[string]any, e *unstable.Node) (map[string]any, *unstable.Node) {
	var key *unstable.Node
	for parts := e.Key(); parts.Next(); key = parts.Node() {
		if key != nil {
			table = d.enter(table, key)
		}
	}
	return table, key
}

// open returns the table that a [heading] or [[heading]] starts.
func (d *decoder) open(root map[string]any, heading *unstable.Node) map[string]any {
	table, key := d.walk(root, heading)
	if heading.Kind == unstable.ArrayTable {
		items, ok := table[string(key.Data)].([]any)
		if !ok && table[string(key.Data)] != nil {
			d.redefined(key)
		}
		table[string(key.Data)] = append(items, map[string]any{})
	}
	return d.enter(table, key)
}

func (d *decoder) assign(table map[string]any, pair *unstable.Node) {
	table, key := d.walk(table, pair)
	if table[string(key.Data)] != nil {
		d.redefined(key)
	}
	table[string(key.Data)] = d.value(pair.Value())
}

func (d *decoder) value(n *unstable.Node) any {
	switch n.Kind {
	case unstable.String:
		return string(n.Data)
	case unstable.Bool:
		return string(n.Data) == "true"
	case unstable.Array:
		items := []any{}
		for children := n.Children(); children.Next(); {
			items = append(items, d.value(children.Node()))
		}
		return items
	case unstable.InlineTable:
		table := map[string]any{}
		for pairs := n.Children(); pairs.Next(); {
			d.assign(table, pairs.Node())
		}
		return table
	default:
		return Literal(n.Data)
	}
}
