// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package sourcemap reads the maps that bundlers write beside a built script or
// style sheet. A map names each source of the bundle, and mostly holds its text.
package sourcemap

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// Map is a mark that a scan does not keep: it searches the sources, and keeps the [Module] values.
type Map struct{ Sources []Source }

// Source is one file of a bundle.
type Source struct {
	// Name is as the map has it. It may be an address, or lead out of the tree.
	Name string
	// Text is nil if the map does not hold it, and Line is where it stands in the map.
	Text []byte
	Line int
}

// Size implements [probe.Mark].
func (Map) Size() int { return 0 }

// Probe leaves a [Map] on each source map.
var Probe = probe.Probe{Wants: wants, New: func(string) probe.Finder { return new(finder) }}

// guard is the line with which a server may start a map, so that it is no script.
const guard = ")]}'"

func wants(name string, head []byte) bool {
	if !strings.HasSuffix(name, ".map") {
		return false
	}
	isObject := bytes.HasPrefix(bytes.TrimLeft(withoutPrefix(head), " \t\r\n"), []byte("{"))
	return isObject && (bytes.Contains(head, []byte(`"sources"`)) || bytes.Contains(head, []byte(`"mappings"`)))
}

func withoutPrefix(text []byte) []byte {
	return bytes.TrimPrefix(bytes.TrimPrefix(text, []byte("\ufeff")), []byte(guard))
}

type finder struct {
	text       []byte
	isTooLarge bool
}

func (f *finder) Write(chunk []byte) (int, error) {
	if f.isTooLarge || len(f.text)+len(chunk) > limit.ParseBytes {
		*f = finder{isTooLarge: true}
	} else {
		f.text = append(f.text, chunk...)
	}
	return len(chunk), nil
}

const asPlainText = "so it is searched as plain text, and the packages in its bundle are not listed"

func (f *finder) Marks() []probe.Mark {
	if f.isTooLarge {
		return []probe.Mark{probe.Warning(fmt.Sprintf("the source map has more than %d MiB, %s", limit.ParseBytes>>20, asPlainText))}
	}
	sources, err := parse(withoutPrefix(f.text))
	if err != nil {
		return []probe.Mark{probe.Warning("the source map is malformed, " + asPlainText)}
	}
	return []probe.Mark{Map{sources}}
}

// document is a map, or an index of maps.
type document struct {
	SourceRoot     string   `json:"sourceRoot"`
	Sources        []string `json:"sources"`
	SourcesContent []entry  `json:"sourcesContent"`
	Sections       []struct {
		Map document `json:"map"`
	} `json:"sections"`
}

// entry is a source's text, and the offset in the map at which it ends.
type entry struct {
	text []byte
	end  int64
}

// UnmarshalJSONFrom implements [json.UnmarshalerFrom].
func (e *entry) UnmarshalJSONFrom(d *jsontext.Decoder) error {
	quoted, err := d.ReadValue()
	if err == nil && quoted.Kind() == '"' {
		// The only fault left is half a surrogate pair, which is replaced.
		e.text, _ = jsontext.AppendUnquote([]byte{}, quoted)
		e.end = d.InputOffset()
	}
	return err
}

func parse(text []byte) ([]Source, error) {
	var whole document
	if err := json.Unmarshal(text, &whole, jsontext.AllowInvalidUTF8(true)); err != nil {
		return nil, err
	}
	var sources []Source
	line := 1
	counted := int64(0)
	for maps := []document{whole}; len(maps) > 0; maps = maps[1:] {
		m := maps[0]
		for i := range max(len(m.Sources), len(m.SourcesContent)) {
			var s Source
			if i < len(m.Sources) {
				s.Name = strings.TrimPrefix(strings.TrimSuffix(m.SourceRoot, "/")+"/"+m.Sources[i], "/")
			}
			if i < len(m.SourcesContent) {
				end := max(counted, m.SourcesContent[i].end)
				line += bytes.Count(text[counted:end], []byte{'\n'})
				counted = end
				s.Text = m.SourcesContent[i].text
			}
			s.Line = line
			sources = append(sources, s)
		}
		for _, section := range m.Sections {
			maps = append(maps, section.Map)
		}
	}
	return sources, nil
}
