// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/command/output"
	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/document/oldlist"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/internal/find/secondopinion"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// lastEpoch is the end of the year 9999, after which a date has no SPDX form.
const lastEpoch = 253402300799

// settings are the flags and the config of one run, checked.
type settings struct {
	spdxgen.Options
	outputs     []string
	format      string
	spdxVersion spdx.Version
	listVersion *oldlist.Version // nil for the built-in list
	compact     bool
	quiet       bool
	previous    string
	licenseDirs []string
	// prefer has the licenses that the notices take from a choice.
	prefer []string
	// nestedIsGiven tells --nested 0 from the default.
	nestedIsGiven bool
	// cachesAreOff records --caches=false, which also undoes a config's cache-dir.
	cachesAreOff bool

	policy           policy.Policy
	gate             gateSettings
	ignoreAdded      bool
	exitOn           string
	maxDocumentBytes int64
}

// newSettings takes each option from the command line, or else from the config.
func newSettings(c *cli.Context, cmd command, cmds []command) (*settings, error) {
	s := new(settings)
	s.Assemble.ToolVersion = toolVersion()
	s.Assemble.SecondOpinion = secondopinion.Guess
	// The first question takes seconds, and only the root's is asked beside the scan.
	s.Assemble.SecondOpinionOnRootOnly = !cmd.explains
	s.Scan.Binaries = cmd.explains || cmd.opens == scan.AllArchives
	for _, o := range cmd.options {
		for _, value := range givenValues(c, o) {
			if err := o.set(s, value); err != nil {
				return nil, flagError(o, err)
			}
		}
	}
	if c.IsSet("config") {
		if err := s.readConfig(c, cmd, allOptions(cmds)); err != nil {
			return nil, err
		}
	}
	if err := s.readLicenseDirs(); err != nil {
		return nil, err
	}
	if !s.nestedIsGiven {
		s.Scan.Open = cmp.Or(cmd.opens, scan.PackageArchives)
	}
	if s.cachesAreOff {
		s.Assemble.Caches = nil
	}
	s.Assemble.MaxParseBytes, s.Assemble.MaxFieldBytes = s.Scan.Limits.ParseBytes, s.Scan.Limits.FieldBytes
	if s.previous != "" {
		data, err := read.Load(s.previous, s.maxDocumentBytes)
		if err == nil {
			s.Assemble.PreviousDocument, err = assemble.ParsePrevious(s.previous, data)
		}
		if err != nil {
			return nil, fmt.Errorf("--previous: %w", err)
		}
	}
	if epoch := os.Getenv("SOURCE_DATE_EPOCH"); epoch != "" {
		seconds, err := strconv.ParseInt(epoch, 10, 64)
		if err != nil || seconds < 0 || seconds > lastEpoch {
			return nil, fmt.Errorf("SOURCE_DATE_EPOCH: %q is not a number of seconds since 1970", epoch)
		}
		s.Assemble.Created = time.Unix(seconds, 0).UTC()
	}
	return s, nil
}

func givenValues(c *cli.Context, o option) []string {
	switch {
	case !c.IsSet(o.name):
		return nil
	case o.kind == repeated:
		return c.StringSlice(o.name)
	case o.kind == toggle:
		return []string{strconv.FormatBool(c.Bool(o.name))}
	}
	return []string{c.String(o.name)}
}

// flagError names the flag, unless the library's error already does.
func flagError(o option, err error) error {
	if strings.HasPrefix(err.Error(), "--"+o.name) {
		return err
	}
	return fmt.Errorf("--%s: %w", o.name, err)
}

// readConfig applies the keys that the command has and the command line left
// open. One config serves all commands, so other commands' keys pass.
func (s *settings) readConfig(c *cli.Context, cmd command, known []option) error {
	name, maxBytes := c.String("config"), s.Scan.Limits.ParseBytes
	if maxBytes == 0 {
		maxBytes = limit.ParseBytes
	}
	data, err := read.Bounded(name, maxBytes, "bytes in a config", "max-parse-bytes")
	if err != nil {
		return err
	}
	file, err := config.Parse(name, data)
	if err != nil {
		return err
	}
	var mistakes []error
	for _, key := range file.Flags {
		o := findOption(cmd.options, key.Key)
		if other := findOption(known, key.Key); other == nil || other.name != key.Key || key.Key == "config" {
			mistakes = append(mistakes, file.Errorf(key.Line, "unknown key %q; %s", key.Key,
				config.Hint(key.Key, optionNames(known), "the keys at the top are the long flags of spdxgen --help")))
		} else if o != nil && !o.notInConfig && !c.IsSet(o.name) {
			if err := s.applyKey(*o, key.Values, filepath.Dir(name)); err != nil {
				mistakes = append(mistakes, file.Errorf(key.Line, "%s", strings.TrimPrefix(flagError(*o, err).Error(), "--")))
			}
		}
	}
	mistakes = append(mistakes, s.readPolicy(file)...)
	if len(mistakes) > 0 {
		return errors.Join(mistakes...)
	}
	s.Assemble.Config, err = assemble.ParseConfig(name, data)
	return err
}

func (s *settings) applyKey(o option, values []string, folder string) error {
	if o.kind != repeated && len(values) != 1 {
		return errors.New("takes one value, not a list")
	}
	for _, value := range values {
		if o.isPath {
			prefix, name := cutFormatPrefix(value)
			if o.name == cacheDirFlag {
				_, name, _ = strings.Cut(value, "=")
				prefix = strings.TrimSuffix(value, name)
			}
			if name != output.Stdout && !filepath.IsAbs(name) {
				value = prefix + filepath.Join(folder, name)
			}
		}
		if err := o.set(s, value); err != nil {
			return err
		}
	}
	return nil
}
