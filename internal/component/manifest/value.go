// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"maps"
	"slices"
)

// The functions here read decoded JSON and TOML whose fields come in several
// shapes, such as a license that is a string, an object or a list. A value of
// the wrong shape reads as empty.

// get returns the value under the given keys.
func get(v any, keys ...string) any {
	for _, key := range keys {
		table, _ := v.(map[string]any)
		v = table[key]
	}
	return v
}

// str returns the string under the given keys.
func str(v any, keys ...string) string {
	s, _ := get(v, keys...).(string)
	return s
}

// list returns the list under the given keys, or a single value as a list.
func list(v any, keys ...string) []any {
	switch v := get(v, keys...).(type) {
	case nil:
		return nil
	case []any:
		return v
	default:
		return []any{v}
	}
}

// strs returns the strings in the list under the given keys.
func strs(v any, keys ...string) []string {
	var all []string
	for _, item := range list(v, keys...) {
		if s := str(item); s != "" {
			all = append(all, s)
		}
	}
	return all
}

// keysOf returns the sorted keys of the table under the given keys.
func keysOf(v any, keys ...string) []string {
	table, _ := get(v, keys...).(map[string]any)
	return slices.Sorted(maps.Keys(table))
}

func first[T any](all []T) (item T) {
	if len(all) > 0 {
		item = all[0]
	}
	return item
}
