// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"iter"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

var (
	// cmakeToken matches a comment, a quoted or bracketed argument, a parenthesis or a word.
	cmakeToken    = value.Pattern(`(?s)#?\[\[.*?\]\]|#?\[=+\[.*?\]=+\]|#[^\n]*|"(?:[^"\\]|\\.)*"|[()]|[^\s()#"]+`)
	cmakeVariable = value.Pattern(`\$\{(\w+)\}`)
)

// cmakeCommand is a command with its name in lower case, and its arguments without quotes.
type cmakeCommand struct {
	name      string
	arguments []string
	offset    int
}

func cmakeCommands(text string) iter.Seq[cmakeCommand] {
	const maxTokens = 20000
	return func(yield func(cmakeCommand) bool) {
		var command cmakeCommand
		depth := 0
		for _, at := range cmakeToken().FindAllStringIndex(text, maxTokens) {
			switch token := text[at[0]:at[1]]; {
			case token[0] == '#':
			case token == "(":
				depth++
			case token == ")":
				depth = max(depth-1, 0)
				if depth == 0 && !yield(command) {
					return
				}
			case depth == 0:
				command = cmakeCommand{name: strings.ToLower(token), offset: at[0]}
			default:
				command.arguments = append(command.arguments, strings.Trim(token, `"`))
			}
		}
	}
}

// readCMake reads the first project() outside a function. Under a condition only
// its name counts, since another branch may give other values.
func readCMake(text string) project {
	variables := map[string]string{} // "" for one that is not literal
	var conditions, functions int
	for command := range cmakeCommands(text) {
		switch command.name {
		case "if", "foreach", "while":
			conditions++
		case "endif", "endforeach", "endwhile":
			conditions--
		case "function", "macro":
			functions++
		case "endfunction", "endmacro":
			functions--
		case "project":
			if functions > 0 || len(command.arguments) == 0 {
				continue
			}
			if conditions > 0 {
				command.arguments = command.arguments[:1]
			}
			p := cmakeProject(command.arguments, variables)
			p.Line = lineAt(text, command.offset)
			return p
		case "include": // The file may set any variable.
			clear(variables)
		default:
			noteVariables(command, variables, conditions+functions == 0)
		}
	}
	return project{}
}

// noteVariables keeps the value of set(NAME VALUE). Any other command that is given
// a variable's name may change it.
func noteVariables(command cmakeCommand, variables map[string]string, isCertain bool) {
	if command.name == "set" && len(command.arguments) == 2 && isCertain {
		variables[command.arguments[0]] = expandCMake(command.arguments[1], variables)
		return
	}
	for _, argument := range command.arguments {
		delete(variables, argument)
	}
}

// expandCMake puts the variables' values in their places. It returns "" for what is not literal.
func expandCMake(written string, variables map[string]string) string {
	if len(written) > maxValueBytes {
		return ""
	}
	written = cmakeVariable().ReplaceAllStringFunc(written, func(reference string) string {
		if known := variables[reference[2:len(reference)-1]]; known != "" {
			return known
		}
		return reference
	})
	if len(written) > maxValueBytes || strings.ContainsAny(written, `$\`) {
		return ""
	}
	return written
}

func cmakeProject(arguments []string, variables map[string]string) project {
	after := func(keyword string) string {
		if at := slices.Index(arguments, keyword); at > 0 && at+1 < len(arguments) {
			return expandCMake(arguments[at+1], variables)
		}
		return ""
	}
	p := project{
		Name:     expandCMake(arguments[0], variables),
		Version:  after("VERSION"),
		HomePage: after("HOMEPAGE_URL"),
		Summary:  after("DESCRIPTION"),
	}
	if license := after("SPDX_LICENSE"); license != "" {
		p.Licenses = []string{license}
	}
	return p
}
