// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sourcemap

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

func marksOf(text string) []probe.Mark {
	run := probe.Start([]probe.Probe{Probe}, "a.js.map", []byte(text))
	run.Take([]byte(text))
	return run.Marks()
}

const indexMap = `)]}'
{"version": 3, "sections": [
  {"map": {"sourcesContent": [null,
    "a\n\ud800"], "sourceRoot": "src/", "sources": ["a.js", "b.js"]}},
  {"map": {"sources": [null]}}]}`

func TestSourcesOfAnIndexMap(t *testing.T) {
	want := []probe.Mark{Map{[]Source{{"src/a.js", nil, 1}, {"src/b.js", []byte("a\n\ufffd"), 4}, {"", nil, 4}}}}
	if diff := cmp.Diff(want, marksOf(indexMap)); diff != "" {
		t.Error(diff)
	}
}

func TestDamagedMapIsAWarningAndALinkersMapIsNone(t *testing.T) {
	if got := probe.All[probe.Warning](marksOf(`{"sources": ["a.js"], "sourcesContent": ["cut`)); len(got) != 1 {
		t.Errorf("got %q", got)
	}
	if got := marksOf("{ global: sources; };"); got != nil {
		t.Errorf("got %v", got)
	}
}

func TestModuleOfAPath(t *testing.T) {
	for name, want := range map[string]string{
		"webpack://app/./src/main.js":                                                    "",
		"../node_modules/pad/node_modules/@acme/trim/lib/a.js":                           "@acme/trim",
		`..\node_modules\pad\a.js`:                                                       "pad",
		"webpack:///./~/pad/index.js":                                                    "pad",
		"../node_modules/.vite/deps/chunk.js":                                            "",
		"./node_modules/css-loader/a.js!./src/a.css?x=node_modules/b/c":                  "",
		"../node_modules/.pnpm/@acme+trim@1.2.0_pad@9.0.0/node_modules/@acme/trim/a.js":  "@acme/trim 1.2.0",
		"../node_modules/.pnpm/other@1.2.0/node_modules/pad/a.js":                        "pad",
		"../node_modules/.bun/pad@2.0.0-rc.1/node_modules/pad/a.js":                      "pad 2.0.0-rc.1",
		".yarn/cache/@a-b-npm-7.1.0-0123456789-abcdef0123.zip/node_modules/@a/b/main.js": "@a/b 7.1.0",
	} {
		m := Source{Name: name}.Module()
		if got := strings.TrimSpace(m.Name + " " + m.Version); got != want {
			t.Errorf("%s is in %q, want %q", name, got, want)
		}
	}
}

func FuzzMap(f *testing.F) {
	f.Add(indexMap)
	f.Add(`{"sources":["node_modules/.pnpm/a@1.0.0/node_modules/a/b.js"],"sourcesContent":["x"]}`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, m := range probe.All[Map](marksOf(text)) {
			for _, s := range m.Sources {
				if s.Line < 1 || s.Line > len(text) || strings.ContainsAny(s.Module().Name, " \n") {
					t.Errorf("got %+v in %+v", s, s.Module())
				}
			}
		}
	})
}
