// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lineartoml

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/pelletier/go-toml/v2"
)

// withoutLiterals leaves what both decoders give the same types.
func withoutLiterals(v any) any {
	switch v := v.(type) {
	case map[string]any:
		table := map[string]any{}
		for key, value := range v {
			table[key] = withoutLiterals(value)
		}
		return table
	case []any:
		items := []any{}
		for _, item := range v {
			items = append(items, withoutLiterals(item))
		}
		return items
	case string, bool:
		return v
	}
	return nil
}

// FuzzDecode holds Decode to toml.Unmarshal on all that the latter accepts.
func FuzzDecode(f *testing.F) {
	f.Add([]byte("a.'b c' = \"\\u00e9\"\nn = 1\n[t.u]\nv = [true, {w.x = 1979-05-27}, []]\n[t]\ny = '''\nz'''\n"))
	f.Add([]byte("[[p]]\nname = 'a'\n[p.d]\nk = false\n[[p.files]]\n[[p]]\nname = 'b' # c\n"))
	f.Add([]byte("a = [\n"))
	f.Fuzz(func(t *testing.T, text []byte) {
		got, err := Decode(text)
		if err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("the error has no line: %v", err)
		}
		var want map[string]any
		if toml.Unmarshal(text, &want) != nil {
			return
		}
		if diff := cmp.Diff(withoutLiterals(want), withoutLiterals(got)); err != nil || diff != "" {
			t.Errorf("%v; -want +got:\n%s", err, diff)
		}
	})
}

func TestErrorsNameTheLine(t *testing.T) {
	for _, text := range []string{"a = 1\na = 2", "a = 1\n[a.b]", "a = 1\n[[a]]", "\nb = {c = 1, c = 2}", "\nb = \"open", "\n= 1\n\n", "\nb = ["} {
		if _, err := Decode([]byte(text)); err == nil || !strings.HasPrefix(err.Error(), "line 2: ") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}
