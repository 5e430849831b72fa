// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// Each file in testdata has the expected inventory on top and a tree below.
// A name "a -> b" is a symbolic link, a file named *.gz is compressed, and a
// file named "archive" or "folder" gives the tree's kind and holds its name.
func cases(tb testing.TB) map[string]*txtar.Archive {
	names, _ := filepath.Glob("testdata/*.txtar")
	all := map[string]*txtar.Archive{}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		all[name] = archive
	}
	if len(all) == 0 {
		tb.Fatal("testdata holds no case")
	}
	return all
}

// treeOf does what a scan would: it keeps only the content that Wants asks for.
func treeOf(files []txtar.File) *scan.Tree {
	tree := &scan.Tree{Kind: scan.Directory}
	for _, f := range files {
		if link, target, ok := strings.Cut(f.Name, " -> "); ok {
			tree.Omitted = append(tree.Omitted, scan.Omission{Name: link, Reason: scan.Symlink, Detail: target})
			continue
		}
		if kind, ok := map[string]scan.Kind{"archive": scan.Archive, "folder": scan.Directory}[f.Name]; ok {
			tree.Kind, tree.Name = kind, strings.TrimSpace(string(f.Data))
			continue
		}
		if strings.HasSuffix(f.Name, ".gz") {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = w.Write(f.Data)
			_ = w.Close()
			f.Data = packed.Bytes()
		}
		file := &scan.File{Name: f.Name, Size: int64(len(f.Data))}
		if Wants(f.Name) {
			file.Content = f.Data
		}
		tree.Files = append(tree.Files, file)
	}
	slices.SortFunc(tree.Files, func(a, b *scan.File) int { return strings.Compare(a.Name, b.Name) })
	return tree
}

func describe(inventory *Inventory) string {
	var b strings.Builder
	title := func(c *Component) string {
		if c == inventory.Root {
			return strings.TrimSpace("root: " + c.Name + " " + c.Version)
		}
		return strings.TrimSpace(c.Name + " " + c.Version)
	}
	how := map[bool]string{true: ", indirectly"}
	field := func(key string, values ...string) {
		if value := strings.Join(values, ", "); value != "" {
			fmt.Fprintf(&b, "  %s: %s\n", key, strings.ReplaceAll(value, "\n", `\n`))
		}
	}
	for _, c := range append([]*Component{inventory.Root}, inventory.Components...) {
		fmt.Fprintln(&b, title(c))
		field("purl", c.PURL)
		field("license", c.License)
		field("license from", c.LicenseSource)
		field("license text", c.LicenseText)
		field("license guess", c.LicenseGuess)
		for _, l := range c.ExtractedLicenses {
			field("extracted", l.Name, l.Text)
		}
		field("license files", c.LicenseFiles...)
		field("supplier", c.Supplier.String())
		field("originator", c.Originator.String())
		field("home", c.HomePage)
		field("download", c.DownloadLocation)
		field("summary", c.Summary)
		for algorithm, digest := range c.Checksums.All() {
			field("checksum", algorithm.String(), fmt.Sprintf("%.4x", digest))
		}
		field("comment", c.Comment)
		if c.FirstParty {
			field("is", "first party")
		}
		if c.Development {
			field("is", "for development")
		}
		field("dir", c.Dir)
		field("files", c.Files...)
		field("linked into", c.LinkedInto...)
		if c.Parent != nil && c.Parent != inventory.Root {
			field("parent", title(c.Parent))
		}
		for _, d := range c.DependsOn {
			field("needs"+how[c.Indirect[d]], title(d))
		}
		for _, d := range c.DevDependsOn {
			field("needs in development"+how[c.Indirect[d]], title(d))
		}
	}
	for _, warning := range inventory.Warnings {
		fmt.Fprintln(&b, "warning:", warning)
	}
	for _, name := range slices.Sorted(maps.Keys(inventory.Unread)) {
		fmt.Fprintln(&b, "unread:", name)
	}
	// A LicenseRef's id is another package's concern.
	return pattern(`LicenseRef-[\w.-]+`)().ReplaceAllString(b.String(), "LicenseRef-…")
}

