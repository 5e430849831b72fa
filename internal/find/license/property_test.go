// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// These tests call the finder itself, so that no recovery hides a panic.

func FuzzFind(f *testing.F) {
	for _, s := range samples(f) {
		if len(s.text) < 1000 {
			f.Add(s.text)
		}
	}
	finder := license.NewFinder(500)
	f.Fuzz(func(t *testing.T, text string) { checkSound(t, finder, text) })
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

var (
	joints = []string{" ", " ", " ", " ", "", "-", ", ", ". ", ".\n", "\n", "\n\n", "\n * ", ": ", "; ", " (", ") ", "/", "_", "+", " \"", "\" ", "<", ">", " - ", " © ", "\xff"}
	parts  = strings.Fields(`2 2.0 3 2.1 1.3a v2 v3+ version one license License licenses licensed style or and of the either later only with
		GPL LGPL GPLv2 BSD MIT Apache CC-BY GFDL Perl Example commercial LICENSE COPYING.txt ../README a.h https://example.org/LICENSE
		https://gnu.org/licenses/gpl-3.0 MODULE_LICENSE( 许可 под`)
	alternatives = regexp.MustCompile(`^[a-z|]+\??$`)
)

// spell returns one of the ways to fill a pattern, with any part in each gap and slot.
func spell(random *rand.Rand, pattern string, ids []string) []string {
	var words []string
	for step := range strings.FieldsSeq(pattern) {
		switch {
		case alternatives.MatchString(step):
			words = append(words, pick(random, strings.Split(strings.TrimSuffix(step, "?"), "|")))
		case step[0] == '{' && random.IntN(2) == 0:
			words = append(words, pick(random, ids))
		case step[0] != '[' && (step[0] != '~' || random.IntN(3) == 0):
			words = append(words, pick(random, parts))
		}
	}
	return words
}

func listedIDs() (ids []string) {
	for entry := range spdx.Licenses() {
		if !entry.Deprecated {
			ids = append(ids, entry.ID)
		}
	}
	return ids
}

// Bytes at random seldom make a phrase, so this joins the grammar's own.
func TestPhrasesJoinedAtRandom(t *testing.T) {
	var patterns, sentences []string
	for _, r := range rules() {
		patterns, sentences = append(patterns, r.patterns...), append(sentences, r.samples...)
	}
	f, random, ids := license.NewFinder(500), rand.New(rand.NewPCG(1, 2)), listedIDs()
	found := 0
	const rounds = 8000
	for range rounds {
		var words []string
		for range 1 + random.IntN(6) {
			switch sample := strings.Fields(pick(random, sentences)); random.IntN(4) {
			case 0:
				words = append(words, spell(random, pick(random, patterns), ids)...)
			case 1:
				words = append(words, sample[:1+random.IntN(len(sample))]...)
			case 2:
				words = append(words, sample[random.IntN(len(sample)):]...)
			default:
				words = append(words, pick(random, parts))
			}
		}
		var text strings.Builder
		for i, word := range words {
			if joint := pick(random, joints); i > 0 && random.IntN(3) == 0 {
				text.WriteString(joint)
			} else if i > 0 {
				text.WriteString(" ")
			}
			text.WriteString(word)
		}
		found += min(checkSound(t, f, text.String()), 1)
		license.Guess(text.String())
	}
	if found < rounds/5 {
		t.Errorf("only %d texts gave a finding, so the grammar was hardly tried", found)
	}
}

func TestListedTextsCutSplicedAndRewrapped(t *testing.T) {
	f, random, ids, all := license.NewFinder(500), rand.New(rand.NewPCG(3, 4)), listedIDs(), samples(t)
	for range 250 {
		var text strings.Builder
		for range 1 + random.IntN(4) {
			source := pick(random, all).text
			if random.IntN(3) > 0 {
				source = listedText(t, pick(random, ids))
			}
			start := random.IntN(len(source)) * random.IntN(2)
			part := source[start:min(start+random.IntN(2000), len(source))]
			width, leader := 1+random.IntN(20), pick(random, []string{"\n", "\n * ", "\n# ", "\ndnl ", " "})
			for line := range slices.Chunk(strings.Fields(part), width) {
				text.WriteString(leader + strings.Join(line, " "))
			}
		}
		checkSound(t, f, text.String())
	}
}

var letters = regexp.MustCompile(`[A-Za-z]+`)

// checkSound checks what holds for the findings of any text, and returns their number.
func checkSound(t *testing.T, f *license.Finder, text string) int {
	t.Helper()
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("the text was %q", text)
			panic(fault)
		}
	}()
	lines := int32(strings.Count(text, "\n") + 1)
	findings := find(f, "a.c", text).Findings
	for _, found := range findings {
		if e, err := spdx.ParseExpression(found.License); err != nil || e.String() != found.License {
			t.Errorf("%q is not in normal form (%v) for %q", found.License, err, text)
		}
		inFile := 1 <= found.StartLine && found.StartLine <= found.EndLine && found.EndLine <= lines
		if !inFile || found.Text == "" || len(found.Text) > 500 || found.Confidence == 0 {
			t.Errorf("bad finding %+v for %q", found, text)
		}
		for _, word := range letters.FindAllString(strings.TrimSuffix(found.Text, " [cut]"), -1) {
			if !strings.Contains(text, word) {
				t.Errorf("%q of the finding %q does not stand in %q", word, found.Text, text)
			}
		}
		for _, ref := range refPattern.FindAllString(found.License, -1) {
			defines := func(f spdx.Finding) bool { return license.RefID(f.Text) == ref && f.Kind != "" && f.Name != "" }
			if !slices.ContainsFunc(findings, defines) {
				t.Errorf("no finding has the text, kind and name of %s for %q", ref, text)
			}
		}
	}
	return len(findings)
}
