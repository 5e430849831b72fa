// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/internal/command/notices"
	"github.com/spdxgen/spdxgen/internal/document/oldlist"
	"github.com/spdxgen/spdxgen/internal/document/standard"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// stdinName stands for standard input.
const stdinName = "-"

var scanFormats = []string{"tag-value", "json", "yaml", "rdf", "cyclonedx", "html", "csv", "notices", "notices-text", "notices-markdown", "notices-html"}

func scanCommand() command {
	return command{
		name: "scan", args: []string{"PATH"}, action: runScan,
		summary: "write the document of PATH (the default command)",
		details: `PATH is a directory, an archive, a saved image, one plain file, or - for
standard input. With no flags, the document is SPDX 2.3 as tag:value on
standard output.

Examples:
  spdxgen . -o project.spdx
  spdxgen release.tar.gz -o release.spdx.json --supplier 'Organization: Example'
  spdxgen . --gitignore -o report.html
  spdxgen . -o json@2.2=old.json -o json@3.0=new.json -o notices=NOTICES.txt
  spdxgen app.whl --require cisa,bsi -o app.spdx.json -o app.cdx.json
  docker save app | spdxgen - -f json

Exit status: 0 done; 1 check, verify or diff found something, or --keep-going
left files out; 2 an error.`,
		options: slices.Concat(outputOptions("scan", scanFormats), documentOptions(), metadataOptions(), inputOptions(),
			keepGoingOption(), analysisOptions(), policyOptions(), limitOptions(), generalOptions()),
	}
}

func documentOptions() []option {
	return grouped("Output",
		option{name: "spdx-version", usage: "write SPDX `VERSION` 2.1, 2.2, 2.3 (the default) or 3.0",
			set: func(s *settings, value string) (err error) {
				s.spdxVersion, err = parseSPDXVersion(value)
				return err
			}},
		option{name: "license-list-version", usage: "write ids that are newer than `VERSION` of the SPDX License List, such as a validator's, as LicenseRefs",
			set: func(s *settings, value string) error {
				version, err := oldlist.ParseVersion(value)
				s.listVersion = &version
				return err
			}},
		option{name: "checksum", kind: repeated, set: commaList(setChecksum),
			usage: "compute SHA1 and `LIST`: SHA224, SHA256, SHA384, SHA512, SHA3, MD5, BLAKE2b, BLAKE3 (default: SHA256,MD5)"},
		option{name: "compact", kind: toggle, usage: "write JSON without white space",
			set: boolean(func(s *settings) *bool { return &s.compact })},
		option{name: "omit-files", kind: toggle, usage: "keep the packages and drop the list of files",
			set: boolean(func(s *settings) *bool { return &s.Assemble.OmitFiles })},
		preferOption(),
		option{name: "require", kind: repeated, set: commaList(choice(standard.Words(standard.Names()), addStandard)),
			usage: "add what the standards in `LIST` ask for, and fail if something is missing: ntia, cisa, bsi"},
	)
}

func metadataOptions() []option {
	// checked tries the value by itself, so that an error is about this flag.
	checked := func(store func(o *assemble.Options, value string)) setter {
		return func(s *settings, value string) error {
			var alone assemble.Options
			store(&alone, value)
			store(&s.Assemble, value)
			return alone.Validate()
		}
	}
	return grouped("Metadata",
		option{name: "name", usage: "the package's `NAME` (default: from its manifest, else its archive or folder)",
			set: checked(func(o *assemble.Options, v string) { o.Name = v })},
		option{name: "package-version", usage: "the package's `VERSION` (default: likewise)",
			set: checked(func(o *assemble.Options, v string) { o.Version = v })},
		option{name: "supplier", usage: "who ships it, as `AGENT`: 'Organization: Name (email)' or 'Person: Name'",
			set: checked(func(o *assemble.Options, v string) { o.Supplier = v })},
		option{name: "originator", usage: "the `AGENT` who made it",
			set: checked(func(o *assemble.Options, v string) { o.Originator = v })},
		option{name: "download-location", usage: "the `URL` at which it can be had",
			set: checked(func(o *assemble.Options, v string) { o.DownloadLocation = v })},
		option{name: "creator", kind: repeated, usage: "an `AGENT` who made the document",
			set: checked(func(o *assemble.Options, v string) { o.Creators = append(o.Creators, v) })},
		option{name: "sbom-type", usage: "the generation context, as `TYPE`: design, source, build, analyzed, deployed or runtime (default: from the input)",
			set: choice(standard.Words(standard.Types), func(s *settings, word string) { s.Assemble.SBOMType = spdx.SBOMType(word) })},
		option{name: "namespace", usage: "the document's `URI` (default: derived from its content)",
			set: checked(func(o *assemble.Options, v string) { o.Namespace = v })},
		option{name: "previous", isPath: true, usage: "record what changed since the release that `DOCUMENT` describes",
			set: func(s *settings, name string) error {
				s.previous = name
				return nil
			}},
		option{name: "amends", kind: toggle, usage: "say that this document corrects the previous one",
			set: boolean(func(s *settings) *bool { return &s.Assemble.Amends })},
	)
}

