// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/internal/command/buildkit"
	"github.com/spdxgen/spdxgen/spdx"
)

// runGenerator is a scan for each source that BuildKit mounts. The protocol
// fixes where the document goes, and that it is SPDX 2 in JSON.
func runGenerator(ctx context.Context) error {
	warn := func(message string) { say("warning: %s", message) }
	return buildkit.Run(os.Environ(), warn, func(source string, flags []string, w io.Writer) error {
		cmd := scanCommand()
		cmd.options = slices.DeleteFunc(cmd.options, func(o option) bool { return o.name == "output" || o.name == "format" })
		cmd.action = func(ctx context.Context, s *settings, args []string) error {
			if s.spdxVersion == spdx.V30 {
				return fmt.Errorf("--spdx-version: BuildKit takes SPDX %s or %s", spdx.V22, spdx.V23)
			}
			if slices.Contains(s.Assemble.Require, spdx.BSI) {
				return errors.New("--require bsi: that takes SPDX 3.0, and BuildKit takes SPDX 2")
			}
			s.Assemble.SBOMType = cmp.Or(s.Assemble.SBOMType, spdx.BuildSBOM)
			result, err := s.generate(ctx, args[0], nil)
			if err != nil {
				return err
			}
			o := emit.Options{Format: emit.JSON, Version: s.spdxVersion, Compact: true}
			s.warn(emit.Losses(result.Document, o))
			return emit.Write(w, result.Document, o)
		}
		return runCommands(ctx, []command{cmd}, append(flags, "--", source))
	})
}
