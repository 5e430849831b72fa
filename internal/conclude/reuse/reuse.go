// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package reuse reads the files in which a project that follows REUSE 3.3 states
// licenses and copyrights apart from the files that they are about: REUSE.toml
// and .reuse/dep5. It also knows the names of .license files and LICENSES/.
package reuse

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

const (
	tomlName = "REUSE.toml"
	dep5Name = ".reuse/dep5"
	// LicensesFolder holds one text for each license that a project uses.
	LicensesFolder = "LICENSES/"
	// SidecarSuffix follows a file's name in that of the file that speaks for it.
	SidecarSuffix = ".license"
)

// Info is what one source says of a file.
type Info struct {
	// Source is the name of the file that says it.
	Source string
	// License is an expression in normal form, or "".
	License    string
	Copyrights []string
}

type precedence uint8

const (
	closest   precedence = iota // counts for what nothing nearer to the file says
	aggregate                   // counts besides all else
	override                    // silences what is nearer to the file
)

// annotation is an [[annotations]] table, or a Files paragraph of dep5.
type annotation struct {
	Info
	precedence precedence
}

// Project holds the REUSE.toml and dep5 files of a tree. The zero value has none.
// A tree may hold several projects: each file speaks for its own folder.
type Project struct {
	byFolder map[string][]*table
	// Refs has the text of each LicenseRef that stands for a value which is no
	// license expression.
	Refs map[string]string
}

// Wants tells whether name is a file for [Project.Add].
func Wants(name string) bool { return hasTail(name, tomlName) || hasTail(name, dep5Name) }

func hasTail(name, tail string) bool {
	rest, ok := strings.CutSuffix(name, tail)
	return ok && (rest == "" || rest[len(rest)-1] == '/')
}

// Add reads a REUSE.toml or dep5 file. The warnings name what it had to skip, and
// do not repeat the file's name.
func (p *Project) Add(name string, content []byte) (warnings []string) {
	r := &reader{project: p, name: name, table: &table{}}
	if encoding, _ := textenc.Sniff(content); encoding <= textenc.UTF8 && !utf8.Valid(content) {
		r.warnf("is not UTF-8, and is read as Windows-1252")
	}
	folder := strings.TrimSuffix(name, dep5Name)
	if hasTail(name, tomlName) {
		folder = strings.TrimSuffix(name, tomlName)
		r.readTOML(textenc.Decode(content))
	} else {
		r.readDep5(string(textenc.Decode(content)))
	}
	if p.byFolder == nil {
		p.byFolder = map[string][]*table{}
	}
	if p.byFolder[folder] = append(p.byFolder[folder], r.table); len(p.byFolder[folder]) > 1 {
		r.warnf("REUSE allows only one of %s and %s; both are applied", tomlName, dep5Name)
	}
	return r.warnings
}

// Empty tells whether no file was added.
func (p *Project) Empty() bool { return len(p.byFolder) == 0 }

// Query asks about one file.
type Query struct {
	Name string
	// HasLicense and HasCopyright tell what the file, or its .license file, says.
	HasLicense, HasCopyright bool
	// Boundary is the folder of the vendored package that holds the file, if any.
	// A pattern from outside it that starts with "*" does not reach in: "**" is
	// written for a project's own files, not for what is installed beside them.
	Boundary string
}

// Lookup returns the information that applies to a file, the outermost first, and
// whether it overrides what the file says itself.
func (p *Project) Lookup(q Query) (infos []Info, overrides bool) {
	var nearest []*annotation
	for end := 0; !overrides; {
		for _, t := range p.byFolder[q.Name[:end]] {
			switch a := t.find(q.Name[end:], end < len(q.Boundary)); {
			case a == nil:
			case a.precedence == closest:
				nearest = append(nearest, a)
			default:
				infos = append(infos, a.Info)
				overrides = overrides || a.precedence == override
			}
		}
		slash := strings.IndexByte(q.Name[end:], '/')
		if slash < 0 {
			break
		}
		end += slash + 1
	}
	needLicense, needCopyright := overrides || !q.HasLicense, overrides || !q.HasCopyright
	for _, a := range slices.Backward(nearest) {
		info := Info{Source: a.Source}
		if needLicense && a.License != "" {
			info.License, needLicense = a.License, false
		}
		if needCopyright && len(a.Copyrights) > 0 {
			info.Copyrights, needCopyright = a.Copyrights, false
		}
		if info.License != "" || info.Copyrights != nil {
			infos = append(infos, info)
		}
	}
	return infos, overrides
}

// Covered tells whether REUSE information applies to a file. It does not to
// license texts, to REUSE's own files, or to SPDX documents.
func Covered(name string) bool {
	folder, base := path.Split(name)
	for part := range strings.SplitAfterSeq(folder, "/") {
		if part == LicensesFolder || part == ".reuse/" {
			return false
		}
	}
	for _, stem := range []string{"LICENSE", "LICENCE", "COPYING"} {
		if rest, ok := strings.CutPrefix(base, stem); ok && (rest == "" || rest[0] == '-' || rest[0] == '.') {
			return false
		}
	}
	for _, suffix := range []string{SidecarSuffix, ".spdx", ".spdx.json", ".spdx.rdf", ".spdx.xml", ".spdx.yaml", ".spdx.yml"} {
		if strings.HasSuffix(base, suffix) {
			return false
		}
	}
	return base != tomlName
}

// LicenseID returns the identifier for which a file in LICENSES/ holds the text,
// going by its name, or "" for a file elsewhere.
func LicenseID(name string) string {
	folder, base := path.Split(name)
	if !hasTail(folder, LicensesFolder) || strings.HasSuffix(base, SidecarSuffix) {
		return ""
	}
	// The last part of "Apache-2.0" is no extension.
	if extension := path.Ext(base); len(extension) > 1 && !strings.ContainsAny(extension, "0123456789-") {
		return strings.TrimSuffix(base, extension)
	}
	return base
}

// reader is the state of reading one file.
type reader struct {
	project  *Project
	name     string
	table    *table
	warnings []string
}

func (r *reader) warnf(format string, args ...any) {
	const most = 20
	if len(r.warnings) < most {
		r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
	} else if len(r.warnings) == most {
		r.warnings = append(r.warnings, "has further faults")
	}
}