func addStandard(s *settings, name string) {
	s.Assemble.Require = append(s.Assemble.Require, spdx.Standard(name))
	s.Assemble.RequireNTIA = !slices.ContainsFunc(s.Assemble.Require, func(name spdx.Standard) bool { return name != spdx.NTIA })
}

func parseSPDXVersion(value string) (spdx.Version, error) {
	version := spdx.Version(strings.TrimPrefix(value, "SPDX-"))
	if version == "3.0.1" || version == "3" {
		version = spdx.V30
	}
	if version == "" {
		return "", fmt.Errorf("%q is no version of SPDX", value)
	}
	return version, emit.Options{Version: version}.Validate()
}

func runScan(ctx context.Context, s *settings, args []string) error {
	start := time.Now()
	s.warn(s.noticesHints())
	targets, err := s.targets(scanFormats, args[0])
	if err != nil {
		return err
	}
	for _, t := range targets {
		if o, isSBOM := s.emitOptions(t); isSBOM {
			if err := s.checkOutput(t.name, o); err != nil {
				return err
			}
		}
	}
	result, err := s.generate(ctx, args[0], targets)
	if err != nil {
		return err
	}
	var warnings []string
	for _, t := range targets {
		if o, isSBOM := s.emitOptions(t); isSBOM {
			warnings = append(warnings, emit.Losses(result.Document, o)...)
		}
		if formatOfName(t.name) == "cyclonedx" && t.format != "cyclonedx" {
			warnings = append(warnings, fmt.Sprintf("%s is named like CycloneDX, but its format is set to %s; give -f cyclonedx", t.name, t.format))
		}
	}
	s.warn(warnings)
	err = writeTargets(ctx, targets, func(w io.Writer, t target) error { return s.writeDocument(w, result, t) })
	if err != nil {
		return err
	}
	s.summarize(result.Document, targets, time.Since(start))
	return incomplete(result)
}

// checkOutput returns an error if a version has no such format, or is too old for a
// standard that is required.
func (s *settings) checkOutput(name string, o emit.Options) error {
	oldest, by := standard.OldestVersion(s.Assemble.Require)
	isTooOld := cmp.Or(o.Version, spdx.V23) < oldest && o.Format != emit.CycloneDX
	if isTooOld || oldest == spdx.V30 && o.Validate() != nil {
		return fmt.Errorf("--output %s: --require %s takes SPDX %s or later, or CycloneDX; write NAME.spdx.json or NAME.cdx.json, and give no older --spdx-version", name, by, oldest)
	}
	return o.Validate()
}

// emitOptions says how to write t, if it is an SBOM and not a report.
func (s *settings) emitOptions(t target) (o emit.Options, isSBOM bool) {
	if oldest, _ := standard.OldestVersion(s.Assemble.Require); t.version == "" && oldest > spdx.V23 {
		t.version = oldest
	}
	return emit.Options{Format: emit.Format(t.format), Version: t.version, Compact: s.compact}, !isReview(t) && !strings.HasPrefix(t.format, "notices")
}

func (s *settings) writeDocument(w io.Writer, result *spdxgen.Result, t target) error {
	doc := result.Document
	if isReview(t) {
		return s.writeReview(w, result, t)
	}
	if format, isNotices := noticesFormat(t); isNotices {
		return notices.Write(w, doc, notices.Options{Format: format, Detection: s.Scan.Detection(), Prefer: s.prefer})
	}
	o, _ := s.emitOptions(t)
	if s.listVersion != nil {
		doc = oldlist.Fit(doc, *s.listVersion)
	}
	return emit.Write(w, doc, o)
}

// generate scans path with a progress bar, and prints the warnings.
func (s *settings) generate(ctx context.Context, path string, targets []target) (result *spdxgen.Result, err error) {
	o := s.Options
	o.Scan.Outputs = outputPaths(targets)
	stop := s.showProgress(&o.Scan)
	if path == stdinName {
		result, err = spdxgen.GenerateFrom(ctx, os.Stdin, o)
	} else {
		result, err = spdxgen.Generate(ctx, path, o)
	}
	stop()
	if err == nil {
		s.warn(result.Warnings)
	}
	return result, err
}

// incomplete ends a run in which --keep-going left files out.
func incomplete(result *spdxgen.Result) error {
	if n := len(result.Unreadable); n > 0 {
		say("incomplete: %s could not be read; the first is %s", display.Count(n, "part"), result.Unreadable[0])
		return errFound
	}
	return nil
}
