// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package testtree has what the tests of assemble and conclude share: a way to
// hold a small tree, and the checks that every document must pass.
package testtree

import (
	"archive/tar"
	"bytes"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

// Tar returns an archive of the contents, by name. One that starts with "-> " is a link.
func Tar(t testing.TB, contents map[string]string) string {
	t.Helper()
	var archive bytes.Buffer
	w := tar.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		header, content := &tar.Header{Name: name, Mode: 0o644, Size: int64(len(contents[name]))}, contents[name]
		if target, isLink := strings.CutPrefix(content, "-> "); isLink {
			header.Typeflag, header.Linkname, header.Size, content = tar.TypeSymlink, target, 0, ""
		}
		if err := w.WriteHeader(header); err != nil {
			t.Fatal(err)
		}
		if _, err := w.Write([]byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return archive.String()
}

// CheckSound checks what must hold in every document.
func CheckSound(t testing.TB, doc *spdx.Document) {
	t.Helper()
	ids := map[string]bool{spdx.DocumentID: true}
	define := func(id string) {
		if ids[id] || strings.Trim(strings.ToLower(id), "abcdefghijklmnopqrstuvwxyz0123456789.-") != "" {
			t.Errorf("the identifier %q is malformed or used twice", id)
		}
		ids[id] = true
	}
	for _, l := range doc.ExtractedLicenses {
		define(l.ID)
		if strings.TrimSpace(l.Text) == "" {
			t.Errorf("%s has no text", l.ID)
		}
	}
	for _, ref := range doc.ExternalDocumentRefs {
		define(ref.ID)
	}
	known := func(id string) {
		if local, _, _ := strings.Cut(id, ":"); !ids[local] && id != spdx.None && id != spdx.NoAssertion {
			t.Errorf("%q is used and not defined", id)
		}
	}
	licenses := func(fields ...string) {
		for _, s := range fields {
			if s == "" || s == spdx.None || s == spdx.NoAssertion {
				continue
			}
			e, err := spdx.ParseExpression(s)
			if err != nil {
				t.Errorf("%q: %v", s, err)
			}
			for _, leaf := range e.Leaves() {
				if strings.Contains(leaf.License, "LicenseRef-") {
					known(leaf.License)
				}
			}
		}
	}
	for _, p := range doc.Packages {
		define(p.ID)
		licenses(append([]string{p.LicenseDeclared, p.LicenseConcluded}, p.LicenseInfoFromFiles...)...)
		if has := p.FilesAnalyzed; p.Name == "" || has != (len(p.Files) > 0) || has != (p.VerificationCode != "") || has != (len(p.LicenseInfoFromFiles) > 0) {
			t.Errorf("the package %q has no name, or disagrees with its FilesAnalyzed", p.Name)
		}
	}
	names := map[string]bool{}
	for _, f := range doc.Files {
		define(f.ID)
		licenses(append([]string{f.LicenseConcluded}, f.LicenseInfoInFile...)...)
		if names[f.Name] || len(f.LicenseInfoInFile) == 0 {
			t.Errorf("%q is there twice, or has no LicenseInfoInFile", f.Name)
		}
		names[f.Name] = true
	}
	for _, s := range doc.Snippets {
		define(s.ID)
		licenses(append([]string{s.LicenseConcluded}, s.LicenseInfoInSnippet...)...)
	}
	for _, r := range doc.Relationships {
		known(r.From)
		known(r.To)
	}
	for _, a := range doc.Annotations {
		known(a.Element)
	}
}
