// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/match"
)

const acme = `Acme Source License

Copyright (c) [year] Acme Widgets Ltd. All rights reserved.

Acme Widgets grants <customer> permission to build and run this program on the
machines of one site for 30 days. The customer may not sell the program, nor
show its source to anyone who has not signed the partner agreement. Changes go
back to Acme Widgets, which decides whether they join the next release. The
program comes with no warranty, and the laws of Examplia govern these terms.
`

// tea has none of the common triggers.
const tea = "Whoever runs this brews a pot of tea for the nearest colleague, and washes the cups afterwards.\n"

func writeFolder(t testing.TB, files map[string]string) string {
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func read(t testing.TB, files map[string]string) *Set {
	t.Helper()
	s, err := Read(writeFolder(t, files))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func listed(id string) string {
	text, _ := match.Text(id)
	return text
}

func found(s *Set, text string) string {
	var ids []string
	for _, m := range s.NewFinder().Find([]byte(text)) {
		ids = append(ids, strings.TrimPrefix(m.License.ID, refPrefix))
	}
	return strings.Join(ids, " ")
}

func TestIDs(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  []string
	}{
		"own": {map[string]string{
			"Acme-1.0": acme, "more/My EULA_2.md": acme, "LicenseRef-tea.txt": tea,
			"a.txt":   "---\nid: LicenseRef-Stated\nname: Stated License\n---\n" + acme,
			"b.txt":   "SPDX-License-" + "Identifier: LicenseRef-Tagged\n\n" + acme,
			"MIT.txt": listed("MIT"), "README.md": "Our texts.", ".git/HEAD": "x", "index.json": "{}",
		}, []string{"Acme-1.0=Acme-1.0", "My-EULA-2=My EULA_2", "Stated=Stated License", "Tagged=Tagged", "tea=tea"}},
		"LicenseDB": {map[string]string{
			"docs/acme.LICENSE":  "---\nkey: acme\nshort_name: Acme\nname: Acme Source License\ncategory: Commercial\nspdx_license_key: LicenseRef-scancode-acme\nis_exception: no\n---\n\n" + acme,
			"docs/tea_1.LICENSE": tea, "docs/tea_1.yml": "key: tea_1\nshort_name: Tea\n",
			"docs/newer.LICENSE": "---\nkey: newer\nspdx_license_key: Not-Listed-Yet\n---\n" + acme,
			"docs/mit.LICENSE":   "---\nkey: mit\nspdx_license_key: MIT\n---\nSee elsewhere.",
			"docs/old.LICENSE":   "---\nkey: old\nis_deprecated: yes\n---\n" + acme,
			"docs/any.LICENSE":   "---\nkey: any\nspdx_license_key: LicenseRef-scancode-any\n---\n",
			"docs/acme.html":     "<p>" + acme, "docs/logo.png": "\x89PNG\x00\x00\x00", "Makefile": "all:\n",
		}, []string{"scancode-acme=Acme Source License", "scancode-newer=scancode-newer", "scancode-tea-1=Tea"}},
	} {
		var got []string
		s := read(t, c.files)
		for _, e := range s.entries {
			if l, ok := s.Lookup(strings.ToUpper(e.ID)); ok {
				got = append(got, strings.TrimPrefix(l.ID, refPrefix)+"="+l.Name)
				if text := l.Text + "\n"; text != acme && text != tea {
					t.Errorf("%s has the text %q", l.ID, l.Text)
				}
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestErrorsNameTheFileAndTheCause(t *testing.T) {
	for want, files := range map[string]map[string]string{
		": it holds no license text":                 {"index.json": "{}"},
		"a.pdf: it is not plain text":                {"a.pdf": "%PDF-1.4\n" + acme},
		"a.txt: it has too few words":                {"a.txt": "Ours."},
		"a.txt: it is larger than 1 MiB":             {"a.txt": strings.Repeat(acme, 3000)},
		"a.txt: its front matter is not valid":       {"a.txt": "---\nid: [x\n---\n" + acme},
		"a.txt: its front matter has no closing":     {"a.txt": "---\nid: x\n" + acme},
		`a.txt: "My License" cannot be an id`:        {"a.txt": "---\nid: My License\n---\n" + acme},
		"a.txt: LicenseRef-a is already the id of":   {"A.md": acme, "a.txt": tea},
		"Zlib.txt: Zlib is on the SPDX list, and th": {"Zlib.txt": acme},
	} {
		if _, err := Read(writeFolder(t, files)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Read(filepath.Join(t.TempDir(), "gone")); err == nil || !strings.Contains(err.Error(), "gone: ") {
		t.Errorf("a missing folder gives %v", err)
	}
}

func TestFind(t *testing.T) {
	const rider = "\nStaff of Acme Widgets send a postcard to the head office each spring."
	s := read(t, map[string]string{
		"Acme.txt": acme, "Acme-long.txt": acme + "Each partner gets two keys from the portal, and renews them yearly.", "Tea.txt": tea,
		"Copy.txt": "Acme Open License\n\n" + listed("ISC"), "Postcard.txt": listed("MIT") + rider,
		"Fragment.txt": "The origin of this software must not be misrepresented; you must not claim that you wrote the original software.",
		"CJK.txt":      "本软件仅供示例公司内部使用，不得转让给任何第三方。",
	})
	change := func(oldNew ...string) string { return strings.NewReplacer(oldNew...).Replace(acme) }
	for name, c := range map[string]struct{ text, want string }{
		"as it is":            {acme, "Acme"},
		"in a comment":        {"int a;\n/*\n * " + strings.ReplaceAll(strings.ToUpper(acme), " the ", "\n * the ") + " */\nint b;\n", "Acme"},
		"in a string":         {fmt.Sprintf("%q", acme), "Acme"},
		"filled in":           {change("[year]", "2019-2024", "<customer>", "Sample Tools of Sampletown"), "Acme"},
		"without its title":   {strings.SplitN(acme, "\n\n", 3)[2], "Acme"},
		"with another word":   {change("decides", "chooses"), "Acme"},
		"twice":               {acme + "\n" + tea + "\n" + acme, "Acme Tea Acme"},
		"its longer twin":     {acme + "Each partner gets two keys from the portal, and renews them yearly.", "Acme-long"},
		"without a negation":  {change("may not sell", "may sell"), ""},
		"with another period": {change("30 days", "90 days"), ""},
		"with another clause": {change("Changes go", "Schools and clubs get it all at half price. Changes go"), ""},
		"cut short":           {acme[:len(acme)*2/3], ""},
		"no trigger":          {"x = 1\n# " + strings.ReplaceAll(tea, ", ", ",\n# "), "Tea"},
		"no spaces":           {"// 本软件仅供示例公司内部使用，\n// 不得转让给任何第三方。\n", "CJK"},
		"a copy of a listed":  {"Acme Open License\n\n" + listed("ISC"), ""},
		"listed, and a rider": {listed("MIT") + rider, "Postcard"},
		"listed, no rider":    {listed("MIT"), ""},
		"part of a listed":    {listed("Zlib"), ""},
	} {
		if got := found(s, c.text); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

// Each text is found among many that share its phrases, however it is wrapped.
func TestTwinsAreToldApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sentences := strings.SplitAfter(strings.Join(strings.Fields(listed("Apache-2.0")+listed("MPL-2.0")), " "), ". ")
	sentences = slices.DeleteFunc(sentences, func(s string) bool { return len(s) < 80 || len(s) > 400 })
	files := map[string]string{}
	for i := range 100 {
		var text string
		for _, k := range random.Perm(len(sentences))[:4] {
			text += sentences[k]
		}
		files[fmt.Sprint("twin", i)] = text
	}
	s := read(t, files)
	for i := range len(files) {
		id, wrapped := fmt.Sprint("twin", i), "int x;\n# "
		for word := range strings.FieldsSeq(files[id]) {
			wrapped += word + []string{" ", " ", " ", "\n# "}[random.IntN(4)]
		}
		if got := found(s, wrapped); got != id {
			t.Errorf("%s is found as %q", id, got)
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add(acme, "/* "+acme+" */")
	f.Add("---\nkey: a\n---\n"+tea, tea+tea)
	f.Fuzz(func(t *testing.T, content, text string) {
		front, body, err := cutFrontMatter(strings.ToValidUTF8(content, ""))
		if err != nil {
			return
		}
		e, err := parseEntry("a.LICENSE", front, body)
		if err != nil {
			return
		}
		s, err := newSet([]*entry{e})
		if err != nil {
			return
		}
		text = strings.ToValidUTF8(text, "")
		end := 0
		for _, m := range s.NewFinder().Find([]byte(text)) {
			if m.Start < end || m.End <= m.Start || m.End > len(text) {
				t.Errorf("a match from %d to %d follows %d", m.Start, m.End, end)
			}
			end = m.End
		}
	})
}
