// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

func TestPairs(t *testing.T) {
	for _, v := range []spdx.Version{spdx.V21, spdx.V22, spdx.V23, spdx.V30, "2.0"} {
		for _, f := range []emit.Format{emit.TagValue, emit.JSON, emit.YAML, emit.RDF, "xls"} {
			o := emit.Options{Version: v, Format: f}
			err := o.Validate()
			if exists := slices.Contains(everyPair, o); exists != (err == nil) {
				t.Errorf("%s: %v", pairName(o), err)
			} else if !exists && !strings.Contains(err.Error(), "2.1 as tag-value, rdf; 2.2 as") {
				t.Errorf("%s: the error lists no pairs: %v", pairName(o), err)
			}
		}
	}
	if got := write(t, plainDocument(), emit.Options{}); !strings.HasPrefix(got, "SPDXVersion: SPDX-2.3\n") {
		t.Errorf("the default is %.40q", got)
	}
}

// Each row names what a version's document must have, and after "!", must lack.
// White space is squeezed, and JSON is compact.
func TestSpelling(t *testing.T) {
	const ns = "https://example.com/spdx/widget-1.0#"
	for name, wanted := range map[string][]string{
		"2.1.tag-value": {
			"LicenseConcluded: (LicenseRef-widget AND (MIT OR Apache-2.0))", "LicenseInfoInFile: (GPL-2.0-only WITH Linux-syscall-note)",
			"PackageLicenseDeclared: MIT ", "ArtifactOfProjectName: Sprocket", "FileDependency: ./vendor/gear/gear.h", "Reviewer: Person: Pat",
			"ExternalRef: OTHER purl ", "ExternalRef: OTHER swh ", "ExternalRef: PACKAGE-MANAGER maven-central ",
			"HAS_PREREQUISITE SPDXRef-File-main RelationshipComment: <text>DEPENDS_ON in SPDX 2.2.</text>",
			"!SHA512", "! DEPENDS_ON ", "!AttributionText", "!PATCH_FOR NOASSERTION",
		},
		"2.2.tag-value": {
			"LicenseConcluded: LicenseRef-widget AND (MIT OR Apache-2.0)", "FileChecksum: SHA512: ", "ExternalRef: OTHER advisory ",
			"SPDXRef-File-main GENERATED_FROM SPDXRef-ArtifactOf-1", "SPDXRef-File-main DEPENDS_ON SPDXRef-File-gear", "AnnotationType: REVIEW",
			"!BLAKE", "!SHA3-", "! SPECIFICATION_FOR SPDXRef", "!ArtifactOfProjectName", "!FileDependency", "!Reviewer",
		},
		"2.3.tag-value": {
			"PrimaryPackagePurpose: OPERATING-SYSTEM", "FileChecksum: BLAKE2b-256: ", " (excludes: ./widget.spdx)",
			"PackageSupplier: Organization: Example Widgets (Europe) ()", "FileCopyrightText: NONE", "FileCopyrightText: NOASSERTION",
			"SPDXRef-Package-widget CONTAINS SPDXRef-File-gear", "SPDXRef-Package-gear CONTAINS SPDXRef-File-gear",
			"FilesAnalyzed: false PackageLicenseConcluded: NOASSERTION PackageLicenseDeclared: NOASSERTION",
		},
		"2.2.json": {`"referenceCategory":"PACKAGE_MANAGER"`},
		"2.3.json": {`"referenceCategory":"PACKAGE-MANAGER"`, `"primaryPackagePurpose":"OPERATING_SYSTEM"`},
		"2.1.rdf":  {"<doap:name>Sprocket<", "<spdx:fileDependency ", "<spdx:Review>"},
		"2.3.rdf": {
			`<spdx:ConjunctiveLicenseSet> <spdx:member rdf:resource="` + ns + `LicenseRef-widget"/> <spdx:member> <spdx:DisjunctiveLicenseSet>`,
			`<spdx:WithExceptionOperator> <spdx:member rdf:resource="http://spdx.org/licenses/GPL-2.0-only"/>`,
			`#relationshipType_amendment"`, `#relationshipType_testcaseOf"`, `#relationshipType_dependencyManifestOf"`, `#purpose_operatingSystem"`,
			`#checksumAlgorithm_sha3_256"`, `<spdx:licenseInfoInFile rdf:resource="http://spdx.org/rdf/terms#none"/>`,
			`<rdf:Description rdf:about="https://example.com/spdx/widget-0.9#SPDXRef-File-gone">`, "! AND ",
		},
		"3.0.json": {
			`"rootElement":["` + ns + `SPDXRef-Package-widget"]`, `"software_packageUrl":"pkg:generic/widget@1.0"`,
			`"from":"` + ns + `SPDXRef-File-main","relationshipType":"dependsOn","to":["` + ns + `SPDXRef-File-readme"],"scope":"build"`,
			`"from":"` + ns + `SPDXRef-Package-widget","relationshipType":"hasDeletedFile"`,
			`"externalSpdxId":"https://example.com/spdx/widget-0.9#SPDXRef-File-gone"`, `"to":["expandedlicensing_NoneLicense"]`,
			`"key":"LicenseRef-widget","value":"` + ns + `LicenseRef-widget"`, `"simplelicensing_licenseListVersion":"3.28.0"`,
			"!NOASSERTION", `!"relationshipType":"other","to":["` + ns + `SPDXRef-File-main"],"comment"`,
		},
	} {
		o := everyPair[slices.IndexFunc(everyPair, func(o emit.Options) bool { return pairName(o) == name })]
		o.Compact = true
		got := strings.Join(strings.Fields(write(t, fullDocument(), o)), " ")
		for _, part := range wanted {
			if part, lacks := strings.CutPrefix(part, "!"); strings.Contains(got, part) == lacks {
				t.Errorf("%s has %q: %v", name, part, lacks)
			}
		}
	}
}

