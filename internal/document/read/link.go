// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/oldlist"
	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/spdx"
)

// linker builds the model from the flat form.
type linker struct {
	doc        *spdx.Document
	files      map[string]*spdx.File // by id
	packages   map[string]*spdx.Package
	algorithms map[string]spdx.Algorithm // by spelling; 0 for one that we cannot compute
}

func (raw *rawDocument) link() (*Document, error) {
	version, err := parseVersion(raw.Version)
	if err != nil {
		return nil, err
	}
	l := linker{
		doc:        &spdx.Document{Name: raw.Name, Namespace: raw.Namespace},
		files:      make(map[string]*spdx.File, len(raw.Files)),
		packages:   map[string]*spdx.Package{},
		algorithms: map[string]spdx.Algorithm{},
	}
	for _, creator := range raw.CreationInfo.Creators {
		kind, name, _ := strings.Cut(creator, ":")
		l.doc.Creators = append(l.doc.Creators, spdx.Agent{Kind: spdx.AgentKind(kind), Name: strings.TrimSpace(name)})
	}
	for _, file := range raw.Files {
		if err := l.addFile(file); err != nil {
			return nil, err
		}
	}
	for _, pkg := range raw.Packages {
		if err := l.addPackage(pkg); err != nil {
			return nil, err
		}
	}
	l.relate(raw)
	return &Document{Document: l.doc, Version: version, Warnings: unparsedLicenses(l.doc)}, nil
}

func parseVersion(written string) (spdx.Version, error) {
	if written == "" {
		return "", errNotSPDX
	}
	number := strings.TrimPrefix(written, "SPDX-")
	for _, v := range []spdx.Version{spdx.V21, spdx.V22, spdx.V23, spdx.V30} {
		if number == string(v) || strings.HasPrefix(number, string(v)+".") {
			return v, nil
		}
	}
	return "", fmt.Errorf("SPDX version %.40q cannot be read: 2.1, 2.2, 2.3 and 3.0 can", written)
}

func (l *linker) addFile(raw *rawFile) error {
	if raw == nil || raw.Name == "" {
		line := 0
		if raw != nil {
			line = raw.line
		}
		return errorAt(line, "file entry %d has no name", len(l.doc.Files)+1)
	}
	sums, err := l.checksums(raw.Checksums, raw.Name)
	if err != nil {
		return err
	}
	for i, license := range raw.Licenses {
		raw.Licenses[i] = restore(license)
	}
	file := &spdx.File{
		ID: raw.ID, Name: raw.Name, Checksums: sums, LicenseConcluded: restore(raw.Concluded),
		LicenseInfoInFile: raw.Licenses, CopyrightText: raw.Copyright, Comment: raw.Comment,
	}
	l.doc.Files = append(l.doc.Files, file)
	if raw.ID != "" {
		l.files[raw.ID] = file
	}
	return nil
}

// restore gives an expression the ids that a scan has for its licenses.
func restore(expression string) string { return oldlist.Restore(rewrite.WithoutEntity(expression)) }

func (l *linker) addPackage(raw *rawPackage) error {
	if raw == nil {
		return errorAt(0, "package entry %d is empty", len(l.doc.Packages)+1)
	}
	sums, err := l.checksums(raw.Checksums, raw.Name)
	if err != nil {
		return err
	}
	pkg := &spdx.Package{
		ID: raw.ID, Name: raw.Name, Version: raw.Version, FileName: raw.FileName, Checksums: sums,
		VerificationExcludes: raw.Code.Excludes,
		LicenseConcluded:     restore(raw.Concluded), LicenseDeclared: restore(raw.Declared),
		CopyrightText: raw.Copyright, Comment: raw.Comment,
	}
	if !isPlaceholder(raw.Code.Value) {
		code, err := spdx.Checksums{}.With(spdx.SHA1, raw.Code.Value)
		if err != nil {
			return errorAt(raw.line, "the verification code of %s: %.200v", raw.Name, err)
		}
		pkg.FilesAnalyzed, pkg.VerificationCode = true, code.Hex(spdx.SHA1)
	}
	for _, ref := range raw.ExternalRefs {
		pkg.ExternalRefs = append(pkg.ExternalRefs, spdx.ExternalRef{Type: ref.Type, Locator: ref.Locator})
	}
	for _, file := range raw.files {
		l.contain(pkg, file.ID)
	}
	for _, id := range raw.HasFiles {
		l.contain(pkg, id)
	}
	l.doc.Packages = append(l.doc.Packages, pkg)
	l.packages[raw.ID] = pkg
	return nil
}

