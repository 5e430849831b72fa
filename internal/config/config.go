// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package config reads the TOML file that holds the command's flags and all that
// only a person knows of a document. docs/config.md is its reference.
package config

// File is a config that has been read and checked.
type File struct {
	// Name is the file's path, as messages show it.
	Name string
	// Flags are the top-level keys, in the file's order. The command checks them.
	Flags   []Setting
	Waivers []Waiver
}

// Setting is a top-level key. Its values are as they would be typed after the flag.
type Setting struct {
	Key    string
	Values []string
	Line   int
}

// Waiver excuses files from the license policy.
type Waiver struct {
	// Paths are patterns in gitignore syntax.
	Paths []string
	// Licenses narrows the waiver to these licenses. Empty means any.
	Licenses []string
	Reason   string
	Line     int
}
