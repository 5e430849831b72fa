// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

var marked = regexp.MustCompile(`«([^»]*)»`)

// parseSample returns the text of a sample and what is to be read in it.
func parseSample(sample string) (text string, want []string) {
	text, result, hasResult := strings.Cut(strings.ReplaceAll(sample, "⏎", "\n"), " => ")
	for _, m := range marked.FindAllStringSubmatch(text, -1) {
		want = append(want, strings.Join(strings.Fields(m[1]), " "))
	}
	if hasResult {
		want = strings.Split(result, " | ")
	}
	return marked.ReplaceAllString(text, "$1") + "\n", want
}

func readTexts(r *rules, text string) (texts []string) {
	for _, s := range readAllWith(r, text) {
		texts = append(texts, s.Text)
	}
	return texts
}

// A sample is read as it says, and is not without its entry. A near miss is read
// as it says too, so it fails when the entry reaches too far.
func TestEachEntryHasASampleAndANearMiss(t *testing.T) {
	entries, ids := readEntries(), map[string]bool{}
	for i, e := range entries {
		if ids[e.ID] || len(e.Lines) == 0 || len(e.Samples) == 0 || len(e.Misses) == 0 {
			t.Errorf("%s needs an id of its own, content, a sample and a near miss", e.ID)
		}
		ids[e.ID] = true
		for _, sample := range slices.Concat(e.Samples, e.Misses) {
			if text, want := parseSample(sample); !slices.Equal(readTexts(builtIn(), text), want) {
				t.Errorf("%s: %s gives %q", e.ID, sample, readTexts(builtIn(), text))
			}
		}
		others := slices.Clone(entries)
		others[i].Lines = nil
		without, err := compile(others)
		if err != nil {
			t.Fatal(err)
		}
		for _, sample := range e.Samples {
			if text, want := parseSample(sample); slices.Equal(readTexts(without, text), want) {
				t.Errorf("%s: %s does not need it", e.ID, sample)
			}
		}
	}
}

func TestMistakesInTheDataAreErrors(t *testing.T) {
	for want, e := range map[string]ruledata.Entry{
		"no known question": {Kind: "rule", Options: []string{"tail"}},
		"no answer":         {Kind: "rule", Options: []string{"head"}, Lines: []string{"maybe : NAME"}},
		"no fact":           {Kind: "rule", Options: []string{"head"}, Lines: []string{"yes old : NAME"}},
		"no trait":          {Kind: "rule", Options: []string{"head"}, Lines: []string{"yes : NAEM"}},
		"at least one":      {Kind: "rule", Options: []string{"head"}, Lines: []string{"skip : [ NAME{2} ] YEAR"}},
		"no list":           {Kind: "list", ID: "colours"},
	} {
		if _, err := compile([]ruledata.Entry{e}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNamesAgreeWithTheBits(t *testing.T) {
	if firstFreeClass != 1<<len(traitNames) || runKnown != 1<<len(factNames) || len(answerNames) != int(discard)+1 {
		t.Error("a trait, a fact or an answer has no name")
	}
}
