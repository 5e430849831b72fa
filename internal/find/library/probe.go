// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

// Mark says that a rule of the table holds for a file.
type Mark struct {
	*Rule
	// Version is "" if the rule gives none, or the file is a template.
	Version string
	Line    int
	// Layout is the folder in which the library's own release has the file.
	Layout string
	// Banner is set for a banner, and nil for a rule that goes by the file's name.
	Banner *Comment
}

// Size implements [probe.Mark].
func (m Mark) Size() int { return 80 + len(m.Version) }

// Claim is a name and a version that a file gives in one of the usual forms.
type Claim struct {
	Form Form
	// Name is "" for a [VersionFile] and a [History], and Version may be for a [Project].
	Name, Version string
	Line          int
	// Leads says that no code comes before a [Banner].
	Leads bool
}

// Size implements [probe.Mark].
func (c Claim) Size() int { return 64 + len(c.Name) + len(c.Version) }

// Signed marks a script with a copyright before any code. In a bundle, the first
// copyright comes later, and is that of any of its parts.
type Signed struct{}

// Size implements [probe.Mark].
func (Signed) Size() int { return 0 }

// Form is a usual way to give a version. The more reliable come first.
type Form uint8

// The forms.
const (
	// Macros are a header's, and the name is their prefix.
	Macros Form = iota
	// Project is a build file's.
	Project
	// VersionFile holds nothing else.
	VersionFile
	// Banner is a file's first comment.
	Banner
	// History is the newest heading of a change log.
	History
)

// maxMarks bounds the marks of one file.
const maxMarks = 256

// Probe leaves each file's [Mark], [Claim] and [Signed] values.
var Probe = probe.Probe{Wants: wants, New: newFinder}

func wants(name string, head []byte) bool {
	base := name[strings.LastIndexByte(name, '/')+1:]
	switch language := LanguageOf(base); {
	case language == Script:
		return true
	case language == Header && mayDefineVersion(head):
		return true
	case (language == Header || language == Source) && mayHaveBanner(head):
		return true
	case language == Other && statementOf(base) != nil:
		return true
	}
	return known().placesOf(withoutTemplateSuffix(base)) != nil
}

func mayHaveBanner(head []byte) bool { return hasVersion(head[:min(len(head), sourceBannerBytes)]) }

// finder reads one file.
type finder struct {
	name     string
	language Language
	windows  windows
	readings []reading
	started  bool
	// lead is the offset of the last comment so far that no code comes before.
	lead     int
	banners  []Mark
	isSigned bool
	claims   []Claim
}

func newFinder(name string) probe.Finder {
	f := &finder{name: name, language: LanguageOf(name)}
	for _, p := range known().placesOf(withoutTemplateSuffix(path.Base(name))) {
		f.readings = append(f.readings, reading{place: p, mark: Mark{Rule: p.rule, Layout: p.folder}})
	}
	return f
}

func (f *finder) Write(chunk []byte) (int, error) {
	n := len(chunk)
	if !f.started {
		f.started = true
		chunk = bytes.TrimPrefix(chunk, []byte("\ufeff"))
		f.readHead(chunk)
	}
	if f.language == Font { // whose names are in UTF-16
		chunk = bytes.ReplaceAll(chunk, []byte{0}, nil)
	}
	if f.language == Script || slices.ContainsFunc(f.readings, func(r reading) bool { return !r.isDone }) {
		f.windows.write(chunk, f.search)
	}
	return n, nil
}

func (f *finder) readHead(head []byte) {
	top := head[:min(len(head), leadBytes+reach)]
	switch f.language {
	case Header, Source:
		if f.language == Header && mayDefineVersion(head) {
			f.claims = macroClaims(f.name, head)
		}
		if mayHaveBanner(head) {
			f.readLeadingComments(top)
		}
	case Script:
		f.readLeadingComments(top)
	case Other:
		if read := statementOf(path.Base(f.name)); read != nil {
			f.claims = read(head)
		}
	case Font:
	}
}

func (f *finder) search(w window) {
	for i := range f.readings {
		f.readings[i].search(w)
	}
	if f.language == Script {
		f.readKeptComments(w)
	}
}

func (f *finder) Marks() (marks []probe.Mark) {
	f.windows.end(f.search)
	slices.SortStableFunc(f.banners, func(a, b Mark) int { return a.Line - b.Line })
	for _, banner := range f.banners {
		marks = append(marks, banner)
	}
	for _, r := range f.readings {
		if r.isDone {
			marks = append(marks, r.mark)
		}
	}
	for _, claim := range f.claims {
		marks = append(marks, claim)
	}
	if f.isSigned {
		marks = append(marks, Signed{})
	}
	return marks
}
