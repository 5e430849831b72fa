// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/document/read"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// This file has the flags that several commands share.

const (
	maxJobs   = 1024
	maxNested = 1000
)

func generalOptions() []option {
	return grouped("General",
		option{name: "config", usage: "read flags, and all that only a person knows, from a TOML `FILE`", isPath: true,
			set: func(*settings, string) error { return nil }}, // read last, so that flags win
		option{name: "jobs", short: "j", usage: "use `N` workers (default: one for each core)",
			set: integer(1, maxJobs, func(s *settings) *int { return &s.Scan.Jobs })},
		option{name: "quiet", short: "q", kind: toggle, usage: "print no progress, warnings or summary",
			set: boolean(func(s *settings) *bool { return &s.quiet })},
	)
}

// outputOptions are -o and -f. In a config, those keys are the scan's.
func outputOptions(command string, formats []string) []option {
	return grouped("Output",
		option{name: "output", short: "o", kind: repeated, isPath: true, notInConfig: command != "scan",
			usage: "write to `FILE`, whose name picks the format (default: standard output)",
			set: func(s *settings, name string) error {
				if name == "" {
					return errors.New("the name is empty")
				}
				s.outputs = append(s.outputs, name)
				return nil
			}},
		option{name: "format", short: "f", notInConfig: command != "scan",
			usage: "write in `FORMAT`: " + strings.Join(formats, ", "),
			set: func(s *settings, value string) error {
				return choice(formats, func(s *settings, format string) { s.format = format })(s, formatName(value))
			}},
	)
}

// inputOptions choose the files of a tree.
func inputOptions() []option {
	return grouped("Input",
		option{name: "exclude", kind: repeated, usage: "leave out what matches `PATTERN`, in gitignore syntax",
			set: func(s *settings, pattern string) error {
				s.Scan.Exclude = append(s.Scan.Exclude, pattern)
				return scan.Options{Exclude: []string{pattern}}.Validate()
			}},
		option{name: "gitignore", kind: toggle, usage: "obey the tree's own .gitignore files",
			set: boolean(func(s *settings) *bool { return &s.Scan.GitIgnore })},
		option{name: "include-vcs", kind: toggle, usage: "scan .git, .hg and .svn too",
			set: boolean(func(s *settings) *bool { return &s.Scan.IncludeVCS })},
		option{name: "zip-encoding", usage: "read zip names that are not UTF-8 in `ENCODING` (default: cp437)",
			set: func(s *settings, name string) error {
				s.Scan.ZipEncoding = name
				return scan.Options{ZipEncoding: name}.Validate()
			}},
	)
}

func keepGoingOption() []option {
	return grouped("Input", option{name: "keep-going", kind: toggle, usage: "go on past what cannot be read, list it, and exit 1",
		set: boolean(func(s *settings) *bool { return &s.Scan.KeepGoing })})
}

// analysisOptions decide which packages and licenses a scan arrives at.
func analysisOptions() []option {
	return grouped("Packages and licenses",
		option{name: "nested", usage: "open all archives inside the input, down to `DEPTH`; 0 opens none (default: package archives, and for check all)",
			set: integer(0, maxNested, func(s *settings) *int {
				s.nestedIsGiven = true
				return &s.Scan.Nested
			})},
		option{name: "binaries", kind: toggle, usage: "search executables and fonts for license notices and texts (the default for check and explain)",
			set: boolean(func(s *settings) *bool { return &s.Scan.Binaries })},
		option{name: "flat", kind: toggle, usage: "make no packages of vendored code and dependencies",
			set: boolean(func(s *settings) *bool { return &s.Assemble.Flat })},
		option{name: "production", kind: toggle, usage: "leave out the packages that only development needs, with their files",
			set: boolean(func(s *settings) *bool { return &s.Assemble.Production })},
		option{name: "direct-only", kind: toggle, set: setDirectOnly,
			usage: "list no indirect dependency that is not in the tree"},
		cachesOption(),
		cacheDirOption(),
		licenseDirOption(),
		option{name: "second-opinion", usage: "ask go-license-detector about the unmatched license files of `WHICH` packages: root (the default) or all (that of explain)",
			set: choice([]string{"root", "all"}, func(s *settings, word string) { s.Assemble.SecondOpinionOnRootOnly = word == "root" })},
		option{name: "conclude", usage: "conclude a file's license from `WHAT`: none, file (the default) or package",
			set: choice([]string{"none", "file", "package"}, func(s *settings, word string) { s.Assemble.Conclude = assemble.Conclude(word) })},
	)
}

// setDirectOnly also records a "false", with which --require ntia asks about every dependency.
func setDirectOnly(s *settings, value string) error {
	var direct bool
	err := boolean(func(*settings) *bool { return &direct })(s, value)
	if s.Assemble.Dependencies = assemble.AllDependencies; direct {
		s.Assemble.Dependencies = assemble.DirectDependencies
	}
	return err
}

func setChecksum(s *settings, name string) error {
	algorithm, err := spdx.ParseAlgorithm(name)
	s.Scan.Checksums = append(s.Scan.Checksums, algorithm)
	return err
}

func limitOption(name, what string, byDefault int64, field func(*settings) *int64) option {
	shown := strconv.FormatInt(byDefault, 10)
	if strings.HasSuffix(name, "-bytes") {
		shown = formatSize(byDefault)
	}
	return option{name: name, group: "Safety limits", usage: fmt.Sprintf("%s (default: %s)", what, shown),
		set: func(s *settings, value string) (err error) {
			*field(s), err = parseSize(value)
			return err
		}}
}

// textLimitOptions are the limits of detection.
func textLimitOptions() []option {
	d := scan.DefaultLimits()
	return []option{
		limitOption("max-field-bytes", "cut the scanned text of a field at `SIZE`", d.FieldBytes,
			func(s *settings) *int64 { return &s.Scan.Limits.FieldBytes }),
		limitOption("max-expression-depth", "allow `N` nested parentheses in a license expression", d.ExpressionDepth,
			func(s *settings) *int64 { return &s.Scan.Limits.ExpressionDepth }),
	}
}

func limitOptions() []option {
	d := scan.DefaultLimits()
	return append(textLimitOptions(),
		limitOption("max-unpacked-bytes", "unpack at most `SIZE` from archives", d.UnpackedBytes,
			func(s *settings) *int64 { return &s.Scan.Limits.UnpackedBytes }),
		limitOption("max-entries", "allow `N` files, folders and links", d.Entries,
			func(s *settings) *int64 { return &s.Scan.Limits.Entries }),
		limitOption("max-nesting", "allow `N` archives inside each other", d.Nesting,
			func(s *settings) *int64 { return &s.Scan.Limits.Nesting }),
		limitOption("max-name-bytes", "allow names of `SIZE`", d.NameBytes,
			func(s *settings) *int64 { return &s.Scan.Limits.NameBytes }),
		limitOption("max-window-bytes", "give a decompressor a window of at most `SIZE`", d.WindowBytes,
			func(s *settings) *int64 { return &s.Scan.Limits.WindowBytes }),
		limitOption("max-parse-bytes", "parse a manifest or config of at most `SIZE`", d.ParseBytes,
			func(s *settings) *int64 { return &s.Scan.Limits.ParseBytes }),
		limitOption("max-document-bytes", "read an SPDX document of at most `SIZE`", read.DefaultMaxBytes,
			func(s *settings) *int64 { return &s.maxDocumentBytes }),
	)
}
