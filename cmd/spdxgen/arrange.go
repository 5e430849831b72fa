// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
)

// arrange puts a command line in the one order that urfave/cli reads: the
// command, its flags by their long names, "--", the arguments. Users may mix
// them, and leave out "scan".
func arrange(cmds []command, args []string) ([]string, error) {
	flags, plain, literal, err := split(allOptions(cmds), args)
	if err != nil {
		return nil, err
	}
	cmd, isNamed := cmds[0], false
	if len(plain) > 0 {
		if plain[0] == "help" {
			return plain, nil
		}
		if i := slices.IndexFunc(cmds, func(c command) bool { return c.name == plain[0] }); i >= 0 {
			cmd, isNamed, plain = cmds[i], true, plain[1:]
		} else if err := misspelledCommand(cmds, plain); err != nil {
			return nil, err
		}
	}
	arranged := []string{cmd.name}
	for _, f := range flags {
		switch {
		case f.name == "version":
			return []string{"--version"}, nil
		case f.name == "help" && isNamed:
			return []string{cmd.name, "--help"}, nil
		case f.name == "help":
			return []string{"--help"}, nil
		case findOption(cmd.options, f.name) == nil:
			return nil, fmt.Errorf("%s has no flag --%s; see spdxgen %s --help", cmd.name, f.name, cmd.name)
		}
		arranged = append(arranged, "--"+f.name+"="+f.value)
	}
	return slices.Concat(arranged, []string{"--"}, plain, literal), nil
}

type givenFlag struct{ name, value string }

// split parts flags from arguments. literal are those after "--".
func split(options []option, args []string) (flags []givenFlag, plain, literal []string, err error) {
	for i := 0; i < len(args); i++ {
		arg := args[i]
		if arg == "--" {
			return flags, plain, args[i+1:], nil
		}
		if len(arg) < 2 || arg[0] != '-' {
			plain = append(plain, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		o := findOption(options, name)
		if o == nil && strings.Trim(arg[2:], "0123456789") == "" && len(arg) > 2 { // as in -j4
			o, value, hasValue = findOption(options, arg[1:2]), arg[2:], true
		}
		switch {
		case name == "help" || name == "h":
			flags = append(flags, givenFlag{name: "help"})
		case name == "version" && hasValue:
			return nil, nil, nil, errors.New("--version takes no value; did you mean --package-version or --spdx-version?")
		case name == "version":
			flags = append(flags, givenFlag{name: name})
		case o == nil:
			return nil, nil, nil, fmt.Errorf("there is no flag %s; %s", strings.TrimSuffix(arg, "="+value), flagHint(name, options))
		case hasValue:
			flags = append(flags, givenFlag{o.name, value})
		case o.kind == toggle:
			flags = append(flags, givenFlag{o.name, "true"})
		case i+1 == len(args):
			return nil, nil, nil, fmt.Errorf("%s needs a value", arg)
		default:
			i++
			flags = append(flags, givenFlag{o.name, args[i]})
		}
	}
	if len(plain) > 0 && slices.Contains(flags, givenFlag{name: "version"}) {
		// Printing the version and exiting 0 would pass for a scan in a pipeline.
		return nil, nil, nil, errors.New("--version takes no argument; did you mean --package-version or --spdx-version?")
	}
	return flags, plain, nil, nil
}

func flagHint(name string, options []option) string {
	if near := config.Suggest(name, optionNames(options)); near != "" {
		return "did you mean --" + near + "?"
	}
	return "see spdxgen --help"
}

// misspelledCommand catches "spdxgen verfy a b", which would be a scan of "verfy".
func misspelledCommand(cmds []command, plain []string) error {
	var names []string
	for _, cmd := range cmds {
		names = append(names, cmd.name)
	}
	near := config.Suggest(plain[0], names)
	if _, err := os.Lstat(plain[0]); near != "" && len(plain) > 1 && err != nil {
		return fmt.Errorf("%q is no command and no path; did you mean %s?", plain[0], near)
	}
	return nil
}