func TestParenthesesAndOrLater(t *testing.T) {
	file := &spdx.File{Name: "./a", ID: "SPDXRef-a", Checksums: digests("a"), LicenseConcluded: "(MIT OR Zlib) AND (ISC OR 0BSD)", LicenseInfoInFile: []string{"(MIT OR Zlib)", "MPL-1.1+"}}
	got := write(t, plainDocument(file), emit.Options{Version: spdx.V21}) + write(t, plainDocument(file), emit.Options{Format: emit.RDF})
	for _, want := range []string{": ((MIT OR Zlib) AND (ISC OR 0BSD))\n", ": (MIT OR Zlib)\n", ": MPL-1.1+\n", "<spdx:OrLaterOperator>"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
}

// Every address in a graph is an element of it, or is imported.
func TestGraphIsClosed(t *testing.T) {
	text := write(t, fullDocument(), emit.Options{Version: spdx.V30})
	var doc struct {
		Graph []struct {
			Type, SpdxID string
			Element      []string
			Import       []struct{ ExternalSpdxID string }
		} `json:"@graph"`
	}
	if err := json.Unmarshal([]byte(text), &doc); err != nil {
		t.Fatal(err)
	}
	defined, listed := map[string]bool{}, map[string]bool{}
	for _, node := range doc.Graph[1:] {
		if defined[node.SpdxID] {
			t.Errorf("%s is defined twice", node.SpdxID)
		}
		defined[node.SpdxID] = true
		for _, id := range node.Element {
			listed[id] = true
		}
		if node.Type == "SpdxDocument" {
			listed[node.SpdxID] = true
		}
		for _, external := range node.Import {
			defined[external.ExternalSpdxID], listed[external.ExternalSpdxID] = true, true
		}
	}
	if diff := cmp.Diff(defined, listed); diff != "" {
		t.Errorf("the collections do not list the elements:\n%s", diff)
	}
	for value := range strings.SplitSeq(text, `"`) {
		if strings.HasPrefix(value, "https://example.com/spdx/") && !strings.HasSuffix(value, "#") && !defined[value] {
			t.Errorf("%s is not defined", value)
		}
	}
}

func TestLosses(t *testing.T) {
	scan := plainDocument(&spdx.File{Name: "./a", ID: "SPDXRef-a", Checksums: digests("a")})
	scan.Packages[0].ExternalRefs = []spdx.ExternalRef{{Category: "PACKAGE-MANAGER", Type: "purl", Locator: "pkg:npm/widget"}}
	scan.Relationships = append(scan.Relationships, spdx.Relationship{From: "SPDXRef-a", Type: "DEPENDS_ON", To: scan.Packages[0].ID})
	for _, o := range everyPair {
		if got := emit.Losses(scan, o); got != nil {
			t.Errorf("%s: a plain scan loses %q", pairName(o), got)
		}
		got := emit.Losses(fullDocument(), o)
		if want := map[spdx.Version]int{spdx.V21: 26, spdx.V22: 14}[o.Version]; len(got) != want {
			t.Errorf("%s: %d losses, want %d:\n%s", pairName(o), len(got), want, strings.Join(got, "\n"))
		}
	}
	got := emit.Losses(fullDocument(), emit.Options{Version: spdx.V21})
	for _, want := range []string{
		"SPDX 2.1 has no attribution text: left out (widget and 2 more)",
		"SPDX 2.1 has no BLAKE3 checksum: left out (./main & co.c)",
		"SPDX 2.1 has no relationship type TEST_OF: written as OTHER with a comment (SPDXRef-File-readme)",
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no %q in %q", want, got)
		}
	}
}

