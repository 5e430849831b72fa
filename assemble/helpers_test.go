// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/tools/testtree"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// files are the contents of a tree, by name. One that starts with "-> " is a link.
type files map[string]string

// The tags are split so that a scan of this repository does not read them.
func tag(expression string) string { return "// SPDX-License-" + "Identifier: " + expression + "\n" }
func holder(who string) string     { return "// SPDX-File" + "CopyrightText: " + who + "\n" }

func textOf(t testing.TB, id string) string {
	t.Helper()
	text, ok := match.Text(id)
	if !ok {
		t.Fatalf("no text for %s", id)
	}
	return text
}

func tarOf(t testing.TB, contents files) string { return testtree.Tar(t, contents) }

// scanArchive scans files as a tar, which can hold any name on any system.
func scanArchive(t testing.TB, contents files, config *assemble.Config) *scan.Tree {
	t.Helper()
	tree, err := scan.Reader(t.Context(), strings.NewReader(tarOf(t, contents)), scan.Options{
		Jobs: 1, Nested: 1, Keep: func(name string) bool { return assemble.Wants(name) || config.Wants(name) },
	})
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

// scanFolder is scanArchive for a folder named "project".
func scanFolder(t testing.TB, contents files, config *assemble.Config) *scan.Tree {
	t.Helper()
	tree := scanArchive(t, contents, config)
	tree.Kind, tree.Name, tree.Checksums = scan.Directory, "project", spdx.Checksums{}
	return tree
}

type result struct {
	*spdx.Document
	t        testing.TB
	warnings string
}

func assembleTree(t testing.TB, tree *scan.Tree, o assemble.Options) result {
	t.Helper()
	if o.Created.IsZero() {
		o.Created = time.Unix(1700000000, 0)
	}
	doc, warnings, err := assemble.Document(tree, o)
	if err != nil {
		t.Fatal(err)
	}
	testtree.CheckSound(t, doc)
	return result{doc, t, strings.Join(warnings, "\n")}
}

func build(t testing.TB, contents files, o assemble.Options) result {
	t.Helper()
	return assembleTree(t, scanFolder(t, contents, o.Config), o)
}

func withConfig(t testing.TB, text string) assemble.Options {
	t.Helper()
	config, err := assemble.ParseConfig("c.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return assemble.Options{Config: config}
}

func fixture(t testing.TB, name, configName string) (*scan.Tree, assemble.Options) {
	t.Helper()
	var o assemble.Options
	if configName != "" {
		path := filepath.Join("..", "fixtures", configName)
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if o.Config, err = assemble.ParseConfig(path, data); err != nil {
			t.Fatal(err)
		}
	}
	tree, err := scan.Path(t.Context(), filepath.Join("..", "fixtures", name), scan.Options{Keep: assemble.Wants})
	if err != nil {
		t.Fatal(err)
	}
	return tree, o
}

func (r result) file(name string) *spdx.File {
	r.t.Helper()
	at := slices.IndexFunc(r.Files, func(f *spdx.File) bool { return f.Name == "./"+name })
	if at < 0 {
		r.t.Fatalf("no file %q", name)
	}
	return r.Files[at]
}

func (r result) pkg(name string) *spdx.Package {
	r.t.Helper()
	at := slices.IndexFunc(r.Packages, func(p *spdx.Package) bool { return p.Name == name })
	if at < 0 {
		r.t.Fatalf("no package %q", name)
	}
	return r.Packages[at]
}

func (r result) license(id string) spdx.ExtractedLicense {
	r.t.Helper()
	at := slices.IndexFunc(r.ExtractedLicenses, func(l spdx.ExtractedLicense) bool { return l.ID == id })
	if at < 0 {
		r.t.Fatalf("%s is not defined", id)
	}
	return r.ExtractedLicenses[at]
}

// relations returns the relationships, one a line, with names for identifiers.
func (r result) relations() string {
	var names []string
	for _, p := range r.Packages {
		names = append(names, p.ID, p.Name)
	}
	for _, f := range r.Files {
		names = append(names, f.ID, f.Name)
	}
	var lines []string
	for _, rel := range r.Relationships {
		lines = append(lines, rel.From+" "+rel.Type+" "+rel.To)
	}
	return strings.NewReplacer(names...).Replace(strings.Join(lines, "\n"))
}

func equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// mentions checks that text has each part, or is empty if the only part is.
func mentions(t testing.TB, what, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) || part == "" && text != "" {
			t.Errorf("%s is %q, and should have %q", what, text, part)
		}
	}
}
