// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package hex

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// term is a value of Elixir: the text of a string or an atom, or the items of a
// tuple, a list or a map. In a map or a list of options, it has a key.
type term struct {
	key, text string
	items     []term
}

// at returns an item, or an empty term.
func (t term) at(i int) term {
	if i < len(t.items) {
		return t.items[i]
	}
	return term{}
}

// get returns the text of an option.
func (t term) get(key string) string {
	for _, item := range t.items {
		if item.key == key {
			return item.text
		}
	}
	return ""
}

// maxDepth bounds the brackets around a term. Mix needs five.
const maxDepth = 20

// token is a bracket, a separator, or a string or an atom with the colon that makes it a key.
var token = value.Pattern(`^(?:%?\{|[}\[\],]|=>|:?(?:"(?:[^"\\]|\\.)*"|[\w@.?!-]+):?)`)

var closers = map[string]string{"%{": "}", "{": "}", "[": "]"}

type termReader struct{ text, rest string }

// parseMap returns the entries of a text that holds one map.
func parseMap(text string) ([]term, error) {
	r := &termReader{text: text, rest: text}
	if r.next() != "%{" {
		return nil, r.fault("it does not start a map")
	}
	entries, err := r.items("}", 0)
	if err == nil && (r.next() != "" || r.rest != "") {
		return nil, r.fault("it comes after the end of the map")
	}
	return entries, err
}

// next returns "" at the end, and before a text that is no token.
func (r *termReader) next() string {
	r.rest = strings.TrimSpace(r.rest)
	for strings.HasPrefix(r.rest, "#") {
		_, r.rest, _ = strings.Cut(r.rest, "\n")
		r.rest = strings.TrimSpace(r.rest)
	}
	found := token().FindString(r.rest)
	r.rest = r.rest[len(found):]
	return found
}

// items reads up to a closing bracket.
func (r *termReader) items(closer string, depth int) (items []term, err error) {
	var item term
	for {
		switch found := r.next(); {
		case found == closer || found == ",":
			if item.key != "" || item.text != "" || item.items != nil {
				items = append(items, item)
			}
			if found == closer {
				return items, nil
			}
			item = term{}
		case found == "" || found == "}" || found == "]" || depth > maxDepth:
			return nil, r.fault("a value or a closing bracket is missing")
		case closers[found] != "":
			inner, err := r.items(closers[found], depth+1)
			if err != nil {
				return nil, err
			}
			item.items = append([]term{}, inner...)
		case found == "=>":
			item = term{key: item.text}
		case strings.HasSuffix(found, ":"):
			item.key = strings.Trim(found, `:"`)
		default:
			item.text = strings.Trim(found, `:"`)
		}
	}
}

func (r *termReader) fault(cause string) error {
	read := strings.TrimSuffix(strings.TrimRight(r.text, " \t\n"), r.rest)
	return lock.LineError(1+strings.Count(read, "\n"), cause)
}
