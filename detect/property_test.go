// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/spdx"
)

// checkInvariants fails the test unless the result for data is sound, and is
// the same when data comes in parts.
func checkInvariants(t *testing.T, d *Detector, name string, data []byte) {
	t.Helper()
	r := d.Detect(name, data)
	streamed := stream(d, name, data, rand.New(rand.NewPCG(1, 1)), 7)
	for _, extra := range []*Extra{r.Extra, streamed.Extra} {
		if extra != nil && extra.Failure != "" {
			t.Fatalf("%s in %q", extra.Failure, data)
		}
	}
	lines := describe(r)
	if !slices.Equal(lines, describe(streamed)) {
		t.Errorf("whole: %q\nstreamed: %q", lines, describe(streamed))
	}
	if r.Types == 0 || !utf8.ValidString(strings.Join(lines, "")) {
		t.Errorf("types %v, result %q", r.Types, lines)
	}
	for _, finding := range r.Licenses {
		e, err := spdx.ParseExpression(finding.License)
		if err != nil || e.String() != finding.License {
			t.Errorf("finding %+v is not in normal form: %v", finding, err)
		}
		if finding.StartLine < 1 || finding.EndLine < finding.StartLine {
			t.Errorf("finding %+v has impossible lines", finding)
		}
	}
	for _, c := range r.Copyrights {
		if c.Text == "" || strings.Contains(c.Text, "\n") || c.Line < 1 {
			t.Errorf("copyright %+v", c)
		}
	}
	if r.Extra != nil {
		for _, s := range r.Extra.Snippets {
			if s.Bytes.Start < 1 || s.Bytes.End < s.Bytes.Start || s.Bytes.End > int64(len(data)) || s.Lines.End < s.Lines.Start {
				t.Errorf("snippet %+v in %d bytes", s, len(data))
			}
		}
	}
}

func FuzzDetect(f *testing.F) {
	for _, s := range samples(f) {
		f.Add(s.name, []byte(s.content))
	}
	f.Add("a.rc", []byte("\xff\xfeC\x00o\x00p\x00r\x00.\x00 \x002\x000\x000\x001\x00\r\x00"))
	warm := New(Options{})
	f.Fuzz(func(t *testing.T, name string, data []byte) { checkInvariants(t, warm, name, data) })
}
