// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spdxgen/spdxgen/internal/command/buildkit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// version is set by release builds, with -X main.version=1.2.3.
var version string

// command is one thing that spdxgen does.
type command struct {
	name    string
	args    []string // what it takes, such as "PATH"
	summary string
	details string
	options []option
	// opens is for a command that opens more than package archives by default.
	opens scan.Archives
	// explains is for a command that shows all evidence, also what is slow to get.
	explains bool
	action   func(ctx context.Context, s *settings, args []string) error
}

// commands begins with the one that runs when none is named.
func commands() []command {
	return []command{scanCommand(), explainCommand(), checkCommand(), verifyCommand(), diffCommand(), completionCommand(), manCommand()}
}

func run(ctx context.Context, args []string) error {
	switch {
	case len(args) == 0 && buildkit.Active(os.Getenv):
		return runGenerator(ctx)
	case len(args) > 0 && args[len(args)-1] == completionFlag:
		return printed(strings.Join(complete(commands(), args[:len(args)-1]), "\n")+"\n", nil)
	}
	return runCommands(ctx, commands(), args)
}

func runCommands(ctx context.Context, cmds []command, args []string) error {
	args, err := arrange(cmds, args)
	if err != nil {
		return err
	}
	return newApp(cmds).RunContext(ctx, append([]string{"spdxgen"}, args...))
}

func newApp(cmds []command) *cli.App {
	cli.VersionFlag = &cli.BoolFlag{Name: "version", Usage: "print the version", DisableDefaultText: true}
	cli.HelpFlag = &cli.BoolFlag{Name: "help", Aliases: []string{"h"}, Usage: "print this help", DisableDefaultText: true}
	cli.FlagStringer = helpLine
	cli.VersionPrinter = func(c *cli.Context) {
		_, _ = fmt.Fprintf(c.App.Writer, "spdxgen %s (SPDX license list %s)\n", c.App.Version, spdx.ListVersion)
	}
	app := &cli.App{
		Name:                      "spdxgen",
		HelpName:                  "spdxgen",
		Usage:                     "a file-level SPDX document of a directory or an archive",
		UsageText:                 "spdxgen [flags] PATH\nspdxgen COMMAND [flags] ARGUMENT...",
		Description:               cmds[0].details,
		Version:                   toolVersion(),
		Flags:                     cliFlags(cmds[0].options),
		DisableSliceFlagSeparator: true,
		Writer:                    os.Stdout,
		ExitErrHandler:            func(*cli.Context, error) {}, // main decides how to exit
		OnUsageError:              usageError,
	}
	for _, cmd := range cmds {
		app.Commands = append(app.Commands, &cli.Command{
			Name:            cmd.name,
			Usage:           cmd.summary,
			UsageText:       cmd.usage(),
			Description:     cmd.details,
			Flags:           cliFlags(cmd.options),
			HideHelpCommand: true, // "help" may be a folder
			OnUsageError:    usageError,
			Action: func(c *cli.Context) error {
				if c.NArg() != len(cmd.args) {
					return cmd.wrongArguments(c.Args().Slice())
				}
				s, err := newSettings(c, cmd, cmds)
				if err != nil {
					return err
				}
				return cmd.action(c.Context, s, c.Args().Slice())
			},
		})
	}
	return app
}

// usageError keeps the library from burying the error under the whole help.
func usageError(_ *cli.Context, err error, _ bool) error { return err }

func (cmd command) usage() string {
	words := []string{"spdxgen", cmd.name}
	if len(cmd.options) > 0 {
		words = append(words, "[flags]")
	}
	return strings.Join(append(words, cmd.args...), " ")
}

func (cmd command) wrongArguments(args []string) error {
	if len(args) < len(cmd.args) {
		return fmt.Errorf("%s is missing\nusage: %s; see spdxgen %s --help", cmd.args[len(args)], cmd.usage(), cmd.name)
	}
	return fmt.Errorf("%q is one argument too many\nusage: %s; see spdxgen %s --help", args[len(cmd.args)], cmd.usage(), cmd.name)
}

// toolVersion is the release's version, else the one that the go command recorded.
func toolVersion() string {
	if version != "" {
		return strings.TrimPrefix(version, "v")
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "devel"
}
