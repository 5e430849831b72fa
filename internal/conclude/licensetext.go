// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/weigh"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// licenseText is a license file, or a manifest's field that holds a license's text.
type licenseText struct {
	// name is the file's name in the document.
	name string
	// file is nil for a field.
	file *draft.File
	// own are the terms for the package's own work, and others those of its parts
	// and of third parties.
	own, others []statement
	// isForAPart says that the words before its first license text speak of a part of the package.
	isForAPart bool
}

// statement is one finding as evidence for a package's license.
type statement struct {
	license *spdx.Expression
	finding spdx.Finding
	// source is the name of its file in the document.
	source string
}

// isExact tells a statement that names its license from one that names a family or a place.
func (s statement) isExact() bool { return isExact(s.finding) }

// isForAPart tells whether the statement is a sentence about less than the whole package.
func (s statement) isForAPart() bool {
	return s.finding.Method == spdx.MethodNotice && grantsForAPart(s.finding.Text)
}

// statementsOf returns what a file states. A person's decision replaces it.
func (l *Licenses) statementsOf(e *draft.File) []statement {
	if e.Overridden {
		if license := l.Parse(e.Out.LicenseConcluded); license != nil {
			return []statement{{license, spdx.Finding{Method: spdx.MethodTag}, e.Out.Name}}
		}
		return nil
	}
	return l.statementsIn(e.Out.Findings, e.Stated, e.Out.Name)
}

func (l *Licenses) statementsIn(findings []spdx.Finding, all *draft.Stated, source string) []statement {
	if all.Concluded == "" {
		return nil
	}
	var found []statement
	stated := statedSet{}
	stated.add(l.Parse(all.Concluded))
	for _, f := range findings {
		license := l.Parse(f.License)
		// A quoted tag that names only the file's own licenses says how they combine.
		combines := f.Method == spdx.MethodTag && !all.Tagged && stated.covers(claim{license, f.Method})
		if license == nil || f.Role > spdx.RoleGuess || f.Quoted && !combines {
			continue
		}
		// What made a GNU text "or later" may have been a sentence about a part.
		if stem, ok := strings.CutSuffix(license.License, "-or-later"); ok && f.Method == spdx.MethodText {
			license = &spdx.Expression{License: stem + "-only", Exception: license.Exception}
		}
		found = append(found, statement{license, f, source})
	}
	return found
}

// readLicenseFile parts what a file states into the terms for the package's own
// work and the rest.
func (l *Licenses) readLicenseFile(e *draft.File) *licenseText {
	text := l.texts[e]
	if text == nil {
		text = &licenseText{name: e.Out.Name, file: e}
		if all := l.statementsOf(e); len(all) > 0 {
			text.part(all, lazyLines(e.Content), e.Detected.Copyrights)
		}
		l.texts[e] = text
	}
	return text
}

// readLicenseField is [Licenses.readLicenseFile] for a text in a manifest.
func (l *Licenses) readLicenseField(field, source string) *licenseText {
	found := l.search(field)
	findings, _ := weigh.Findings(found.Licenses)
	text, lines := &licenseText{name: "the license field of " + source}, lazyLines([]byte(field))
	text.part(l.statementsIn(findings, l.summarize(findings), text.name), lines, found.Copyrights)
	if len(text.own) == 0 && len(wordsOf(withoutCopyrights(lines(), found.Copyrights))) >= fewestWords {
		license := l.extract(spdx.ExtractedLicense{Text: field, Comment: "A manifest gives this as its license, and it matches no listed one."})
		text.own = []statement{{license, spdx.Finding{Method: spdx.MethodUnknown}, text.name}}
	}
	return text
}

// longPreamble is the number of words before a license file's first statement that
// can hold terms of their own.
const longPreamble = 40

// part sorts the statements of a text. Its own terms come first, and end where the
// words before a statement speak of a part or name another copyright holder.
func (t *licenseText) part(all []statement, lines func() []string, copyrights []detect.Copyright) {
	ended, hasExact, end := false, false, int32(0)
	for _, s := range all {
		if hasExact && !ended {
			between := linesBetween(lines(), end, s.finding.StartLine)
			ended = isAboutAPart(between) || hasNewHolder(copyrights, end, s.finding.StartLine)
		}
		if ended || s.isForAPart() {
			t.others, ended = append(t.others, s), hasExact
			continue
		}
		t.own, hasExact, end = append(t.own, s), hasExact || s.isExact(), max(end, s.finding.EndLine)
	}
	if at := slices.IndexFunc(all, func(s statement) bool { return s.finding.Method == spdx.MethodText }); at >= 0 {
		preamble := lines()[:max(0, min(int(all[at].finding.StartLine)-1, len(lines())))]
		t.isForAPart = isAboutAPart(withoutCopyrights(preamble, copyrights))
	}
	// "The files in lib/ are under X" may be all that a short file says.
	if len(t.own) == 0 && len(all) > 0 && len(wordsOf(linesBetween(lines(), 0, all[0].finding.StartLine))) < longPreamble {
		t.own, t.others = t.others, nil
	}
}

// lazyLines returns a function that gives the lines of a file's content.
func lazyLines(content []byte) func() []string {
	return sync.OnceValue(func() []string { return strings.Split(string(textenc.Decode(content)), "\n") })
}

// linesBetween returns the text after one line and before another.
func linesBetween(lines []string, after, before int32) string {
	from, to := min(int(after), len(lines)), min(int(before)-1, len(lines))
	if from >= to {
		return ""
	}
	return strings.Join(lines[from:to], "\n")
}

// hasNewHolder tells whether the lines after end, up to where a statement starts,
// name a copyright holder other than those before them.
func hasNewHolder(copyrights []detect.Copyright, end, start int32) bool {
	known := map[string]bool{}
	for _, c := range copyrights {
		holder := strings.Join(slices.Collect(lettersOf(c.Text)), " ")
		switch {
		case c.Line <= end:
			known[holder] = true
		case c.Line > start:
			return false
		case len(known) > 0 && !known[holder]:
			return true
		}
	}
	return false
}

// statements returns all that the text states.
func (t *licenseText) statements() []statement { return slices.Concat(t.own, t.others) }

// rank says how far a license file speaks for the whole package, going by its name.
type rank uint8

const (
	plainName   rank = iota // LICENSE, COPYING.txt
	licenseName             // LICENSE-MIT, COPYING.LESSER
	otherName               // LICENSE.libfoo
	noticesName             // COPYRIGHT, NOTICE
	partName                // LICENSE-docs
)

func (t *licenseText) rank() rank {
	if t.file == nil {
		return plainName
	}
	var license string
	if len(t.own) > 0 {
		license = t.own[0].license.String() + " " + t.own[0].finding.Nearest
	}
	r := rankOf(t.file.Name, license)
	if r == licenseName && t.isForAPart {
		return otherName
	}
	return r
}

// rankOf ranks the name of a file that holds a license.
func rankOf(name, license string) rank {
	words := slices.DeleteFunc(slices.Collect(lettersOf(path.Base(name))), names("plain name").has)
	inLicense := func(word string) bool { return slices.Contains(slices.Collect(lettersOf(license)), word) }
	switch {
	case len(words) == 0:
		return plainName
	case names("beside the software").hasAny(words):
		return partName
	case names("notice files").hasAny(words):
		return noticesName
	case names("named for a license").hasAny(words) || slices.ContainsFunc(words, inLicense):
		return licenseName
	}
	return otherName
}
