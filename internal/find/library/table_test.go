// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/spdx"
)

// marksOf runs the probe as a scan does, with chunks of a size.
func marksOf(name string, text []byte, chunkBytes int) []probe.Mark {
	run := probe.Start([]probe.Probe{Probe}, name, text[:min(len(text), chunkBytes)])
	for chunk := range slices.Chunk(text, chunkBytes) {
		run.Take(chunk)
	}
	return run.Marks()
}

const wholeFile = 1 << 20

func TestEachRuleFindsItsSample(t *testing.T) {
	for i, entry := range entries() {
		l := known().libraries[i]
		unproven := slices.Clone(l.rules)
		for _, sample := range entry.Samples {
			fields := strings.SplitN(sample, " ", 3)
			text, err := strconv.Unquote(fields[2])
			if err != nil {
				t.Fatalf("%s: %s: %v", l.Name, sample, err)
			}
			version := strings.TrimPrefix(fields[1], "-")
			holds := false
			for _, m := range probe.All[Mark](marksOf("a/"+fields[0], []byte(text+"\n"), wholeFile)) {
				if m.Library == l && m.Version == version {
					unproven = slices.DeleteFunc(unproven, func(r *Rule) bool { return r == m.Rule })
					holds = true
				}
			}
			if !holds {
				t.Errorf("%s: no rule finds %s", l.Name, sample)
			}
			if got := probe.All[Mark](marksOf(fields[0], []byte("/* Glue for "+l.Name+" 1.2.3. */\n#include <"+fields[0]+">\n"), wholeFile)); got != nil {
				t.Errorf("%s: a file that only has the name %s bears the mark of %s", l.Name, fields[0], got[0].Library.Name)
			}
		}
		for _, rule := range unproven {
			t.Errorf("%s: rule %d has no sample", l.Name, rule.Rank+1)
		}
	}
}

func TestRowsAreWhole(t *testing.T) {
	var names []string
	for _, l := range known().libraries {
		if slices.Contains(names, l.Name) {
			t.Errorf("%s has two rows", l.Name)
		}
		names = append(names, l.Name)
	}
	for _, l := range known().libraries {
		if home, err := url.Parse(l.Home); err != nil || home.Host == "" {
			t.Errorf("%s: the home page is %q", l.Name, l.Home)
		}
		if !strings.HasPrefix(l.Supplier, "Person: ") && !strings.HasPrefix(l.Supplier, "Organization: ") {
			t.Errorf("%s: the supplier is %q", l.Name, l.Supplier)
		}
		if l.CPE != "" && strings.Count(l.CPE, ":") != 1 {
			t.Errorf("%s: the CPE is %q", l.Name, l.CPE)
		}
		if !slices.ContainsFunc(l.rules, func(r *Rule) bool { return !r.OnlyVersion }) {
			t.Errorf("%s has no mark", l.Name)
		}
		for _, parent := range l.ForkOf {
			if !slices.Contains(names, parent) {
				t.Errorf("%s is a fork of %s, which has no row", l.Name, parent)
			}
		}
		for _, line := range l.licenses {
			license, _, _ := strings.Cut(line, " before ")
			license, _, _ = strings.Cut(license, " from ")
			if e, err := spdx.ParseExpression(license); err != nil || e.String() != license {
				t.Errorf("%s: %q is no license in normal form: %v", l.Name, license, err)
			}
		}
	}
}

func TestUsualLicenseHoldsOnlyForItsVersions(t *testing.T) {
	l := &Library{licenses: []string{"MIT from 3.1", "Apache-2.0 from 2.0 before 3.1"}}
	for version, want := range map[string]string{"3.10.0": "MIT", "3.1": "MIT", "3.0.9z": "Apache-2.0", "1.4": "", "": ""} {
		if got := l.UsualLicense(version); got != want {
			t.Errorf("version %q has %q, want %q", version, got, want)
		}
	}
}

func TestMarkIsFoundWhereverAChunkEnds(t *testing.T) {
	const chunk = 4096
	for name, mark := range map[string]string{
		"zlib.h": "#define ZLIB_VERSION \"1.2.11\"\n", "inftrees.c": "inflate 1.2.11 Copyright 1995-2017 Mark Adler\n", "all.js": "/*! jQuery v1.2.11 */\n",
	} {
		for _, edge := range []int{chunk - reach, chunk, 2 * chunk} {
			for lines := edge - len(mark) - 1; lines <= edge+1; lines++ {
				text := slices.Concat(bytes.Repeat([]byte{'\n'}, lines), []byte(mark), bytes.Repeat([]byte{'\n'}, lines%2*chunk))
				if got := probe.All[Mark](marksOf(name, text, chunk)); len(got) != 1 || got[0].Version != "1.2.11" || got[0].Line != lines+1 {
					t.Fatalf("%s, after %d lines: got %+v", name, lines, got)
				}
			}
		}
	}
}
