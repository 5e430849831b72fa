// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// mesonToken matches a comment, a string, a word or any other character.
var mesonToken = value.Pattern(`(?s)#[^\n]*|'''.*?'''|'(?:[^'\\]|\\.)*'|\w+|\S`)

// maxMesonTokens is far more than a call of project() has.
const maxMesonTokens = 2000

// readMeson reads the call of project(), which Meson demands as the first statement.
func readMeson(text string) project {
	var p project
	var tokens []string
	for _, at := range mesonToken().FindAllStringIndex(text, maxMesonTokens) {
		if text[at[0]] == '#' {
			continue
		}
		if tokens == nil {
			p.Line = lineAt(text, at[0])
		}
		tokens = append(tokens, text[at[0]:at[1]])
	}
	if len(tokens) < 2 || tokens[0] != "project" || tokens[1] != "(" {
		return project{}
	}
	for i, argument := range mesonItems(tokens[2:]) {
		switch {
		case i == 0:
			p.Name = mesonString(argument)
		case len(argument) < 3 || argument[1] != ":":
		case argument[0] == "version":
			p.Version = mesonString(argument[2:])
		case argument[0] == "license":
			p.Licenses = mesonStrings(argument[2:])
		}
	}
	return p
}

// mesonItems splits what follows an opening bracket at its commas. It returns nil
// if the bracket is not closed.
func mesonItems(tokens []string) [][]string {
	var items [][]string
	var depth, start int
	for i, token := range tokens {
		switch token {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
		endsItem := depth < 0 || (depth == 0 && token == ",")
		if endsItem && i > start {
			items = append(items, tokens[start:i])
		}
		if depth < 0 {
			return items
		}
		if endsItem {
			start = i + 1
		}
	}
	return nil
}

// mesonString returns the value of an expression that is one string, else "".
func mesonString(tokens []string) string {
	if len(tokens) != 1 || tokens[0][0] != '\'' {
		return ""
	}
	return strings.Trim(tokens[0], "'")
}

// mesonStrings reads one string, or a list that has nothing but strings.
func mesonStrings(tokens []string) []string {
	items := [][]string{tokens}
	if tokens[0] == "[" && strings.Count(strings.Join(tokens, ""), "]") == 1 && tokens[len(tokens)-1] == "]" {
		items = mesonItems(tokens[1:])
	}
	var values []string
	for _, item := range items {
		one := mesonString(item)
		if one == "" {
			return nil
		}
		values = append(values, one)
	}
	return values
}
