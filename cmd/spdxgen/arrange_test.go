// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"slices"
	"strings"
	"testing"
)

func TestArrange(t *testing.T) {
	for line, want := range map[string]string{
		". -o a --output=b -q":   "scan --output=a --output=b --quiet=true -- .",
		"-j4 check x --deny MIT": "check --jobs=4 --deny=MIT -- x",
		"scan check":             "scan -- check",
		"-o check -":             "scan --output=check -- -",
		"-- -q":                  "scan -- -q",
		"-- check":               "scan -- check",
		"--name -x .":            "scan --name=-x -- .",
		"verify a -h":            "verify --help",
		". --help":               "--help",
		"--version":              "--version",
		". --version 1.0":        "--version takes no argument; did you mean --package-version or --spdx-version?",
		". --exclud=x":           "there is no flag --exclud; did you mean --exclude?",
		". -o":                   "-o needs a value",
		"verify --flat a b":      "verify has no flag --flat; see spdxgen verify --help",
		"verfy a b":              `"verfy" is no command and no path; did you mean verify?`,
	} {
		args, err := arrange(commands(), strings.Fields(line))
		got := strings.Join(args, " ")
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s:\n got %s\nwant %s", line, got, want)
		}
	}
}

func FuzzArrange(f *testing.F) {
	f.Add("check\x00-j4\x00--deny\x00MIT\x00--\x00-")
	f.Fuzz(func(t *testing.T, line string) {
		once, err := arrange(commands(), strings.Split(line, "\x00"))
		if err != nil || once[0] == "help" {
			return
		}
		if twice, err := arrange(commands(), once); err != nil || !slices.Equal(once, twice) {
			t.Errorf("%q became %q, %v", once, twice, err)
		}
	})
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]int64{"5": 5, "2k": 2048, "64MiB": 64 << 20, "1 GB": 1 << 30, "0": 0, "-1": 0, "1.5G": 0, "M": 0, "": 0, "9999999999T": 0} {
		if got, err := parseSize(text); got != want || (err == nil) != (want > 0) {
			t.Errorf("parseSize(%q) = %d, %v; want %d", text, got, err, want)
		} else if back, _ := parseSize(formatSize(got)); back != got {
			t.Errorf("%d is written as %s", got, formatSize(got))
		}
	}
}

func TestComplete(t *testing.T) {
	if got := complete(commands(), []string{"verify", "--ig"}); !slices.Contains(got, "--ignore-added") || slices.Contains(got, "--flat") {
		t.Errorf("got %v", got)
	}
	if got := complete(commands(), []string{"ve"}); !slices.Contains(got, "verify") {
		t.Errorf("got %v", got)
	}
}

func TestProgressLine(t *testing.T) {
	var p progress
	p.files.Store(1500)
	p.bytes.Store(25e6)
	p.done.Store(1)
	if got, want := p.line(), "scanning: 1,500 files, 25 MB"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	p.total.Store(4)
	if got, want := p.line(), "[######                  ]  25%  1,500 files, 25 MB"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