func TestWriteLeavesTheDocumentAlone(t *testing.T) {
	doc := fullDocument()
	for _, o := range everyPair {
		if write(t, doc, o) != write(t, fullDocument(), o) || !reflect.DeepEqual(doc, fullDocument()) {
			t.Fatalf("%s changes the document, or its own output", pairName(o))
		}
	}
}

func TestCompactJSONIsTheSameJSON(t *testing.T) {
	for _, v := range []spdx.Version{spdx.V23, spdx.V30} {
		var want bytes.Buffer
		if err := json.Indent(&want, []byte(write(t, fullDocument(), emit.Options{Version: v, Format: emit.JSON, Compact: true})), "", "  "); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want.String(), write(t, fullDocument(), emit.Options{Version: v, Format: emit.JSON})); diff != "" {
			t.Errorf("%s:\n%s", v, diff)
		}
	}
}

func TestIncompleteDocumentIsRefused(t *testing.T) {
	for want, spoil := range map[string]func(*spdx.Document){
		"no namespace":        func(d *spdx.Document) { d.Namespace = "" },
		"no creator":          func(d *spdx.Document) { d.Creators = nil },
		`file "./zz/README"`:  func(d *spdx.Document) { d.Files[2].Checksums = digests("x", spdx.MD5) },
		"SPDXRef-Snippet-2":   func(d *spdx.Document) { d.Snippets[1].File = nil },
		`license "MIT AND OR`: func(d *spdx.Document) { d.Files[0].LicenseConcluded = "MIT AND OR" },
	} {
		doc := fullDocument()
		spoil(doc)
		if err := emit.Write(io.Discard, doc, emit.Options{Format: emit.RDF}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// failingWriter fails one of its calls, and notes the largest.
type failingWriter struct{ calls, failAt, largest int }

var errFull = errors.New("no space left")

func (w *failingWriter) Write(p []byte) (int, error) {
	w.largest = max(w.largest, len(p))
	if w.calls++; w.calls == w.failAt {
		return 0, errFull
	}
	return len(p), nil
}

func TestOutputIsStreamedAndErrorsAreReturned(t *testing.T) {
	doc := largeDocument(3500)
	for _, o := range everyPair {
		whole := &failingWriter{}
		if err := emit.Write(whole, doc, o); err != nil || whole.largest > 256<<10 {
			t.Errorf("%s: %v, and %d bytes in one write", pairName(o), err, whole.largest)
		}
		for _, at := range []int{1, 2, whole.calls} {
			w := &failingWriter{failAt: at}
			if err := emit.Write(w, doc, o); !errors.Is(err, errFull) || w.calls != at {
				t.Errorf("%s: write %d fails: got %v after %d writes", pairName(o), at, err, w.calls)
			}
		}
	}
}

// largeDocument is like that of a kernel's source.
func largeDocument(count int) *spdx.Document {
	files := make([]*spdx.File, count)
	for i := range files {
		name := fmt.Sprintf("./drivers/net/ethernet/vendor%d/device_%d.c", i/30, i)
		files[i] = &spdx.File{
			Name: name, ID: "SPDXRef-File-" + digests(name, spdx.MD5).Hex(spdx.MD5)[:16], Types: spdx.TypeSource | spdx.TypeText,
			Checksums: digests(name), LicenseConcluded: "GPL-2.0-only", LicenseInfoInFile: []string{"GPL-2.0-only"},
			CopyrightText: "Copyright (C) 2012-2020 Example Semiconductor, Inc. <linux@example.com>",
		}
		if i%10 == 0 {
			files[i].LicenseConcluded, files[i].LicenseInfoInFile = "GPL-2.0-only OR MIT", []string{"GPL-2.0-only", "MIT"}
		}
	}
	return plainDocument(files...)
}

// BenchmarkWrite compares the formats on as many files as Linux 6.1 has.
func BenchmarkWrite(b *testing.B) {
	doc := largeDocument(78_597)
	for _, o := range slices.Concat(everyPair[6:], []emit.Options{cycloneDX}) {
		b.Run(pairName(o), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := emit.Write(io.Discard, doc, o); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
