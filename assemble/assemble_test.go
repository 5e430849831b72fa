// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/tools/testtree"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func written(t testing.TB, doc *spdx.Document) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := emit.Write(&out, doc, emit.Options{}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// TestRandomTrees holds that every tree gives a sound document, the same one each
// time, and the same code whatever packages are found in it.
func TestRandomTrees(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	folders := []string{"", "", "src/", "vendor/x/", "node_modules/a/", "node_modules/a/node_modules/b/", "LICENSES/", "third_party/y z/", "docs/"}
	names := []string{"LICENSE", "COPYING.md", "README", "NOTICE", "package.json", "REUSE.toml", "a.c", "a.c.license", "LicenseRef-A.txt", "\xff\n", "in.tar",
		"LICENSE-MIT", "COPYRIGHT", "__init__.py"}
	contents := []string{"", textOf(t, "MIT"), tag("MIT OR LicenseRef-A"), tag("LicenseRef-a"), tag("MIT AND"), tag("DocumentRef-d:LicenseRef-A"), holder("2020 Example"),
		textOf(t, "LGPL-3.0-only"), "Licensed under the GPL, see README.", "Under a BSD-style license that is in the file COPYING.", "Ours alone, and not yours.",
		"Licensed under either LICENSE-MIT or COPYING.md, at your option.",
		"For the terms of use, see the file LICENSE.", npm("a", "1.0.0", `, "license": "mine", "dependencies": {"a": "1.0.0"}`),
		"version = 1\n[[annotations]]\npath = '**'\nSPDX-License-" + "Identifier = 'odd one'", tarOf(t, files{"LICENSE": tag("ISC")}), "-> ../LICENSE"}
	for range 200 {
		chosen := files{}
		for range 1 + random.IntN(14) {
			chosen[folders[random.IntN(len(folders))]+names[random.IntN(len(names))]] = contents[random.IntN(len(contents))]
		}
		tree := scanArchive(t, chosen, nil)
		o := assemble.Options{Conclude: []assemble.Conclude{"none", "file", "package"}[random.IntN(3)], OmitFiles: random.IntN(6) == 0}
		first, second := assembleTree(t, tree, o), assembleTree(t, tree, o)
		if !bytes.Equal(written(t, first.Document), written(t, second.Document)) || first.warnings != second.warnings {
			t.Errorf("two runs differ")
		}
		o.Flat = true
		equal(t, "code when flat", assembleTree(t, tree, o).Packages[0].VerificationCode, first.Packages[0].VerificationCode)
		if t.Failed() {
			t.Fatalf("with %+v on %q", o, chosen)
		}
	}
}

func TestIdentifiersAreStable(t *testing.T) {
	before := build(t, files{"m.c": "1", "node_modules/a/package.json": npm("a", "1.0.0", "")}, assemble.Options{})
	after := build(t, files{"a.c": "", "m.c": "2", "node_modules/a/package.json": npm("a", "2.0.0", "")}, assemble.Options{})
	equal(t, "file", after.file("m.c").ID, before.file("m.c").ID)
	equal(t, "package", after.pkg("a").ID, before.pkg("a").ID)
}

// TestNamespaceCoversEveryField clears each field of a document in turn.
func TestNamespaceCoversEveryField(t *testing.T) {
	tree, o := fixture(t, "everything", "everything.toml")
	r := assembleTree(t, tree, o)
	whole := assemble.DeriveNamespace(r.Document)
	mentions(t, "namespace", whole, "https://spdx.org/spdxdocs/widget-1.2.3-audit-")
	for _, element := range []any{r.Document, r.Packages[0], r.file("src/widget.c"), &r.Snippets[1]} {
		for field, value := range reflect.ValueOf(element).Elem().Fields() {
			if value.IsZero() || slices.Contains([]string{"Package", "Findings", "LegalTexts", "File", "Manifest", "LicenseEvidence", "Absent"}, field.Name) {
				continue
			}
			old := reflect.ValueOf(value.Interface())
			value.SetZero()
			if assemble.DeriveNamespace(r.Document) == whole {
				t.Errorf("%T.%s does not change the namespace", element, field.Name)
			}
			value.Set(old)
		}
	}
}

