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
	"path/filepath"
	"slices"

	"github.com/spdxgen/spdxgen/internal/command/output"
	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/command/report"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

var checkFormats = []string{"text", "markdown", "json", "sarif", "html", "csv"}

func checkCommand() command {
	return command{
		name: "check", args: []string{"PATH"}, action: runCheck, opens: scan.AllArchives,
		summary: "fail if PATH has a license that the policy does not allow",
		details: `Scans PATH and all the archives in it, and prints one entry for each
component that breaks the policy, the gravest first. One allowed branch
satisfies OR. Waivers go in the config. Exits 1 on a violation.

The classes are permissive, public-domain, weak-copyleft, strong-copyleft,
network-copyleft and restricted.

Examples:
  spdxgen check --allow class:permissive,class:public-domain --fail-on unknown .
  spdxgen check --deny 'AGPL-*' release.tar.gz
  spdxgen check --config policy.toml --write-baseline baseline.toml .
  spdxgen check --config policy.toml --baseline baseline.toml -o check.sarif .`,
		options: slices.Concat(policyOptions(), checkOptions(), outputOptions("check", checkFormats), inputOptions(), keepGoingOption(),
			analysisOptions(), limitOptions(), generalOptions()),
	}
}

// baselineFormat marks the target of --write-baseline.
const baselineFormat = "baseline"

func checkOptions() []option {
	return slices.Concat(
		// In a config it would make every check pass.
		grouped("Policy", option{name: "write-baseline", isPath: true, notInConfig: true, usage: "record today's violations in `FILE`, and pass",
			set: fileName(func(s *settings) *string { return &s.gate.writeBaseline })}),
		grouped("Output", option{name: "list-files", kind: toggle, usage: "list every file, and all that is waived or in the baseline",
			set: boolean(func(s *settings) *bool { return &s.gate.listFiles })}))
}

func runCheck(ctx context.Context, s *settings, args []string) error {
	if s.policy.IsEmpty() {
		return errors.New("there is no policy to check: give --allow, --deny or --fail-on, as flags or in the config")
	}
	targets, err := s.checkTargets(args[0])
	if err != nil {
		return err
	}
	baseline, err := s.readBaseline()
	if err != nil {
		return err
	}
	scanned, err := s.generate(ctx, args[0], targets)
	if err != nil {
		return err
	}
	input := inputOf(args[0])
	if err := checkInput(args[0], input, scanned.Document); err != nil {
		return err
	}
	result := s.policy.Check(scanned.Document)
	result.Incomplete = len(scanned.Unreadable) > 0
	if input.IsFolder {
		result.ReadFile = func(name string) ([]byte, error) {
			return read.Bounded(filepath.Join(args[0], name), cmp.Or(s.Scan.Limits.ParseBytes, limit.ParseBytes), "bytes in a manifest", "max-parse-bytes")
		}
	}
	if s.gate.writeBaseline != "" {
		baseline = result.Baseline()
	}
	if baseline != nil {
		result.Apply(baseline)
	}
	s.warn(result.Warnings)
	err = writeTargets(ctx, targets, func(w io.Writer, t target) error {
		switch t.format {
		case "markdown":
			return result.WriteMarkdown(w, s.gate.listFiles)
		case "json":
			return result.WriteJSON(w)
		case "sarif":
			return result.WriteSARIF(w, input, toolVersion())
		case "csv":
			return result.WriteCSV(w)
		case "html":
			return report.HTML(w, s.policy.WithAdvice(result))
		case baselineFormat:
			return baseline.Write(w)
		}
		return result.WriteText(w, s.gate.listFiles)
	})
	if err != nil {
		return err
	}
	return errors.Join(incomplete(scanned), foundIf(result.Count(policy.Open) > 0))
}

// checkTargets are the outputs, and the baseline if one is to be written.
func (s *settings) checkTargets(input string) ([]target, error) {
	targets, err := s.verdictTargets(checkFormats, input, s.gate.baseline)
	name := s.gate.writeBaseline
	switch {
	case err != nil || name == "":
		return targets, err
	case sameFile(name, input) || sameFile(name, s.gate.config):
		return nil, fmt.Errorf("cannot write %s: it is the input or the config", name)
	case slices.ContainsFunc(targets, func(t target) bool { return sameName(t.name, name) }):
		return nil, fmt.Errorf("cannot write %s twice", name)
	}
	return append(targets, target{name: name, format: baselineFormat}), output.Check(name)
}

// checkInput refuses an input of which a pass would say nothing.
func checkInput(name string, input policy.Input, doc *spdx.Document) error {
	if input.IsFolder || len(doc.Files) != 1 {
		return nil
	}
	file := doc.Files[0]
	if file.Types&spdx.TypeSPDX != 0 && read.IsDocument(name) {
		// A pass would speak of the document's own text, and be taken for one of what it describes.
		return fmt.Errorf("%s is an SPDX document; give check the directory or archive that it describes", name)
	}
	isInputItself := file.Checksums == doc.Packages[0].Checksums
	if i := slices.IndexFunc(doc.Unread, func(u spdx.Unread) bool { return u.Name == file.Name && u.Archive }); i >= 0 && isInputItself {
		return fmt.Errorf("%s: cannot check this archive: %s", name, doc.Unread[i].Reason)
	}
	return nil
}

// inputOf says where the input lies, as seen from the working folder.
func inputOf(name string) policy.Input {
	if name == stdinName {
		return policy.Input{Path: "."}
	}
	info, err := os.Stat(name)
	input := policy.Input{Path: filepath.Clean(name), IsFolder: err == nil && info.IsDir()}
	if folder, err := os.Getwd(); err == nil && filepath.IsAbs(name) {
		if inside, err := filepath.Rel(folder, name); err == nil && filepath.IsLocal(inside) {
			input.Path = inside
		}
	}
	if input.Path = filepath.ToSlash(input.Path); filepath.VolumeName(input.Path) != "" {
		input.Path = "/" + input.Path // as a file URI has it
	}
	return input
}
