// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	spdxjson "github.com/spdx/tools-golang/json"
	spdxrdf "github.com/spdx/tools-golang/rdf"
	parsed "github.com/spdx/tools-golang/spdx"
	"github.com/spdx/tools-golang/tagvalue"
	spdxyaml "github.com/spdx/tools-golang/yaml"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

// readBack parses a document of SPDX 2 with spdx/tools-golang, and moves the
// files and snippets to the top, wherever the format put them.
func readBack(t testing.TB, text string, f emit.Format) *parsed.Document {
	t.Helper()
	read := tagvalue.Read
	switch f {
	case emit.JSON:
		read = spdxjson.Read
	case emit.YAML:
		read = spdxyaml.Read
	case emit.RDF:
		read = spdxrdf.Read
	}
	doc, err := read(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%s: %v\n%s", f, err, text)
	}
	for _, p := range doc.Packages {
		doc.Files, p.Files = append(doc.Files, p.Files...), nil
	}
	for _, file := range doc.Files {
		for _, s := range file.Snippets {
			doc.Snippets = append(doc.Snippets, *s)
		}
		file.Snippets = nil
	}
	return doc
}

// facts flattens a parsed document to sorted lines, each a path and a value.
func facts(t *testing.T, doc *parsed.Document) []string {
	t.Helper()
	encoded, err := json.Marshal(doc)
	if err != nil {
		t.Fatal(err)
	}
	var tree any
	if err := json.Unmarshal(encoded, &tree); err != nil {
		t.Fatal(err)
	}
	var lines []string
	var walk func(path string, node any)
	walk = func(path string, node any) {
		switch node := node.(type) {
		case []any:
			for _, item := range node {
				walk(path, item)
			}
		case map[string]any:
			for _, key := range []string{"SPDXID", "spdxElementId", "relatedSpdxElement", "algorithm", "referenceType"} {
				if id, has := node[key]; has {
					path += fmt.Sprintf("[%v]", id)
				}
			}
			for key, value := range node {
				if key == "annotations" { // Only tag:value has them at the top.
					walk(key, value)
				} else if key != "reference" { // The tag:value parser leaves it empty.
					walk(path+"."+key, value)
				}
			}
		default:
			// Formats spell enumerations with a hyphen or an underscore.
			lines = append(lines, strings.ReplaceAll(fmt.Sprintf("%s=%v", path, node), "_", "-"))
		}
	}
	walk("", tree)
	slices.Sort(lines)
	return lines
}

func TestFormatsOfAVersionHoldTheSameContent(t *testing.T) {
	doc := fullDocument()
	doc.Annotations = doc.Annotations[:3] // The parser has no place for that of a snippet.
	for _, v := range []spdx.Version{spdx.V22, spdx.V23} {
		read := func(f emit.Format) []string {
			return facts(t, readBack(t, write(t, doc, emit.Options{Version: v, Format: f}), f))
		}
		want := read(emit.JSON)
		if len(want) < 300 {
			t.Fatalf("%s: only %d facts were read", v, len(want))
		}
		for _, f := range []emit.Format{emit.TagValue, emit.YAML} {
			if diff := cmp.Diff(want, read(f)); diff != "" {
				t.Errorf("%s: JSON and %s differ:\n%s", v, f, diff)
			}
		}
	}
}

// The RDF parser of tools-golang knows no newer checksums, no exceptions and no
// download location of NOASSERTION. .ci/validate.sh compares all of RDF.
func TestRDFHoldsTheSameContent(t *testing.T) {
	if testing.Short() {
		t.Skip("the run under the race detector is a short one, and that parser has a race of its own")
	}
	doc := plainDocument(&spdx.File{
		Name: "./a.c", ID: "SPDXRef-File-a", Checksums: digests("a"), LicenseConcluded: "MIT", LicenseInfoInFile: []string{"MIT", "Zlib"},
		CopyrightText: "Copyright 2026 Pat Example", Comment: "comment", Notice: "notice", Contributors: []string{"Sam Sample"},
	})
	doc.Packages[0].DownloadLocation = "https://example.com/widget.tar.gz"
	for _, v := range []spdx.Version{spdx.V22, spdx.V23} {
		read := func(f emit.Format) []string {
			// From RDF the parser lists a described package twice, and makes no CONTAINS.
			got := readBack(t, write(t, doc, emit.Options{Version: v, Format: f}), f)
			got.Relationships[0].Relationship = strings.ToUpper(got.Relationships[0].Relationship)
			all := slices.Compact(facts(t, got))
			return slices.DeleteFunc(all, func(fact string) bool { return strings.Contains(fact, "[SPDXRef-Package-widget][SPDXRef-File-a]") })
		}
		if diff := cmp.Diff(read(emit.JSON), read(emit.RDF)); diff != "" {
			t.Errorf("%s: JSON and RDF differ:\n%s", v, diff)
		}
	}
}

func TestPositionAttachesFilesAndSnippets(t *testing.T) {
	doc := fullDocument()
	doc.Files = append(doc.Files, &spdx.File{Name: "./loose", ID: "SPDXRef-File-loose", Checksums: digests("loose")})
	doc.Files[2].Package = nil // The package's list still has it.
	for _, v := range []spdx.Version{spdx.V21, spdx.V22, spdx.V23} {
		got, err := tagvalue.Read(strings.NewReader(write(t, doc, emit.Options{Version: v})))
		if err != nil {
			t.Fatalf("%s: %v", v, err)
		}
		var places []string
		note := func(owner string, files []*parsed.File) {
			for _, f := range files {
				places = append(places, owner+" has "+f.FileName)
				for id := range f.Snippets {
					places = append(places, f.FileName+" has "+string(id))
				}
			}
		}
		note("nothing", got.Files)
		for _, p := range got.Packages {
			note(p.PackageName, p.Files)
		}
		want := []string{
			"nothing has ./loose", "widget has ./main & co.c", "./main & co.c has Snippet-1", "widget has ./zz/README",
			"gear has ./vendor/gear/gear.h", "./vendor/gear/gear.h has Snippet-2",
		}
		if diff := cmp.Diff(want, places); diff != "" {
			t.Errorf("%s:\n%s", v, diff)
		}
	}
}
