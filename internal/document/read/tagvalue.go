// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// tagParser fills a document from its pairs. At most one of pkg and file is
// the section being read.
type tagParser struct {
	doc   rawDocument
	pkg   *rawPackage
	file  *rawFile
	owner *rawPackage // the last package, to which the files after it belong
}

func parseTagValue(text string) (*rawDocument, error) {
	var p tagParser
	for line := 1; text != ""; line++ {
		current, rest, _ := strings.Cut(text, "\n")
		if trimmed := strings.TrimSpace(current); trimmed == "" || trimmed[0] == '#' {
			text = rest
			continue
		}
		tag, value, found := strings.Cut(current, ":")
		if !found {
			return nil, errorAt(line, "expected \"Tag: value\", found %.60q", current)
		}
		first := line
		if value = strings.TrimLeft(value, " \t"); strings.HasPrefix(value, "<text>") {
			body := text[len(current)-len(value)+len("<text>"):]
			if value, rest, found = strings.Cut(body, "</text>"); !found {
				return nil, errorAt(line, "the <text> of %.60s is never closed; the document may be cut short", tag)
			}
			line += strings.Count(value, "\n")
			_, rest, _ = strings.Cut(rest, "\n")
		} else {
			value = strings.TrimRight(value, " \t")
		}
		if err := p.pair(strings.TrimSpace(tag), value, first); err != nil {
			return nil, err
		}
		text = rest
	}
	return &p.doc, nil
}

func (p *tagParser) pair(tag, value string, line int) error {
	switch tag {
	case "SPDXVersion":
		if p.doc.Version != "" {
			return errorAt(line, "a second document begins here")
		}
		p.doc.Version = value
	case "DocumentName":
		p.doc.Name = value
	case "DocumentNamespace":
		p.doc.Namespace = value
	case "Creator":
		p.doc.CreationInfo.Creators = append(p.doc.CreationInfo.Creators, value)
	case "Relationship":
		words := strings.Fields(value)
		if len(words) != 3 {
			return errorAt(line, "a relationship is an id, a type and an id, not %.100q", value)
		}
		p.doc.Relationships = append(p.doc.Relationships, rawRelationship{words[0], words[1], words[2]})
	case "PackageName":
		p.pkg, p.file = &rawPackage{Name: value, line: line}, nil
		p.owner = p.pkg
		p.doc.Packages = append(p.doc.Packages, p.pkg)
	case "FileName":
		p.pkg, p.file = nil, &rawFile{Name: value, line: line, Checksums: make([]rawChecksum, 0, 3)}
		p.doc.Files = append(p.doc.Files, p.file)
		if p.owner != nil {
			p.owner.files = append(p.owner.files, p.file)
		}
	case "SnippetSPDXID", "LicenseID":
		p.pkg, p.file = nil, nil
	case "FileChecksum", "PackageChecksum":
		return p.checksum(tag, value, line)
	default:
		if p.file != nil {
			p.file.set(tag, value)
		} else if p.pkg != nil {
			p.pkg.set(tag, value, line)
		}
	}
	return nil
}

func (p *tagParser) checksum(tag, value string, line int) error {
	algorithm, digest, found := strings.Cut(value, ":")
	if !found {
		return errorAt(line, "a checksum is \"ALGORITHM: digest\", not %.100q", value)
	}
	sum := rawChecksum{strings.TrimSpace(algorithm), strings.TrimSpace(digest), line}
	switch {
	case tag == "FileChecksum" && p.file != nil:
		p.file.Checksums = append(p.file.Checksums, sum)
	case tag == "PackageChecksum" && p.owner != nil:
		p.owner.Checksums = append(p.owner.Checksums, sum)
	default:
		return errorAt(line, "%s stands outside a section that it could belong to", tag)
	}
	return nil
}

func (f *rawFile) set(tag, value string) {
	switch tag {
	case "SPDXID":
		f.ID = value
	case "LicenseConcluded":
		f.Concluded = value
	case "LicenseInfoInFile":
		f.Licenses = append(f.Licenses, value)
	case "FileCopyrightText":
		f.Copyright = value
	case "FileComment":
		f.Comment = value
	}
}

func (p *rawPackage) set(tag, value string, line int) {
	switch tag {
	case "SPDXID":
		p.ID = value
	case "PackageVersion":
		p.Version = value
	case "PackageFileName":
		p.FileName = value
	case "PackageVerificationCode":
		p.Code.Value, p.Code.Excludes = splitCode(value)
		p.line = line
	case "PackageLicenseConcluded":
		p.Concluded = value
	case "PackageLicenseDeclared":
		p.Declared = value
	case "PackageCopyrightText":
		p.Copyright = value
	case "PackageComment":
		p.Comment = value
	case "ExternalRef":
		if words := strings.Fields(value); len(words) == 3 && words[2] != spdx.NoAssertion {
			p.ExternalRefs = append(p.ExternalRefs, rawRef{words[1], words[2]})
		}
	}
}

// splitCode reads "code (excludes: a, b)". The specification shows one name,
// so tools part several with commas or spaces, and some drop "excludes:".
func splitCode(value string) (code string, excludes []string) {
	code, list, _ := strings.Cut(value, "(")
	list = strings.TrimSpace(strings.TrimPrefix(strings.TrimSuffix(list, ")"), "excludes:"))
	names := strings.Split(list, ",")
	if strings.HasPrefix(list, "./") { // then a name may hold spaces and commas
		names = strings.Split(strings.NewReplacer(", ./", "\n./", ",./", "\n./", " ./", "\n./").Replace(list), "\n")
	}
	for _, name := range names {
		if name = strings.TrimSpace(name); name != "" {
			excludes = append(excludes, name)
		}
	}
	return strings.TrimSpace(code), excludes
}
