// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package buildkit speaks BuildKit's SBOM scanning protocol: the environment
// names the file systems to scan and a folder, and the generator leaves one
// in-toto statement for each file system there.
package buildkit

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/output"
)

// The variables of the protocol. Each other one with the prefix is an option.
const (
	prefix      = "BUILDKIT_SCAN_"
	source      = "SOURCE"
	extras      = "SOURCE_EXTRAS"
	destination = "DESTINATION"
)

// BuildKit refuses a statement above 40 MiB, or 80 MiB in its later releases.
// The warning comes early enough for an image that grows.
const warnBytes = 32 << 20

// BuildKit fills in the subject: the image's digest is not known before the export.
const (
	statementStart = `{"_type":"https://in-toto.io/Statement/v0.1","predicateType":"https://spdx.dev/Document","subject":[],"predicate":`
	statementEnd   = "}\n"
)

// Active reports whether BuildKit started the program as its generator.
func Active(getenv func(string) string) bool {
	return getenv(prefix+source) != "" && getenv(prefix+destination) != ""
}

// Run writes a statement for each file system that environ names, or none if
// one fails. generate must write the SPDX document of source to w as JSON. Its
// args are the options as flags: BUILDKIT_SCAN_OMIT_FILES=true is --omit-files=true.
func Run(environ []string, warn func(string), generate func(source string, args []string, w io.Writer) error) error {
	variables := map[string]string{}
	for _, variable := range environ {
		if rest, ok := strings.CutPrefix(variable, prefix); ok {
			key, value, _ := strings.Cut(rest, "=")
			variables[key] = value
		}
	}
	sources, err := sourcesOf(variables)
	if err != nil {
		return err
	}
	args := flagsOf(variables)

	var jobs []output.Job
	sourceOf := map[string]string{}
	for _, dir := range sources {
		name := filepath.Join(variables[destination], filepath.Base(dir)+".spdx.json")
		if other, taken := sourceOf[name]; taken {
			return fmt.Errorf("%s and %s would both be written to %s", other, dir, name)
		}
		sourceOf[name] = dir
		if err := output.Check(name); err != nil {
			return err
		}
		jobs = append(jobs, output.Job{Name: name, Write: func(w io.Writer) error {
			size, err := writeStatement(w, func(w io.Writer) error { return generate(dir, args, w) })
			if err == nil && size > warnBytes {
				warn(fmt.Sprintf("%s has %d MiB, and BuildKit refuses more than 80 MiB (40 MiB in BuildKit 0.32); "+
					"the generator option OMIT_FILES=true keeps the packages and drops the file list", filepath.Base(name), size>>20))
			}
			return err
		}})
	}
	return output.WriteAll(context.Background(), nil, jobs...)
}

// sourcesOf returns the main file system, and then the extra ones.
func sourcesOf(variables map[string]string) ([]string, error) {
	for _, key := range []string{source, destination} {
		if variables[key] == "" {
			return nil, fmt.Errorf("%s%s is not set", prefix, key)
		}
	}
	sources := []string{variables[source]}
	if variables[extras] == "" {
		return sources, nil
	}
	children, err := os.ReadDir(variables[extras])
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s%s: %w", prefix, extras, err)
	}
	for _, child := range children {
		sources = append(sources, filepath.Join(variables[extras], child.Name()))
	}
	return sources, nil
}

// notOptions are the variables of the protocol, and the keys of --attest that
// buildx reads itself and yet passes on.
var notOptions = []string{source, extras, destination, "TYPE", "DISABLED"}

func flagsOf(variables map[string]string) (args []string) {
	for _, key := range slices.Sorted(maps.Keys(variables)) {
		if !slices.Contains(notOptions, strings.ToUpper(key)) {
			args = append(args, "--"+strings.ReplaceAll(strings.ToLower(key), "_", "-")+"="+variables[key])
		}
	}
	return args
}

// writeStatement streams a statement around a document, and returns its size.
func writeStatement(w io.Writer, document func(io.Writer) error) (int64, error) {
	counted := &counter{Writer: w}
	if _, err := io.WriteString(counted, statementStart); err != nil {
		return 0, err
	}
	if err := document(counted); err != nil {
		return 0, err
	}
	_, err := io.WriteString(counted, statementEnd)
	return counted.bytes, err
}

type counter struct {
	io.Writer
	bytes int64
}

func (c *counter) Write(p []byte) (int, error) {
	n, err := c.Writer.Write(p)
	c.bytes += int64(n)
	return n, err
}
