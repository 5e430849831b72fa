// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// option is a flag, and the config key of the same name.
type option struct {
	name, short string
	kind        optionKind
	group       string // the heading in the help
	usage       string // with the value's name in backquotes
	// set checks one value and stores it.
	set func(s *settings, value string) error
	// isPath makes a config's value relative to the config's folder.
	isPath bool
	// notInConfig is for a flag whose config key belongs to another command, or to none.
	notInConfig bool
}

type optionKind uint8

const (
	single   optionKind = iota // of several values, the last counts
	repeated                   // every value counts
	toggle                     // has no value
)

// grouped puts options under one heading.
func grouped(heading string, options ...option) []option {
	for i := range options {
		options[i].group = heading
	}
	return options
}

func findOption(options []option, name string) *option {
	i := slices.IndexFunc(options, func(o option) bool { return name == o.name || name == o.short && name != "" })
	if i < 0 {
		return nil
	}
	return &options[i]
}

func allOptions(cmds []command) []option {
	var all []option
	for _, cmd := range cmds {
		all = append(all, cmd.options...)
	}
	return all
}

func optionNames(options []option) []string {
	var names []string
	for _, o := range options {
		names = append(names, o.name)
	}
	return names
}

func cliFlags(options []option) []cli.Flag {
	var flags []cli.Flag
	for _, o := range options {
		var aliases []string
		if o.short != "" {
			aliases = []string{o.short}
		}
		switch o.kind {
		case single:
			flags = append(flags, &cli.StringFlag{Name: o.name, Aliases: aliases, Category: o.group, Usage: o.usage, TakesFile: o.isPath})
		case repeated:
			flags = append(flags, &cli.StringSliceFlag{Name: o.name, Aliases: aliases, Category: o.group, Usage: o.usage, TakesFile: o.isPath, KeepSpace: true})
		case toggle:
			flags = append(flags, &cli.BoolFlag{Name: o.name, Aliases: aliases, Category: o.group, Usage: o.usage, DisableDefaultText: true})
		}
	}
	return flags
}

// helpLine shows a flag as "-o, --output FILE", where the library would repeat
// the value for each name and each repetition.
func helpLine(flag cli.Flag) string {
	names, usage := flag.Names(), ""
	if documented, ok := flag.(cli.DocGenerationFlag); ok {
		usage = documented.GetUsage()
	}
	head := "    --" + names[0]
	if len(names) > 1 {
		head = "-" + names[1] + ", --" + names[0]
	}
	if parts := strings.SplitN(usage, "`", 3); len(parts) == 3 {
		head, usage = head+" "+parts[1], strings.Join(parts, "")
	}
	if _, isRepeated := flag.(*cli.StringSliceFlag); isRepeated {
		head += "..."
	}
	return head + "\t" + usage
}
