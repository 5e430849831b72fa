// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lineartoml

import "github.com/pelletier/go-toml/v2/unstable"

// Literal is a number, date or time as it was written.
type Literal string

// Decode is [Parse] for a reader that needs no lines. The values of the root
// table are of the types map[string]any, []any, string, bool and [Literal].
func Decode(text []byte) (map[string]any, error) {
	root, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return root.table(), nil
}

func (n *Node) table() map[string]any {
	table := make(map[string]any, len(n.Fields))
	for key, field := range n.Fields {
		table[key] = field.value()
	}
	return table
}

func (n *Node) value() any {
	switch n.Kind {
	case unstable.String:
		return n.Text
	case unstable.Bool:
		return n.Text == "true"
	case unstable.Table:
		return n.table()
	case unstable.Array:
		items := make([]any, len(n.Items))
		for i, item := range n.Items {
			items[i] = item.value()
		}
		return items
	}
	return Literal(n.Text)
}