func TestLineage(t *testing.T) {
	old := build(t, files{"same": "1", "changed": "2", "gone": "3"}, assemble.Options{})
	previous, err := assemble.ParsePrevious("old.spdx", written(t, old.Document))
	if err != nil {
		t.Fatal(err)
	}
	contents := files{"same": "1", "changed": "4", "new": "5"}
	r := build(t, contents, assemble.Options{PreviousDocument: previous, Amends: true})
	equal(t, "reference", r.ExternalDocumentRefs[0].Namespace, old.Namespace)
	equal(t, "relationships", strings.ReplaceAll(r.relations(), "DocumentRef-previous", "old"), `SPDXRef-DOCUMENT DESCRIBES project
SPDXRef-DOCUMENT AMENDS old:SPDXRef-DOCUMENT
project DESCENDANT_OF old:project
./changed FILE_MODIFIED old:./changed
./new FILE_ADDED project
project FILE_DELETED old:`+old.file("gone").ID)

	_, _, err = assemble.Document(scanFolder(t, contents, nil), assemble.Options{PreviousDocument: previous, Namespace: old.Namespace})
	mentions(t, "the same namespace", fmt.Sprint(err), "--namespace")
	_, err = assemble.ParsePrevious("old.spdx", []byte("no document"))
	mentions(t, "no document", fmt.Sprint(err), "old.spdx")
}

// FuzzConfig applies any config that parses to a small tree.
func FuzzConfig(f *testing.F) {
	for _, seed := range []string{
		"[[file]]\npath = '*.js'\nid = 'x'\nlicense-concluded = 'LicenseRef-x'\n[[extracted-license]]\nid = 'x'\ntext = 't'",
		"[[other-package]]\npath = 'node_modules'\nfiles = 'main.js'\n[[other-package]]\nmatch = 'a*'\nversion = '2'",
		"[[snippet]]\nfile = 'main.js'\nname = 's'\nline-range = [1, 1]\n[[relationship]]\nfrom = 's'\ntype = 'OTHER'\nto = ['a', '.']",
		"[package]\nverification-code-excludes = 'main.js'\n[[annotation]]\nannotator = 'Tool: t'\ncomment = 'c'",
	} {
		f.Add(seed)
	}
	tree := scanFolder(f, vendored, nil)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "text-file") || strings.Contains(text, "external-doc") {
			t.Skip("it would read this machine's files")
		}
		if config, err := assemble.ParseConfig("c.toml", []byte(text)); err == nil {
			if doc, _, err := assemble.Document(tree, assemble.Options{Config: config}); err == nil {
				testtree.CheckSound(t, doc)
			}
		}
	})
}

// BenchmarkDocument reports the cost of a file at two sizes of tree, which is about
// the same if the work is linear. The baseline only computes the verification code.
func BenchmarkDocument(b *testing.B) {
	for _, size := range []int{80_000, 800_000} {
		tree, hasher := &scan.Tree{Kind: scan.Directory, Name: "tree"}, hash.New([]spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.MD5})
		for i := range size {
			name := fmt.Sprintf("drivers/folder%06d/file%07d.c", i/16, i)
			hasher.Reset()
			_, _ = hasher.Write([]byte(name))
			tree.Files = append(tree.Files, &scan.File{Name: name, Checksums: hasher.Sum(), Detected: detect.Result{
				Searched:   true,
				Licenses:   []spdx.Finding{finding(spdx.MethodTag, []string{"GPL-2.0-only", "MIT", "GPL-2.0-only OR MIT"}[i%3])},
				Copyrights: []detect.Copyright{{Text: fmt.Sprint("Copyright Example ", i/4)}},
			}})
		}
		run := func(name string, work func()) {
			b.Run(fmt.Sprint(name, "/", size), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					work()
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/file")
			})
		}
		run("baseline", func() {
			hash.VerificationCode(func(yield func(spdx.Checksums) bool) {
				for _, f := range tree.Files {
					yield(f.Checksums)
				}
			})
		})
		run("document", func() {
			if _, _, err := assemble.Document(tree, assemble.Options{}); err != nil {
				b.Fatal(err)
			}
		})
	}
}
