// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/document/standard"
	"github.com/spdxgen/spdxgen/spdx"
)

type files map[string]string

const (
	author = "Organization: Example (sbom@example.org)"
	elf    = "\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x02\x00>\x00\x01\x00\x00\x00"
)

// input makes a folder, or a zip archive if the name has a suffix.
func input(t *testing.T, name string, contents files) string {
	t.Helper()
	tree := fstest.MapFS{}
	for name, text := range contents {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	path := filepath.Join(t.TempDir(), name)
	if filepath.Ext(name) == "" {
		must(t, os.CopyFS(path, tree))
		return path
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	must(t, archive.AddFS(tree))
	must(t, archive.Close())
	must(t, os.WriteFile(path, packed.Bytes(), 0o600))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func generate(t *testing.T, path, config string, names ...spdx.Standard) (*spdxgen.Result, error) {
	t.Helper()
	parsed, err := assemble.ParseConfig("c.toml", []byte(config))
	must(t, err)
	return spdxgen.Generate(t.Context(), path, spdxgen.Options{Assemble: assemble.Options{Require: names, Config: parsed}})
}

func find(t *testing.T, doc *spdx.Document, name string) *spdx.Package {
	t.Helper()
	at := slices.IndexFunc(doc.Packages, func(p *spdx.Package) bool { return p.Name == name })
	if at < 0 {
		t.Fatalf("there is no package %s", name)
	}
	return doc.Packages[at]
}

// mentions checks for each part, or after "!", that it is not there.
func mentions(t *testing.T, got any, parts ...string) {
	t.Helper()
	text := fmt.Sprint(got)
	for _, part := range parts {
		if part, lacks := strings.CutPrefix(part, "!"); strings.Contains(text, part) == lacks {
			t.Errorf("has %q: %v, in\n%s", part, lacks, text)
		}
	}
}

var wheel = files{
	"gear-1.0.dist-info/WHEEL": "Wheel-Version: 1.0\n",
	"gear/__init__.py":         "# Copyright 2026 Example Gears\n",
	"gear-1.0.dist-info/METADATA": "Metadata-Version: 2.4\nName: gear\nVersion: 1.0\nLicense-Expression: MIT\n" +
		"Requires-Dist: idna>=2.5\n",
}

func TestWheelNeedsThreeFlags(t *testing.T) {
	path := input(t, "gear-1.0-py3-none-any.whl", wheel)
	_, err := generate(t, path, "", spdx.CISA, spdx.BSI)
	mentions(t, err, "--creator", "--supplier", "--originator", "!--package-version", "!--config")

	result, err := generate(t, path, fmt.Sprintf("creator = %q\nsupplier = %[1]q\noriginator = %[1]q", author), spdx.CISA, spdx.BSI)
	must(t, err)
	root := result.Document.Packages[0]
	idna := find(t, result.Document, "idna")
	mentions(t, []any{idna.Version, idna.Originator.URL, idna.ExternalRefs, idna.Unknown},
		"[2.5 https://pypi.org/project/idna ", "pkg:pypi/idna", standard.License)
	if want := (spdx.FileProperties{Archive: true, Structured: true}); root.FileProperties == nil || *root.FileProperties != want {
		t.Errorf("the wheel's properties are %+v", root.FileProperties)
	}
	for _, a := range []spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.SHA512, spdx.MD5} {
		if root.Checksums.Raw(a) == "" || root.Files[0].Checksums.Raw(a) == "" {
			t.Errorf("there is no %s", a)
		}
	}

	// CISA alone has no place for a requirement.
	result, err = generate(t, path, fmt.Sprintf("creator = %q\nsupplier = %[1]q\noriginator = %[1]q", author), spdx.CISA)
	must(t, err)
	root = result.Document.Packages[0]
	if len(result.Document.Packages) != 1 || root.Completeness != spdx.Incomplete {
		t.Errorf("%d packages, and the root's list is %q", len(result.Document.Packages), root.Completeness)
	}
	mentions(t, root.Comment, "pkg:pypi/idna")
	mentions(t, result.Warnings, "idna")

	// Only a version for that very package makes a component of a requirement.
	for match, packages := range map[string]int{"*": 1, "idna": 2} {
		result, err = generate(t, path, fmt.Sprintf("creator = %q\n[package]\nsupplier = %[1]q\noriginator = %[1]q\n[[other-package]]\n"+
			"match = %q\nversion = '3.7'\nsupplier = %[1]q\noriginator = %[1]q\nlicense-concluded = 'MIT'\ncopyright-text = 'NONE'", author, match), spdx.CISA)
		must(t, err)
		if got := len(result.Document.Packages); got != packages {
			t.Errorf("match %s: %d packages", match, got)
		}
	}

	// Without a standard, nothing is folded or derived.
	result, err = generate(t, path, "")
	must(t, err)
	if doc := result.Document; len(doc.Packages) != 2 || doc.Standards != nil || doc.Packages[0].FileProperties != nil {
		t.Errorf("a plain scan has %d packages and the standards %q", len(doc.Packages), doc.Standards)
	}
}

func module(name, fields string) (path, manifest string) {
	return "node_modules/" + name + "/package.json", fmt.Sprintf(`{"name": %q, "version": "1.0.0"%s}`, name, fields)
}

// project has a package for each way in which a producer can be known, or not.
func project() files {
	all := files{"package.json": `{"name": "shop", "version": "2.0.0", "license": "MIT", "author": "Example Inc. <a@example.org>"}`,
		"index.js": "// Copyright 2026 Example Inc.\n"}
	for name, fields := range map[string]string{
		"mailed": `, "license": "MIT", "author": "Example Mailed <m@example.org>"`,
		"paged":  `, "license": "MIT", "author": "Example Paged", "homepage": "https://paged.example.org/"`,
		"site":   `, "license": "MIT", "homepage": "https://site.example.org/"`,
		"named":  `, "license": "MIT", "author": "Example Named"`,
		"bare":   ``,
	} {
		path, manifest := module(name, fields)
		all[path] = manifest
	}
	return all
}

// The config in the error is valid as it stands, is all that is missing, and
// changes nothing that was known.
func TestPastingTheErrorIsEnough(t *testing.T) {
	large := project()
	for i := range 50 {
		path, manifest := module(fmt.Sprint("@scope/extra", i), "")
		large[path] = manifest
	}
	for _, contents := range []files{project(), large} {
		path := input(t, "shop", contents)
		for _, names := range [][]spdx.Standard{{spdx.NTIA}, {spdx.CISA}, {spdx.BSI}, {spdx.BSI, spdx.CISA, spdx.NTIA}} {
			_, err := generate(t, path, "", names...)
			_, config, found := strings.Cut(fmt.Sprint(err), "fill in the capitals:")
			if !found || strings.Count(config, "\n") > 40 {
				t.Fatalf("%s: %v", names, err)
			}
			config = strings.NewReplacer("EXPRESSION", "ISC", "NAME", "Filled", "EMAIL", "p@example.org", "VERSION", "1", "YEAR HOLDER", "2026 Filled").Replace(config)
			result, err := generate(t, path, fmt.Sprintf("creator = %q\n%s", author, config), names...)
			must(t, err)
			mailed := find(t, result.Document, "mailed")
			mentions(t, []any{mailed.Supplier, mailed.Originator, mailed.LicenseConcluded, mailed.CopyrightText, result.Warnings},
				"!Filled", "!ISC", "!c.toml")
		}
	}
}

func TestErrorIsGroupedByField(t *testing.T) {
	path := input(t, "shop", project())
	_, err := generate(t, path, "", spdx.CISA)
	mentions(t, err, "# Producer: 2 packages\n[[other-package]]\nmatch = [\"bare@1.0.0\", \"site@1.0.0\"]\noriginator = ",
		"# Supplier: 2 packages\n[[other-package]]\nmatch = \"pkg:npm/*\"", "# License: 1 package", "!Copyright", "NOASSERTION")
	_, err = generate(t, path, "", spdx.BSI)
	mentions(t, err, `match = ["bare@1.0.0", "named@1.0.0"]`, "!upplier", "!NOASSERTION")
}

const admitsAll = "creator = '" + author + "'" + `
[package]
license-concluded = "MIT"
[[other-package]]
match = "*"
supplier = "NOASSERTION"
originator = "NOASSERTION"
license-concluded = "NOASSERTION"
version = "NOASSERTION"
`

func TestUnknownIsSaid(t *testing.T) {
	contents := project()
	contents["third_party/blob/LICENSE"], contents["third_party/blob/a.c"] = "SPDX-License-"+"Identifier: Zlib", "// Copyright 2020 Example Blob\n"
	path := input(t, "shop", contents)
	result, err := generate(t, path, admitsAll, spdx.CISA)
	must(t, err)
	for name, want := range map[string][]string{
		"mailed": {standard.Hash},
		"bare":   {standard.Producer, standard.License, standard.Hash},
	} {
		if got := find(t, result.Document, name).Unknown; !slices.Equal(got, want) {
			t.Errorf("%s: unknown are %q, want %q", name, got, want)
		}
	}
	blob := find(t, result.Document, "blob")
	mentions(t, []any{blob.Version, blob.Unknown, blob.ExternalRefs}, "[unknown ", standard.Version, "pkg:generic/blob }")

	// BSI and NTIA know no excuse.
	_, err = generate(t, path, admitsAll, spdx.CISA, spdx.BSI)
	mentions(t, err, "# Creator", "# License", "# Version", "!# Supplier")
	_, err = generate(t, path, admitsAll, spdx.CISA, spdx.NTIA)
	mentions(t, err, "# Supplier")
}

func TestCreators(t *testing.T) {
	result, err := generate(t, input(t, "shop", project()), "creator = '"+author+"'"+`
[[other-package]]
match = "*"
supplier = "Organization: Reseller (r@example.org)"
originator = "Organization: Default (d@example.org)"
license-concluded = "MIT"
[[other-package]]
match = ["named", "mailed"]
originator = "Person: Given (g@example.org)"
`, spdx.BSI)
	must(t, err)
	for name, want := range map[string]string{
		"shop":   "Organization: Example Inc. (a@example.org)",
		"mailed": "Person: Given (g@example.org)",
		"paged":  "Person: Example Paged https://paged.example.org/",
		"site":   "Organization: https://site.example.org/ https://site.example.org/",
		"bare":   "Organization: Default (d@example.org)",
	} {
		a := find(t, result.Document, name).Originator
		if got := strings.TrimSpace(a.String() + " " + a.URL); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestAuthorIsNoTool(t *testing.T) {
	path := input(t, "gear-1.0-py3-none-any.whl", wheel)
	for creator, refusedBy := range map[string][]spdx.Standard{"Tool: other-1.0": {spdx.CISA, spdx.BSI}, "Person: Example": {spdx.BSI}, author: nil} {
		for _, name := range []spdx.Standard{spdx.CISA, spdx.BSI} {
			_, err := generate(t, path, fmt.Sprintf("creator = %q\nsupplier = %q\noriginator = %[2]q", creator, author), name)
			if (err != nil) != slices.Contains(refusedBy, name) {
				t.Errorf("%s, %s: %v", name, creator, err)
			}
		}
	}
}

func TestPackageThatIsNotInTheTree(t *testing.T) {
	result, err := generate(t, input(t, "shop", files{"package.json": project()["package.json"]}), "creator = '"+author+"'"+`
[[other-package]]
name = "far"
version = "1.0"
originator = "Person: Example Far (f@example.org)"
license-declared = "Zlib"
download-location = "https://example.org/far/far-1.0.tgz?mirror=1"
checksum = "SHA512: `+strings.Repeat("ab", 64)+`"
[[other-package]]
name = "@scope/near"
version = "2.0"
purl = "pkg:npm/%40scope/near@2.0"
home-page = "https://example.org/near"
license-declared = "MIT"
checksum = "SHA512: `+strings.Repeat("cd", 64)+`"`, spdx.BSI)
	must(t, err)
	mentions(t, find(t, result.Document, "@scope/near").FileName, "near-2.0.tgz", "!scope")
	far := find(t, result.Document, "far")
	mentions(t, fmt.Sprintf("%s %s %+v", far.LicenseConcluded, far.FileName, far.FileProperties),
		"Zlib far-1.0.tgz &{Executable:false Archive:true Structured:true}")
}

func TestFileOfAnAbsentPackageIsAskedFor(t *testing.T) {
	path := input(t, "shop", files{"package.json": project()["package.json"]})
	config := "creator = '" + author + "'\n[[other-package]]\nname = 'far'\nversion = '1'\noriginator = '" + author + "'\n"
	_, err := generate(t, path, config, spdx.BSI)
	mentions(t, err, "file-name = \"FILE\"\nchecksum = \"SHA512: ", "license-concluded, file-name (with no checksum).")
	_, err = generate(t, path, config+"file-name = 'far.tgz'", spdx.BSI)
	mentions(t, err, "SHA512")
	result, err := generate(t, path, config+"file-name = 'NOASSERTION'\nlicense-concluded = 'NOASSERTION'", spdx.BSI)
	must(t, err)
	if far := find(t, result.Document, "far"); far.FileName != "" || far.FileProperties != nil {
		t.Errorf("the file is %q, with %+v", far.FileName, far.FileProperties)
	}
}

func TestGenerationContext(t *testing.T) {
	program := elf + strings.Repeat("\x00", 4096)
	system := files{"var/lib/dpkg/status": "", "etc/profile.sh": "true"}
	for _, c := range []struct {
		name     string
		contents files
		want     spdx.SBOMType
	}{
		{"tree", files{"a.c": "int a;"}, spdx.SourceSBOM},
		{"release.zip", files{"a/a.c": "int a;"}, spdx.SourceSBOM},
		{"checkout", files{"a.c": "int a;", "a.out": program, ".git/HEAD": ""}, spdx.SourceSBOM},
		{"tools", files{"package.json": `{"name": "a"}`, "node_modules/b/package.json": `{"name": "b"}`, "node_modules/b/b": program}, spdx.SourceSBOM},
		{"binaries.zip", files{"a/a": program, "a/run.sh": "true"}, spdx.AnalyzedSBOM},
		{"dist", files{"a": program}, spdx.AnalyzedSBOM},
		{"a-1.0-py3-none-any.whl", wheel, spdx.AnalyzedSBOM},
		{"renamed.zip", wheel, spdx.AnalyzedSBOM},
		{"rootfs.zip", system, spdx.AnalyzedSBOM},
		{"rootfs", system, spdx.DeployedSBOM},
		{"venv", files{"pyvenv.cfg": "", "lib/a.py": "pass"}, spdx.DeployedSBOM},
	} {
		result, err := generate(t, input(t, c.name, c.contents), "")
		must(t, err)
		if result.Document.Type != c.want {
			t.Errorf("%s: got %s, want %s", c.name, result.Document.Type, c.want)
		}
	}
}

func TestUnknownNamesAreRefused(t *testing.T) {
	mentions(t, assemble.Options{Require: []spdx.Standard{"iso"}}.Validate(), `--require: "iso"`, "cisa")
	mentions(t, assemble.Options{SBOMType: "late"}.Validate(), `--sbom-type: "late"`, "runtime")
}
