// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/output"
	"github.com/spdxgen/spdxgen/spdx"
)

// formatsByExtension holds what a file's name says of its format.
var formatsByExtension = map[string]string{
	".spdx": "tag-value", ".tag": "tag-value", ".json": "json", ".jsonld": "json", ".yaml": "yaml", ".yml": "yaml",
	".rdf": "rdf", ".xml": "rdf", ".html": "html", ".htm": "html", ".sarif": "sarif", ".md": "markdown", ".txt": "text", ".csv": "csv",
	".sarif.json": "sarif", ".cdx.json": "cyclonedx", ".cyclonedx.json": "cyclonedx", ".cdx": "cyclonedx", ".cdx.xml": "CycloneDX in XML",
}

// formatSpellings are other names that people know a format by.
var formatSpellings = map[string]string{
	"tag:value": "tag-value", "tagvalue": "tag-value", "tv": "tag-value", "spdx": "tag-value", "spdx-json": "json",
	"json-ld": "json", "jsonld": "json", "yml": "yaml", "rdf-xml": "rdf", "md": "markdown",
	"cdx": "cyclonedx", "cyclonedx-json": "cyclonedx",
}

func formatName(value string) string {
	return cmp.Or(formatSpellings[strings.ToLower(value)], value)
}

// target is one output of a command.
type target struct {
	name    string
	format  string // "" for the command's default
	version spdx.Version
}

// cutFormatPrefix parts "json@2.2=out" into "json@2.2=" and "out". A name that
// only happens to hold "=" has no prefix.
func cutFormatPrefix(value string) (prefix, name string) {
	head, name, found := strings.Cut(value, "=")
	format, _, _ := strings.Cut(head, "@")
	if found && name != "" && slices.Contains(slices.Concat(scanFormats, checkFormats, diffFormats), formatName(format)) {
		return head + "=", name
	}
	return "", value
}

// targets resolves -o and -f, and makes sure that each file can be written
// and is not one of the inputs.
func (s *settings) targets(formats []string, inputs ...string) ([]target, error) {
	values := s.outputs
	if len(values) == 0 {
		values = []string{output.Stdout}
	}
	var targets []target
	for _, value := range values {
		t, err := s.target(value, formats)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(inputs, func(input string) bool { return sameFile(t.name, input) }) {
			return nil, fmt.Errorf("cannot write %s: it is the input", t.name)
		}
		if slices.ContainsFunc(targets, func(other target) bool { return sameName(t.name, other.name) }) {
			return nil, fmt.Errorf("cannot write %s twice", t.name)
		}
		if err := output.Check(t.name); err != nil {
			return nil, err
		}
		targets = append(targets, t)
	}
	return targets, nil
}

// verdictTargets are the targets of a command that may exit 1. If all of them
// are files, the text goes to standard output too, so that a log shows why.
func (s *settings) verdictTargets(formats []string, inputs ...string) ([]target, error) {
	targets, err := s.targets(formats, inputs...)
	isStream := func(t target) bool { return t.name == output.Stdout || strings.HasPrefix(t.name, "/dev/") }
	if err == nil && !s.quiet && !slices.ContainsFunc(targets, isStream) {
		targets = append(targets, target{name: output.Stdout})
	}
	return targets, err
}

// target takes the format from the prefix; else from -f if there is one
// output; else from the name; else from -f.
func (s *settings) target(value string, formats []string) (target, error) {
	prefix, name := cutFormatPrefix(value)
	format, version, hasVersion := strings.Cut(strings.TrimSuffix(prefix, "="), "@")
	t := target{name, formatName(format), s.spdxVersion}
	switch {
	case !hasVersion:
	case t.format != "cyclonedx":
		var err error
		if t.version, err = parseSPDXVersion(version); err != nil {
			return t, fmt.Errorf("--output %s: %w", value, err)
		}
	case version != "1.6":
		return t, fmt.Errorf("--output %s: CycloneDX is written in version 1.6 only", value)
	}
	byName := formatOfName(name)
	switch {
	case t.format != "":
	case s.format != "" && (len(s.outputs) < 2 || !slices.Contains(formats, byName)):
		t.format = s.format
	case byName != "text":
		t.format = byName
	}
	if t.format != "" && !slices.Contains(formats, t.format) {
		return t, fmt.Errorf("--output %s: this command writes %s, and not %s", value, strings.Join(formats, ", "), t.format)
	}
	return t, nil
}

// formatOfName returns the format that a file's name promises, or "". Two
// extensions together say more than the last alone.
func formatOfName(name string) string {
	name = strings.ToLower(filepath.Base(name))
	last := filepath.Ext(name)
	return cmp.Or(formatsByExtension[filepath.Ext("."+strings.TrimSuffix(name, last))+last], formatsByExtension[last])
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
}

func sameName(a, b string) bool {
	absA, _ := filepath.Abs(a)
	absB, _ := filepath.Abs(b)
	return absA == absB && a != os.DevNull
}

// outputPaths are the files that a scan must leave out of the tree. They include
// the file to which the shell sends standard output.
func outputPaths(targets []target) []string {
	var paths []string
	for _, t := range targets {
		if t.name != output.Stdout {
			paths = append(paths, t.name)
		} else {
			paths = append(paths, "/dev/stdout")
		}
	}
	return paths
}

// writeTargets writes all targets, or replaces none.
func writeTargets(ctx context.Context, targets []target, write func(io.Writer, target) error) error {
	var jobs []output.Job
	for _, t := range targets {
		jobs = append(jobs, output.Job{Name: t.name, Write: func(w io.Writer) error { return write(w, t) }})
	}
	return output.WriteAll(ctx, os.Stdout, jobs...)
}
