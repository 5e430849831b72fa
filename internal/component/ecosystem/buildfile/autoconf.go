// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

var (
	// autoconfCall matches a line that starts with a call. One that is indented may be under a condition.
	autoconfCall = value.Pattern(`(?m)^(AC_INIT|m4_define|define)\(`)
	m4Comment    = value.Pattern(`\bdnl\b.*\n?`)
	m4Word       = value.Pattern(`[A-Za-z_]\w*`)
	// foreignMacro matches what is named like a macro of another file.
	foreignMacro = value.Pattern(`\b(m4_\w+|[A-Z0-9]+_[A-Z0-9_]+|\w+_(name|tarname|package|version|url))\b|[$(@]`)
	notInTarName = value.Pattern(`[^a-z0-9_+.]`)
)

// readAutoconf reads AC_INIT(package, version, bug-report, tarname, url).
func readAutoconf(text string) project {
	const maxCalls = 200
	macros := map[string]string{}
	for _, at := range autoconfCall().FindAllStringSubmatchIndex(text, maxCalls) {
		arguments := m4Arguments(text[at[1]:])
		if len(arguments) < 2 { // An AC_INIT of one argument names a source file.
			continue
		}
		if text[at[2]:at[3]] != "AC_INIT" {
			name, written := arguments[0], expandM4(arguments[1], macros)
			if _, isKnown := macros[name]; isKnown || written == "" {
				written = "$" // not literal
			}
			macros[name] = written
			continue
		}
		values := make([]string, 5)
		for i := range min(len(values), len(arguments)) {
			values[i] = expandM4(arguments[i], macros)
		}
		// Without a tarname, Autoconf makes one of the package's name in this way.
		derived := notInTarName().ReplaceAllString(strings.ToLower(strings.TrimPrefix(values[0], "GNU ")), "-")
		return project{Name: cmp.Or(values[3], derived), Version: values[1], HomePage: values[4], Line: lineAt(text, at[0])}
	}
	return project{}
}

// m4Arguments splits what follows a call's parenthesis, and drops the quotes. It
// returns nil if the call does not end.
func m4Arguments(text string) []string {
	const maxCallBytes = 4000
	text = m4Comment().ReplaceAllString(text[:min(len(text), maxCallBytes)], "")
	var arguments []string
	var quotes, parentheses, start int
	for i, c := range []byte(text) {
		switch {
		case c == '[':
			quotes++
		case c == ']':
			quotes--
		case quotes > 0:
		case c == '(':
			parentheses++
		case c == ')' && parentheses > 0:
			parentheses--
		case c == ')', c == ',' && parentheses == 0:
			arguments = append(arguments, strings.Trim(text[start:i], "[]\" \t\r\n"))
			start = i + 1
			if c == ')' {
				return arguments
			}
		}
	}
	return nil
}

// expandM4 puts the macros' values in their places. It returns "" for what is not literal.
func expandM4(written string, macros map[string]string) string {
	written = m4Word().ReplaceAllStringFunc(written, func(word string) string { return cmp.Or(macros[word], word) })
	if len(written) > maxValueBytes || foreignMacro().MatchString(written) {
		return ""
	}
	return strings.NewReplacer("[", "", "]", "").Replace(written)
}
