// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package display

import (
	"fmt"
	"regexp"
	"strings"
)

// directionControls embed, override or isolate a direction of writing. With them a
// name can be made to read as another.
const directionControls = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"

// DirectionEscaper returns a replacer that writes each control of direction as a
// backslash and its number, such as \u202e. The backslash is given as the output spells it.
func DirectionEscaper(backslash string) *strings.Replacer {
	var pairs []string
	for _, r := range directionControls {
		pairs = append(pairs, string(r), fmt.Sprintf("%su%04x", backslash, r))
	}
	return strings.NewReplacer(pairs...)
}

var (
	// lineCommand is a command of GitHub's runner, such as ::error::, at the start of a line.
	lineCommand = regexp.MustCompile(`(?m)^([\s\p{Z}]*:)(:.*::)`)
	// bracketCommands are its older ones, and Azure's and TeamCity's. They count anywhere in a line.
	bracketCommands = strings.NewReplacer("##[", `##\[`, "##vso[", `##vso\[`, "##teamcity[", `##teamcity\[`)
)

// NoCommands puts a backslash into whatever a CI runner would take for a command
// when it reads s in a log.
func NoCommands(s string) string {
	if strings.Contains(s, "::") {
		s = lineCommand.ReplaceAllString(s, `$1\$2`)
	}
	if strings.Contains(s, "##") {
		s = bracketCommands.Replace(s)
	}
	return s
}
