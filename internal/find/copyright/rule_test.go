// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

import (
	"regexp"
	"slices"
	"strings"
	"testing"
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
		if ids[e.id] || len(e.lines) == 0 || len(e.samples) == 0 || len(e.misses) == 0 {
			t.Errorf("%s needs an id of its own, content, a sample and a near miss", e.id)
		}
		ids[e.id] = true
		for _, sample := range slices.Concat(e.samples, e.misses) {
			if text, want := parseSample(sample); !slices.Equal(readTexts(builtIn(), text), want) {
				t.Errorf("%s: %s gives %q", e.id, sample, readTexts(builtIn(), text))
			}
		}
		others := slices.Clone(entries)
		others[i].lines = nil
		without, err := compile(others)
		if err != nil {
			t.Fatal(err)
		}
		for _, sample := range e.samples {
			if text, want := parseSample(sample); slices.Equal(readTexts(without, text), want) {
				t.Errorf("%s: %s does not need it", e.id, sample)
			}
		}
	}
}

func TestMistakesInTheDataAreErrors(t *testing.T) {
	for want, e := range map[string]entry{
		"no known question": {kind: "rule", options: []string{"tail"}},
		"no answer":         {kind: "rule", options: []string{"head"}, lines: []string{"maybe : NAME"}},
		"no fact":           {kind: "rule", options: []string{"head"}, lines: []string{"yes old : NAME"}},
		"no trait":          {kind: "rule", options: []string{"head"}, lines: []string{"yes : NAEM"}},
		"at least one":      {kind: "rule", options: []string{"head"}, lines: []string{"skip : [ NAME{2} ] YEAR"}},
		"no list":           {kind: "list", id: "colours"},
	} {
		if _, err := compile([]entry{e}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestNamesAgreeWithTheBits(t *testing.T) {
	if firstFreeClass != 1<<len(traitNames) || runKnown != 1<<len(factNames) || len(answerNames) != int(discard)+1 {
		t.Error("a trait, a fact or an answer has no name")
	}
}
