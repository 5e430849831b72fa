// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen_test

import (
	"archive/zip"
	"bytes"
	"crypto/sha1" //nolint:gosec // old lock files have no other checksum
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/mod/sumdb/dirhash"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/internal/tools/testtree"
	"github.com/spdxgen/spdxgen/spdx"
)

type contents = map[string]string

// tagged is a source file under a license. Its tag is in two parts, so that it is not this file's.
func tagged(license string) string { return "// SPDX-License-" + "Identifier: " + license + "\n" }

func writeAll(t *testing.T, files contents) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o750); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func zipOf(t *testing.T, files contents) string {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		member, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(member, files[name])
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func under(prefix string, files contents) contents {
	moved := contents{}
	for name, text := range files {
		moved[prefix+name] = text
	}
	return moved
}

// cachedCase is a project whose dependency "pad" declares MIT, and has one file under Zlib.
type cachedCase struct {
	name, cache     string
	project, cached contents
	// checked is the file in the cache that a checksum covers, if there is one.
	checked string
}

func goCases(t *testing.T) []cachedCase {
	imports := func(name string) string {
		return "package pad\nimport \"example.com/Acme/pad/internal/" + name + "\"\n"
	}
	files := contents{"go.mod": "module example.com/Acme/pad\n", "LICENSE": tagged("MIT"), "package.json": "{ not this module's manifest",
		"pad.go": imports("used"), "pad_test.go": tagged("ISC") + imports("helper"), "more_test.go": imports("used"),
		"internal/used/a.go": tagged("Zlib"), "internal/helper/a.go": tagged("ISC"), "testdata/a.c": tagged("ISC")}
	members := under("example.com/Acme/pad@v1.2.0/", files)
	sum, err := dirhash.Hash1(slices.Collect(maps.Keys(members)), func(name string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader(members[name])), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	project := contents{"go.mod": "module app\nrequire example.com/Acme/pad v1.2.0\n", "go.sum": "example.com/Acme/pad v1.2.0 " + sum + "\n"}
	const folder, archive = "example.com/!acme/pad@v1.2.0/", "cache/download/example.com/!acme/pad/@v/v1.2.0.zip"
	return []cachedCase{
		{"a Go module's folder", "go", project, under(folder, files), folder + "testdata/a.c"},
		{"a Go module's zip", "go", project, contents{archive: zipOf(t, members)}, archive},
	}
}

func cargoCases(t *testing.T) []cachedCase {
	const manifest = "[package]\nname = 'pad'\nversion = '1.2.0'\n"
	project := func(source string) contents {
		return contents{"Cargo.toml": "[package]\nname = 'app'\n[dependencies]\npad = '1'\n",
			"Cargo.lock": "version = 4\n[[package]]\nname = 'pad'\nversion = '1.2.0'\n" + source}
	}
	crate := testtree.Tar(t, under("pad-1.2.0/", contents{"Cargo.toml": manifest + "license = 'MIT'\n", "src/lib.rs": tagged("Zlib")}))
	const archive, checkout = "registry/cache/b-2/pad-1.2.0.crate", "git/checkouts/tools-3/abababa/"
	commit := strings.Repeat("ab", 20)
	return []cachedCase{{
		"a crate beside another registry's", "cargo",
		project(fmt.Sprintf("source = 'registry+https://example.org'\nchecksum = '%x'\n", sha256.Sum256([]byte(crate)))),
		contents{"registry/cache/a-1/pad-1.2.0.crate": "another", archive: crate}, archive,
	}, {
		"a member of a workspace from git", "cargo", project("source = 'git+https://example.org/tools#" + commit + "'\n"),
		under(checkout, contents{
			".cargo-ok": "", ".git/HEAD": "ref: refs/heads/master\n", ".git/refs/heads/master": commit + "\n",
			"Cargo.toml": "[workspace.package]\nlicense = 'MIT'\n", "other/lib.rs": tagged("ISC"),
			"pad/Cargo.toml": manifest + "license.workspace = true\n", "pad/lib.rs": tagged("Zlib"),
			"pad/fuzz/Cargo.toml": "[package]\nname = 'fuzz'\n", "pad/fuzz/main.rs": tagged("ISC"),
		}), checkout + ".git/refs/heads/master",
	}}
}

func npmCases(t *testing.T) []cachedCase {
	tarball := testtree.Tar(t, under("package/", contents{"package.json": `{"name": "pad", "version": "1.2.0", "license": "MIT"}`, "pad.js": tagged("Zlib")}))
	const address = "https://example.org/pad-1.2.0.tgz"
	project := func(integrity string) contents {
		return contents{"package.json": `{"dependencies": {"pad": "1"}}`, "package-lock.json": fmt.Sprintf(
			`{"lockfileVersion": 3, "packages": {"node_modules/pad": {"version": "1.2.0", "resolved": %q, "integrity": %q}}}`, address, integrity)}
	}
	bucket := func(digest []byte) string { return fmt.Sprintf("%x/%x/%x", digest[:1], digest[1:2], digest[2:]) }
	strong := sha512.Sum512([]byte(tarball))
	weak := sha1.Sum([]byte(tarball)) //nolint:gosec // as above
	key := sha256.Sum256([]byte("make-fetch-happen:request-cache:" + address))
	integrity := "sha512-" + base64.StdEncoding.EncodeToString(strong[:])
	content := "_cacache/content-v2/sha512/" + bucket(strong[:])
	cached := contents{content: tarball,
		"_cacache/index-v5/" + bucket(key[:]): fmt.Sprintf("\n0\t{\"key\": \"make-fetch-happen:request-cache:%s\", \"integrity\": %q}", address, integrity)}
	return []cachedCase{
		{"a tarball by its checksum", "npm", project(integrity), cached, content},
		{"a tarball by its address", "npm", project("sha1-" + base64.StdEncoding.EncodeToString(weak[:])), cached, content},
	}
}

func otherCases(t *testing.T) []cachedCase {
	nupkg := zipOf(t, contents{"pad.cs": tagged("Zlib"),
		"Pad.nuspec": `<package><metadata><id>Pad</id><version>1.2.0</version><license type="expression">MIT</license></metadata></package>`})
	sum := sha512.Sum512([]byte(nupkg))
	const archive = "pad/1.2.0/pad.1.2.0.nupkg"
	jar := zipOf(t, contents{"Pad.java": tagged("Zlib")})
	const pom = "<project><parent><groupId>org.example</groupId><artifactId>top</artifactId><version>1</version></parent><artifactId>pad</artifactId><version>1.2.0</version></project>"
	const parent = "<project><groupId>org.example</groupId><artifactId>top</artifactId><version>1</version><licenses><license><name>MIT</name></license></licenses></project>"
	return []cachedCase{{
		"a NuGet package", "nuget", contents{"packages.lock.json": fmt.Sprintf(
			`{"dependencies": {"net8.0": {"Pad": {"type": "Direct", "resolved": "1.2.0", "contentHash": %q}}}}`, base64.StdEncoding.EncodeToString(sum[:]))},
		contents{archive: nupkg}, archive,
	}, {
		"a jar in Maven's repository", "maven", contents{"pom.xml": "<project><artifactId>app</artifactId><dependencies><dependency>" +
			"<groupId>org.example</groupId><artifactId>pad</artifactId><version>1.2.0</version></dependency></dependencies></project>"},
		under("org/example/", contents{"pad/1.2.0/pad-1.2.0.jar": jar, "pad/1.2.0/pad-1.2.0.pom": pom, "top/1/top-1.pom": parent}), "",
	}, {
		"a jar in Gradle's cache", "gradle", contents{"gradle.lockfile": "org.example:pad:1.2.0=runtimeClasspath\nempty=\n"},
		under("caches/modules-2/files-2.1/org.example/", contents{"pad/1.2.0/a1/pad-1.2.0.jar": jar, "pad/1.2.0/b2/pad-1.2.0.pom": pom, "top/1/c3/top-1.pom": parent}), "",
	}}
}

func cachedCases(t *testing.T) []cachedCase {
	return slices.Concat(goCases(t), cargoCases(t), npmCases(t), otherCases(t))
}

// generate returns the document with the case's cache, the dependency, and the document as it is written.
// Each link is a name in the cache and its target.
func (c cachedCase) generate(t *testing.T, links ...[2]string) (doc *spdx.Document, pad *spdx.Package, written string) {
	t.Helper()
	dir := writeAll(t, c.cached)
	for _, link := range links {
		if err := os.Symlink(link[1], filepath.Join(dir, link[0])); err != nil {
			t.Skip(err)
		}
	}
	caches := &assemble.Caches{Dirs: map[string][]string{"gradle": {dir}, "maven": {dir}, c.cache: {dir}}}
	result, err := spdxgen.Generate(t.Context(), writeAll(t, c.project), spdxgen.Options{Assemble: assemble.Options{Caches: caches}})
	if err != nil {
		t.Fatal(err)
	}
	doc = result.Document
	var b strings.Builder
	if err := emit.Write(&b, doc, emit.Options{}); err != nil {
		t.Fatal(err)
	}
	if all := fmt.Sprint(b.String(), result.Warnings, doc.Unread); strings.Contains(all, dir) {
		t.Errorf("an output has the cache's path:\n%s", all)
	}
	if len(doc.Packages) != 2 {
		t.Fatalf("want the project and one dependency, got:\n%s", &b)
	}
	return doc, doc.Packages[1], b.String()
}

func TestCachedCopyIsScannedAndNotListed(t *testing.T) {
	for _, c := range cachedCases(t) {
		t.Run(c.name, func(t *testing.T) {
			doc, pad, written := c.generate(t)
			if pad.LicenseDeclared != "MIT" || pad.LicenseConcluded != "MIT AND Zlib" || len(doc.Absent)+len(doc.Unread) > 0 {
				t.Errorf("declared %s, concluded %s, absent %v, unread %v", pad.LicenseDeclared, pad.LicenseConcluded, doc.Absent, doc.Unread)
			}
			if n := strings.Count(written, "\nFileName: "); n != len(c.project) || len(doc.Packages[0].Files) != n {
				t.Errorf("%d files are listed and %d in the verification code, want %d", n, len(doc.Packages[0].Files), len(c.project))
			}
			if !strings.Contains(written, "FilesAnalyzed: false") || !strings.Contains(written, "DEPENDS_ON "+pad.ID) {
				t.Errorf("the dependency is not written as one without files:\n%s", written)
			}
		})
	}
}

func TestChangedCopyIsUnread(t *testing.T) {
	for _, c := range cachedCases(t) {
		if c.checked == "" {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			c.cached = maps.Clone(c.cached)
			c.cached[c.checked] = zipOf(t, contents{"LICENSE": tagged("MIT")})
			doc, pad, _ := c.generate(t)
			if len(doc.Unread) != 1 || !strings.Contains(doc.Unread[0].Reason, "checksum") || doc.Unread[0].Package != pad || pad.FilesAnalyzed {
				t.Errorf("unread %v, analyzed %t", doc.Unread, pad.FilesAnalyzed)
			}
		})
	}
}

func TestMissingCopyNamesItsCommand(t *testing.T) {
	commands := contents{"go": "go mod download", "cargo": "cargo fetch", "npm": "npm ci", "nuget": "dotnet restore", "maven": "mvn dependency:resolve", "gradle": "gradle build"}
	for _, c := range cachedCases(t) {
		c.cached = nil
		if doc, _, _ := c.generate(t); len(doc.Absent) != 1 || doc.Absent[0].Remedy != "run "+commands[c.cache] {
			t.Errorf("%s: absent %v", c.name, doc.Absent)
		}
	}
}

func TestLinkIsFollowedOnlyWithinItsCheckout(t *testing.T) {
	const checkout = "git/checkouts/tools-3/abababa/"
	for target, isFollowed := range map[string]bool{"../other/lib.rs": true, "../../../../../private": false} {
		c := cargoCases(t)[1]
		c.cached["private"] = tagged("ISC")
		doc, pad, _ := c.generate(t, [2]string{checkout + "pad/linked.rs", target})
		if strings.Contains(pad.LicenseConcluded, "ISC") != isFollowed || (len(doc.Unread) == 0) != isFollowed {
			t.Errorf("%s: concluded %s, unread %v", target, pad.LicenseConcluded, doc.Unread)
		}
	}
}

func TestDamagedJarIsUnread(t *testing.T) {
	c := otherCases(t)[1]
	const jar = "org/example/pad/1.2.0/pad-1.2.0.jar"
	for _, damaged := range []string{c.cached[jar][:60], "<html>Not found</html>", ""} {
		c.cached[jar] = damaged
		if doc, _, _ := c.generate(t); len(doc.Unread) != 1 {
			t.Errorf("%q: unread %v", damaged, doc.Unread)
		}
	}
}
