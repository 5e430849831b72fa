// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"errors"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/document/scanoptions"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// errNothing keeps a document with nothing to check from passing.
var errNothing = errors.New("the document has no checksum and no verification code that could be checked")

// Plan is what a document asks to be checked.
type Plan struct {
	doc  *spdx.Document
	root *spdx.Package // empty if the document has no package
	// files are those of the tree itself, and nested those inside its archives.
	files  []*spdx.File
	names  []string
	nested map[*spdx.File]bool

	scope    scanoptions.Recorded
	patterns *ignore.List
}

// NewPlan reads a document, and refuses one that has nothing to check.
func NewPlan(doc *spdx.Document) (*Plan, error) {
	p := &Plan{doc: doc, root: &spdx.Package{}, nested: nestedFiles(doc)}
	if len(doc.Packages) > 0 {
		p.root = doc.Packages[0]
	}
	for _, file := range doc.Files {
		if name := compare.Path(file); !p.nested[file] && name != "." && name != "" {
			p.files, p.names = append(p.files, file), append(p.names, name)
		}
	}
	if len(p.algorithms()) == 0 {
		return nil, errNothing
	}
	p.scope = scanoptions.Parse(p.root.Comment)
	var err error
	p.patterns, err = ignore.Compile(p.scope.Patterns...)
	return p, err
}

// nestedFiles returns the members of archives that the document lists as files,
// with a checksum that covers them.
func nestedFiles(doc *spdx.Document) map[*spdx.File]bool {
	archiveOf := map[string]string{}
	for _, r := range doc.Relationships {
		if r.Type == "EXPANDED_FROM_ARCHIVE" {
			archiveOf[r.From] = r.To
		}
	}
	nested := map[*spdx.File]bool{}
	if len(archiveOf) == 0 {
		return nested
	}
	covering := map[string]string{} // the names of files with a checksum, by id
	for _, file := range doc.Files {
		if file.Checksums != (spdx.Checksums{}) {
			covering[file.ID] = compare.Path(file)
		}
	}
	for _, pkg := range doc.Packages {
		if archive, ok := covering[archiveOf[pkg.ID]]; ok {
			for _, file := range pkg.Files {
				if strings.HasPrefix(compare.Path(file), archive+"/") {
					nested[file] = true
				}
			}
		}
	}
	return nested
}

// algorithms returns the strongest of each file and of the archive.
func (p *Plan) algorithms() []spdx.Algorithm {
	var algorithms []spdx.Algorithm
	add := func(a spdx.Algorithm) {
		if a != 0 && !slices.Contains(algorithms, a) {
			algorithms = append(algorithms, a)
		}
	}
	for _, file := range p.files {
		add(compare.Strongest(file.Checksums, file.Checksums))
	}
	add(compare.Strongest(p.root.Checksums, p.root.Checksums))
	if p.root.VerificationCode != "" {
		add(spdx.SHA1)
	}
	return algorithms
}

// ScanOptions adds to o what the document needs of the scan.
func (p *Plan) ScanOptions(o scan.Options) scan.Options {
	o = hashOnly(o)
	o.PlainFile = p.isOfOneFile()
	o.Checksums = p.algorithms()
	o.Exclude = slices.Concat(p.scope.Patterns, o.Exclude)
	o.GitIgnore = o.GitIgnore || p.scope.GitIgnore
	o.IncludeVCS = o.IncludeVCS || slices.ContainsFunc(p.names, isVersionControl)
	return o
}

// hashOnly turns off what a check does not need. That includes opening the
// archives in the delivery, whose checksums cover their members.
func hashOnly(o scan.Options) scan.Options {
	o.HashOnly, o.Open = true, scan.NoArchives
	return o
}

// isOfOneFile reports whether the document describes its input as one file. So
// it does for an archive whose format its maker could not open.
func (p *Plan) isOfOneFile() bool {
	if len(p.files) != 1 {
		return false
	}
	a := compare.Strongest(p.files[0].Checksums, p.root.Checksums)
	return a != 0 && p.files[0].Checksums.Raw(a) == p.root.Checksums.Raw(a)
}

func isVersionControl(name string) bool {
	for part := range strings.SplitSeq(name, "/") {
		if part == ".git" || part == ".hg" || part == ".svn" {
			return true
		}
	}
	return false
}
