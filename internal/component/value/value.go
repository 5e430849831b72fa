// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package value decodes JSON, TOML and YAML, and reads fields that come in
// several shapes, such as a license that is a string, an object or a list. A
// value of the wrong shape reads as empty.
package value

import (
	"maps"
	"slices"
)

// Get returns the value under the given keys.
func Get(v any, keys ...string) any {
	for _, key := range keys {
		table, _ := v.(map[string]any)
		v = table[key]
	}
	return v
}

// Str returns the string under the given keys.
func Str(v any, keys ...string) string {
	s, _ := Get(v, keys...).(string)
	return s
}

// List returns the list under the given keys, or a single value as a list.
func List(v any, keys ...string) []any {
	switch v := Get(v, keys...).(type) {
	case nil:
		return nil
	case []any:
		return v
	default:
		return []any{v}
	}
}

// Strs returns the strings in the list under the given keys.
func Strs(v any, keys ...string) []string {
	var all []string
	for _, item := range List(v, keys...) {
		if s := Str(item); s != "" {
			all = append(all, s)
		}
	}
	return all
}

// Keys returns the sorted keys of the table under the given keys.
func Keys(v any, keys ...string) []string {
	table, _ := Get(v, keys...).(map[string]any)
	return slices.Sorted(maps.Keys(table))
}

// First returns the first item of a list, or the zero value.
func First[T any](all []T) (item T) {
	if len(all) > 0 {
		item = all[0]
	}
	return item
}

// Fill sets a field that has no value yet.
func Fill[T comparable](field *T, value T) {
	if *field == *new(T) {
		*field = value
	}
}
