// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package value

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
)

// UnmarshalJSON is json.Unmarshal with the line of a syntax error. It passes
// over a field of the wrong type, as the package managers do.
func UnmarshalJSON(text []byte, v any) error {
	err := json.Unmarshal(text, v)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: %w", 1+strings.Count(string(text[:syntax.Offset]), "\n"), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if wrong.Field != "" {
			return nil
		}
		return fmt.Errorf("it holds a JSON %s where an object belongs", wrong.Value)
	}
	return err
}

// ParseYAML returns tables, lists and strings. It ignores tags, and it does
// not follow aliases, so the result is no larger than the text.
func ParseYAML(text []byte) (any, error) {
	var document yaml.Node
	if err := yaml.Unmarshal(text, &document); err != nil || len(document.Content) == 0 {
		return nil, err
	}
	return yamlValue(document.Content[0]), nil
}

func yamlValue(n *yaml.Node) any {
	switch n.Kind {
	case yaml.MappingNode:
		table := map[string]any{}
		for i := 0; i+1 < len(n.Content); i += 2 {
			table[n.Content[i].Value] = yamlValue(n.Content[i+1])
		}
		return table
	case yaml.SequenceNode:
		var items []any
		for _, item := range n.Content {
			items = append(items, yamlValue(item))
		}
		return items
	case yaml.ScalarNode:
		if n.Tag != "!!null" {
			return n.Value
		}
	}
	return nil
}

// ParseJSON returns tables, lists, strings and other values.
func ParseJSON(text []byte) (v any, err error) {
	err = UnmarshalJSON(text, &v)
	return v, err
}

// ParseTOML returns what [lineartoml.Decode] does.
func ParseTOML(text []byte) (any, error) { return lineartoml.Decode(text) }