func TestRead(t *testing.T) {
	for name, c := range cases(t) {
		t.Run(filepath.Base(name), func(t *testing.T) {
			tree := treeOf(c.Files)
			inventory := Read(tree, Options{})
			checkInventory(t, tree, inventory)
			// -update must not turn a broken sample into a test of the warning.
			if got := describe(inventory); strings.HasPrefix(filepath.Base(name), "lock-") && strings.Contains(got, "\nunread: ") {
				t.Fatalf("the sample is not read:\n%s", got)
			}
			if *update {
				c.Comment = []byte(describe(inventory))
				if err := os.WriteFile(name, txtar.Format(c), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(c.Comment), describe(inventory)); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}

func TestFlatKeepsOnlyTheRoot(t *testing.T) {
	for name, c := range cases(t) {
		want := *Read(treeOf(c.Files), Options{}).Root
		want.DependsOn, want.DevDependsOn, want.Indirect, want.Completeness = nil, nil, nil, ""
		flat := Read(treeOf(c.Files), Options{Flat: true})
		if diff := cmp.Diff(&want, flat.Root, cmpopts.EquateComparable(spdx.Checksums{})); diff != "" || flat.Components != nil {
			t.Errorf("%s: %d components, and the root -want +got:\n%s", name, len(flat.Components), diff)
		}
	}
}

func TestManifestsAsWindowsSavesThem(t *testing.T) {
	encodings := map[string]func(string) []byte{
		"CRLF": func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", "\r\n")) },
		"BOM":  func(s string) []byte { return []byte("\ufeff" + s) },
		"UTF-16": func(s string) (data []byte) {
			for _, unit := range utf16.Encode([]rune("\ufeff" + strings.ReplaceAll(s, "\n", "\r\n"))) {
				data = append(data, byte(unit), byte(unit>>8))
			}
			return data
		},
	}
	for name, c := range cases(t) {
		for encoding, encode := range encodings {
			tree := treeOf(c.Files)
			for _, f := range tree.Files {
				// No person writes these, and their bytes are not text.
				if f.Content != nil && !matchAny([]string{"*.gz", "*.list", "*.md5sums"}, f.Name) {
					f.Content = encode(string(f.Content))
				}
			}
			if diff := cmp.Diff(string(c.Comment), describe(Read(tree, Options{}))); diff != "" {
				t.Errorf("%s in %s: -want +got:\n%s", name, encoding, diff)
			}
		}
	}
}

func TestInnerArchiveHasNoDependencies(t *testing.T) {
	wheel := treeOf(cases(t)[filepath.Join("testdata", "wheel.txtar")].Files)
	inventory := Read(&scan.Tree{Kind: scan.Directory, Files: []*scan.File{{Name: "pad.whl", Nested: wheel}}}, Options{}).Nested[wheel]
	if inventory.Root.Name != "pad" || inventory.Components != nil {
		t.Errorf("got %s", describe(inventory))
	}
}

func TestPOMInItsDeclaredEncoding(t *testing.T) {
	pom := "<?xml version='1.0' encoding='GBK'?><project><artifactId>\xca\xbe\xc0\xfd</artifactId></project>"
	if got := Read(treeOf([]txtar.File{{Name: "pom.xml", Data: []byte(pom)}}), Options{}).Root.Name; got != "示例" {
		t.Errorf("the name is %q", got)
	}
}

func TestOversizedManifest(t *testing.T) {
	for name, needed := range map[string]bool{"node_modules/big/package.json": true, "examples/big/package.json": false} {
		tree := &scan.Tree{Kind: scan.Directory, Files: []*scan.File{{Name: name, Size: 101}}}
		err := Read(tree, Options{ParseBytes: 100}).Err
		if _, refused := errors.AsType[*limit.Error](err); refused != needed || refused && !strings.HasPrefix(err.Error(), name) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestGoExecutables(t *testing.T) {
	text := &debug.Module{Path: "example.com/Text", Version: "v2.0.0+incompatible"}
	tree := &scan.Tree{Kind: scan.Image, Files: []*scan.File{
		{Name: "bin/a", GoBuild: &debug.BuildInfo{
			GoVersion: "go1.22.1 X:nocoverageredesign",
			Main:      debug.Module{Path: "example.com/a", Version: "(devel)"},
			Deps: []*debug.Module{
				text,
				{Path: "example.com/old", Version: "v1.0.0", Replace: &debug.Module{Path: "example.com/fork", Version: "v1.0.1"}},
				{Path: "example.com/local", Version: "v1.0.0", Replace: &debug.Module{Path: "../local", Version: "(devel)"}},
			},
		}},
		{Name: "bin/b", GoBuild: &debug.BuildInfo{GoVersion: "go1.22.1", Deps: []*debug.Module{text, text}}},
	}}
	want := `root:
stdlib go1.22.1
  purl: pkg:golang/stdlib@1.22.1
  license: BSD-3-Clause
  linked into: bin/a, bin/b
example.com/a
  purl: pkg:golang/example.com/a
  linked into: bin/a
example.com/Text v2.0.0+incompatible
  purl: pkg:golang/example.com/Text@v2.0.0%2Bincompatible
  linked into: bin/a, bin/b
example.com/fork v1.0.1
  purl: pkg:golang/example.com/fork@v1.0.1
  linked into: bin/a
example.com/local
  linked into: bin/a
`
	if diff := cmp.Diff(want, describe(Read(tree, Options{}))); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestIsLicenseFile(t *testing.T) {
	for want, names := range map[bool]string{
		true: `LICENSE a/b/license.md LICENCE.txt COPYING COPYING.LESSER COPYING3.LIB COPYRIGHT UNLICENSE LICENSE-MIT LICENSE.APACHE2
			MIT-LICENSE.txt LICENSE_1_0.txt LICENSE-2.0 License.rst LICENSE.html MIT.LICENSE LICENSE.BSD LICENSE.PHP LICENSE.Go
			gpl-3.0.txt GPLv3 lgpl.txt Apache-2.0.md MIT.txt BSD-3-Clause CC0-1.0`,
		false: `README license.go licenses.json license_test.py logo.png.license copy.txt licensed.txt .license LICENSE/a.txt
			license-header.txt THIRD-PARTY-LICENSES LICENSE-3rdparty.txt check-license.sh copyright.el apache.txt apache2 gpl.c bsd mit.md`,
	} {
		for name := range strings.FieldsSeq(names) {
			if IsLicenseFile(name) != want {
				t.Errorf("IsLicenseFile(%q) = %v", name, !want)
			}
		}
	}
}

func TestWantsLittle(t *testing.T) {
	for name := range strings.FieldsSeq(`main.c status METADATA RECORD a/b/modules.txt node_modules/b/yarn.lock x.list copyright mypackage.json`) {
		if Wants(name) {
			t.Errorf("Wants(%q)", name)
		}
	}
}
