// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package secondopinion

import (
	"os"
	"strings"
	"testing"

	"github.com/go-enry/go-license-detector/v4/licensedb/api"
	"github.com/go-enry/go-license-detector/v4/licensedb/filer"
)

func TestGuess(t *testing.T) {
	apache, err := os.ReadFile("../../../LICENSE")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ name, text, want string }{
		{"sub/TERMS", string(apache), "Apache-2.0"},
		{"README.md", "# Widget\n\nIt counts.\n\n## License\n\nSee https://opensource.org/licenses/ISC for the terms.\n", "ISC"},
		{"COPYING", strings.Repeat("The quick brown fox jumps over the lazy dog. ", 9), ""},
	} {
		if got, confidence := Guess(c.name, []byte(c.text)); got != c.want || (confidence > 0) != (got != "") {
			t.Errorf("%s: got %q at %.2f, want %q", c.name, got, confidence, c.want)
		}
	}
}

func TestInputIsBoundedAndAskedLazily(t *testing.T) {
	filler := strings.Repeat("word ", 1e5)
	for _, c := range []struct {
		name, text string
		want       int // the bytes that the detector sees
	}{
		{"LICENSE", filler, maxLicenseBytes},
		{"LICENSE", "../LICENSE\n", 0},
		{"README", filler + "License" + filler, maxReadmeBytes},
		{"README", filler, 0},
	} {
		got := 0
		guess(c.name, []byte(c.text), func(f filer.Filer) (map[string]api.Match, error) {
			content, err := f.ReadFile(c.name)
			got = len(content)
			return nil, err
		})
		if got != c.want {
			t.Errorf("%s of %d bytes: the detector saw %d, want %d", c.name, len(c.text), got, c.want)
		}
	}
}

func TestPanicIsNoAnswer(t *testing.T) {
	got, _ := guess("README", []byte("license"), func(filer.Filer) (map[string]api.Match, error) { panic("fault") })
	if got != "" {
		t.Errorf("got %q", got)
	}
}

func TestBest(t *testing.T) {
	for want, confidences := range map[string]map[string]float32{
		"GPL-2.0-only":     {"deprecated_GPL-2.0+": 0.9, "GPL-2.0-or-later": 0.9, "deprecated_GPL-2.0": 0.9, "AGPL-1.0-only": 0.8},
		"MPL-2.0":          {"MPL-2.0-no-copyleft-exception": 1, "MPL-2.0": 1},
		"GPL-3.0-or-later": {"deprecated_GPL-3.0+": 0.8, "Nonesuch": 1},
		"":                 {"MIT": 0.9, "ISC": 0.9, "Zlib": 0.2},
	} {
		matches := map[string]api.Match{}
		for id, c := range confidences {
			matches[id] = api.Match{Confidence: c}
		}
		if got, _ := best(matches); got != want {
			t.Errorf("%v: got %q, want %q", confidences, got, want)
		}
	}
}
