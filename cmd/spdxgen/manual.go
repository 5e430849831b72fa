// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
)

// completionFlag is what the completion scripts append to a command line.
const completionFlag = "--generate-bash-completion"

// completionScripts ask the program for flags and commands, and leave file
// names to the shell.
var completionScripts = map[string]string{
	"bash": `_spdxgen() {
  local word=${COMP_WORDS[COMP_CWORD]}
  mapfile -t COMPREPLY < <(compgen -W "$(spdxgen "${COMP_WORDS[@]:1:COMP_CWORD}" ` + completionFlag + ` 2>/dev/null)" -- "$word")
}
complete -o default -F _spdxgen spdxgen
`,
	"zsh": `#compdef spdxgen
_spdxgen() {
  compadd -- ${(f)"$(spdxgen "${(@)words[2,CURRENT]}" ` + completionFlag + ` 2>/dev/null)"}
  _files
}
if [ "$funcstack[1]" = _spdxgen ]; then _spdxgen "$@"; else compdef _spdxgen spdxgen; fi
`,
	"powershell": `Register-ArgumentCompleter -Native -CommandName spdxgen -ScriptBlock {
  param($word, $ast)
  $words = @($ast.CommandElements | Select-Object -Skip 1 | ForEach-Object { "$_" })
  if (-not $word) { $words += '.' }
  spdxgen @words ` + completionFlag + ` 2>$null | Where-Object { $word -and $_.StartsWith($word) }
}
`,
}

// complete returns what may stand in place of the last word. It never runs a
// command, as urfave/cli does when the line holds "--".
func complete(cmds []command, words []string) []string {
	var candidates []string
	cmd := cmds[0]
	for _, c := range cmds {
		if len(words) > 1 && words[0] == c.name {
			cmd = c
		}
		if len(words) <= 1 {
			candidates = append(candidates, c.name)
		}
	}
	if len(words) == 0 || !strings.HasPrefix(words[len(words)-1], "-") {
		return candidates
	}
	candidates = []string{"--help"}
	for _, o := range cmd.options {
		candidates = append(candidates, "--"+o.name)
	}
	return candidates
}

func completionCommand() command {
	shells := append(slices.Sorted(maps.Keys(completionScripts)), "fish")
	return command{
		name: "completion", args: []string{"SHELL"}, summary: "print the completion script for " + strings.Join(shells, ", "),
		details: "Example:\n  source <(spdxgen completion bash)",
		action: func(_ context.Context, _ *settings, args []string) error {
			if args[0] == "fish" {
				return printed(newApp(commands()).ToFishCompletion())
			}
			if script, ok := completionScripts[args[0]]; ok {
				return printed(script, nil)
			}
			return fmt.Errorf("there is no completion for %q, only for %s", args[0], strings.Join(shells, ", "))
		},
	}
}

func manCommand() command {
	return command{
		name: "man", summary: "print the manual page", details: "Example:\n  spdxgen man | man -l -",
		action: func(context.Context, *settings, []string) error {
			app := newApp(commands())
			app.Description = strings.ReplaceAll(app.Description, "\n  ", "\n\n    ") // as code, in Markdown
			return printed(app.ToManWithSection(1))
		},
	}
}

func printed(text string, err error) error {
	if err == nil {
		_, err = io.WriteString(os.Stdout, text)
	}
	return err
}