// checksums keeps the digests that can be computed again.
func (l *linker) checksums(written []rawChecksum, owner string) (spdx.Checksums, error) {
	algs, digests := make([]spdx.Algorithm, 0, 4), make([][]byte, 0, 4)
	for _, sum := range written {
		alg, known := l.algorithms[sum.Algorithm]
		if !known {
			alg, _ = spdx.ParseAlgorithm(sum.Algorithm) // MD2, ADLER32 and the like give 0
			l.algorithms[sum.Algorithm] = alg
		}
		if alg == 0 || isPlaceholder(sum.Value) {
			continue
		}
		digest, err := hex.DecodeString(strings.TrimSpace(sum.Value))
		if err == nil && alg == spdx.BLAKE3 && len(digest) > alg.Size() {
			digest = digest[:alg.Size()] // a longer BLAKE3 output begins with the usual one
		}
		if err != nil || len(digest) != alg.Size() {
			return spdx.Checksums{}, errorAt(sum.line, "%s: %.140q is not a %s checksum, which has %d hexadecimal digits",
				owner, sum.Value, alg, 2*alg.Size())
		}
		if i := slices.Index(algs, alg); i >= 0 && !slices.Equal(digests[i], digest) {
			return spdx.Checksums{}, errorAt(sum.line, "%s has two different %s checksums", owner, alg)
		}
		algs, digests = append(algs, alg), append(digests, digest)
	}
	return spdx.NewChecksums(algs, digests), nil
}

// isPlaceholder knows what tools write where SPDX demands a digest and they have none.
func isPlaceholder(digest string) bool {
	return strings.Trim(digest, "0") == "" || strings.EqualFold(digest, spdx.None) || digest == spdx.NoAssertion
}

// contain puts the file with an id into pkg, and says whether there is one.
func (l *linker) contain(pkg *spdx.Package, id string) bool {
	file := l.files[id]
	if pkg == nil || file == nil {
		return false
	}
	pkg.Files = append(pkg.Files, file)
	return true
}

// relate resolves what the document says in several ways: which files a package
// has, and which package is the root.
func (l *linker) relate(raw *rawDocument) {
	described := raw.Describes
	for _, r := range raw.Relationships {
		switch r.Type = strings.ToUpper(r.Type); {
		case r.Type == "CONTAINS" && l.contain(l.packages[r.From], r.To),
			r.Type == "CONTAINED_BY" && l.contain(l.packages[r.To], r.From):
			continue
		case r.Type == "DESCRIBES" && r.From == spdx.DocumentID:
			described = append(described, r.To)
		case r.Type == "DESCRIBED_BY" && r.To == spdx.DocumentID:
			described = append(described, r.From)
		}
		l.doc.Relationships = append(l.doc.Relationships, spdx.Relationship{From: r.From, Type: r.Type, To: r.To})
	}
	for _, id := range described {
		if root := l.packages[id]; root != nil {
			others := slices.DeleteFunc(l.doc.Packages, func(p *spdx.Package) bool { return p == root })
			l.doc.Packages = slices.Insert(others, 0, root)
			break
		}
	}
	for _, pkg := range l.doc.Packages {
		// A file's Package marks it as seen in pkg. Packages come outermost first.
		pkg.Files = slices.DeleteFunc(pkg.Files, func(file *spdx.File) bool {
			seen := file.Package == pkg
			file.Package = pkg
			return seen
		})
	}
}
