// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"encoding/json"
	"encoding/xml"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

// entry is what a parser that is not ours finds of a file.
type entry struct {
	Name      string `xml:"fileName" json:"name"`
	Copyright string `xml:"copyrightText" json:"software_copyrightText"`
	Type      string `json:"type"`
}

func entries(t *testing.T, text string, o emit.Options) []entry {
	var doc struct {
		Files []entry `xml:"SpdxDocument>describesPackage>Package>hasFile>File" json:"@graph"`
	}
	var err error
	switch {
	case o.Format == emit.CycloneDX:
		for _, c := range *readBOM(t, text).Components {
			doc.Files = append(doc.Files, entry{Name: c.Name, Copyright: c.Copyright})
		}
	case o.Version == spdx.V30:
		err = json.Unmarshal([]byte(text), &doc)
		doc.Files = slices.DeleteFunc(doc.Files, func(e entry) bool { return e.Type != "software_File" })
	case o.Format == emit.RDF:
		err = xml.Unmarshal([]byte(text), &doc)
	default:
		for _, f := range readBack(t, text, o.Format).Files {
			doc.Files = append(doc.Files, entry{Name: f.FileName, Copyright: f.FileCopyrightText})
		}
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", pairName(o), err, text)
	}
	return doc.Files
}

// FuzzWrite puts any name on a file and any text in every field that a scan
// fills. Each format must give back both files, their names and the text.
func FuzzWrite(f *testing.F) {
	for _, seed := range []string{
		"", " padded ", "a\nFileName: ./forged\nSPDXID: SPDXRef-forged", "</text>\nFileName: ./forged", "<text>", "<te<text>xt></</text>text>",
		"caf\xe9", "\x00\x1b[2J\x7f\u0085\u009b\f", "a\r\nb\rc", "\u2028\ufffe\uffff\ufeff", "]]><!-- &amp; <a b='c'>", `"\u0041\`,
		"- {a: [*b, &c, !d]} # e", "null", "0x1f", "2026-01-01T00:00:00Z", "Person: Pat", "FileName", "NOASSERTION", "%41", "tab\t", "nbsp\u00a0", "😀",
	} {
		f.Add(seed, seed)
	}
	f.Fuzz(func(t *testing.T, rawName, text string) {
		if len(rawName) > 4096 {
			t.Skip("tools-golang reads no line of more than 64 KiB")
		}
		name, _ := filename.Encode(rawName)
		texts := []string{text}
		doc := plainDocument(&spdx.File{
			Name: name, ID: "SPDXRef-File-1", Checksums: digests("1"), CopyrightText: text, LicenseComments: text,
			Comment: text, Notice: text, Contributors: texts, AttributionTexts: texts,
		}, &spdx.File{Name: "./last", ID: "SPDXRef-File-2", Checksums: digests("2")})
		p := doc.Packages[0]
		p.Name, p.Version, p.FileName, p.Summary, p.CopyrightText, p.VerificationExcludes = text+"p", text, text, text, text, []string{name}
		p.Supplier = spdx.Agent{Kind: spdx.Person, Name: name, Email: text[:min(len(text), 100)]}
		p.ExternalRefs = []spdx.ExternalRef{{Category: "OTHER", Type: "catalog", Locator: "x", Comment: text}}
		doc.Name = text + "d"
		doc.Snippets = []spdx.Snippet{{ID: "SPDXRef-Snippet-1", File: doc.Files[0], Bytes: spdx.Range{Start: 1, End: 2}, Name: text, Comment: text}}
		doc.ExtractedLicenses = []spdx.ExtractedLicense{{ID: "LicenseRef-1", Text: text, Name: text, Comment: text}}

		for _, o := range slices.Concat(everyPair[:2], everyPair[6:], []emit.Options{cycloneDX}) {
			out := write(t, doc, o)
			isControl := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
			if !utf8.ValidString(out) || strings.ContainsFunc(out, isControl) {
				t.Fatalf("%s is not printable: %q", pairName(o), out)
			}
			got := entries(t, out, o)
			if len(got) != 2 || got[0].Name != name || got[1].Name != "./last" {
				t.Fatalf("%s: wrote %q, read %q", pairName(o), name, got)
			}
			want := display.Text(text)
			changes := o.Format == emit.TagValue && (strings.Contains(want, "text>") || len(want) > 60_000)
			isLeftOut := want == "" || want == spdx.NoAssertion || want == spdx.None && o.Format == emit.CycloneDX
			if !isLeftOut && !changes && got[0].Copyright != want {
				t.Fatalf("%s: wrote %q, read %q", pairName(o), want, got[0].Copyright)
			}
		}
	})
}

func TestTagValueBreaksOnlyOverlongLines(t *testing.T) {
	short, long := strings.Repeat("a line\n", 20_000), "x"+strings.Repeat("é", 70_000)
	file := &spdx.File{Name: "./a", ID: "SPDXRef-a", Checksums: digests("a"), Comment: short, Notice: long, Contributors: []string{long}}
	got := readBack(t, write(t, plainDocument(file), emit.Options{}), emit.TagValue).Files[0]
	if got.FileComment != short {
		t.Error("a long text of short lines changed")
	}
	if strings.ReplaceAll(got.FileNotice, "\n", "") != long || !utf8.ValidString(got.FileNotice) {
		t.Error("a long line lost characters")
	}
	if name := got.FileContributors[0]; len(name) != 59_999 || !strings.HasPrefix(long, name) {
		t.Errorf("a long name has %d bytes", len(name))
	}
}

func TestTagValueDisarmsSyntax(t *testing.T) {
	file := &spdx.File{
		Name: "./a", ID: "SPDXRef-a", Checksums: digests("a"), Comment: "<text>a</text> <b>",
		Contributors: []string{"Person: Pat", "Creator", "2026-01-01T00:00:00Z", "Team: Widgets", "two\nlines"},
	}
	got := write(t, plainDocument(file), emit.Options{})
	want := `FileComment: <text>&lt;text&gt;a&lt;/text&gt; <b></text>
FileContributor: "Person: Pat"
FileContributor: "Creator"
FileContributor: "2026-01-01T00:00:00Z"
FileContributor: Team: Widgets
FileContributor: two lines
`
	if !strings.Contains(got, want) {
		t.Errorf("got\n%s\nwant in it\n%s", got, want)
	}
}
