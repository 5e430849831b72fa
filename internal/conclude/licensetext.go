// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/find/weigh"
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

func (s statement) isPresumed() bool { return license.IsPresumed(s.finding) }

// isForAPart tells whether the statement is a sentence about less than the whole package.
func (s statement) isForAPart() bool {
	return s.isSentence() && grantsForAPart(s.finding.Text)
}

// isSentence tells a notice or a short dedication from a tag, a field or a license's text.
func (s statement) isSentence() bool {
	const mostLines = 3
	f := s.finding
	return f.Method == spdx.MethodNotice || f.Method == spdx.MethodUnknown && f.EndLine-f.StartLine < mostLines
}

// startOfTerms returns the first line of a statement, or that of the copyright
// statement below it if the line ends in a text's title: "The parser is under the ISC license:".
func (s statement) startOfTerms(copyrights []detect.Copyright) int32 {
	const mostLines = 3
	f := s.finding
	title, _, _ := strings.Cut(f.Text, "\n")
	at, _ := slices.BinarySearchFunc(copyrights, f.StartLine+1, func(c detect.Copyright, line int32) int { return int(c.Line - line) })
	if f.Method == spdx.MethodText && strings.Contains(title[:min(len(title), 60)], ":") && at < len(copyrights) && copyrights[at].Line <= f.StartLine+mostLines {
		return copyrights[at].Line
	}
	return f.StartLine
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
		combines := f.Method == spdx.MethodTag && !all.Tagged && stated.covers(claim{license, f.Method, 0})
		if license == nil || f.Role > spdx.RoleGuess || f.Quoted && !combines {
			continue
		}
		// What made a GNU text "or later" may have been a sentence about a part.
		if stem, ok := strings.CutSuffix(license.License, "-or-later"); ok && f.Method == spdx.MethodText {
			license = &spdx.Expression{License: stem + "-only", Exception: license.Exception}
		}
		found = append(found, statement{license, f, source})
	}
	// A name that no rule speaks for declares nothing beside a license that one does.
	if slices.ContainsFunc(found, func(s statement) bool { return !s.isPresumed() }) {
		found = slices.DeleteFunc(found, statement.isPresumed)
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

// part sorts the statements of a text. Its own terms come first, and end where the
// words before a statement speak of a part or name another copyright holder. Words
// such as "all remaining files" take them up again.
func (t *licenseText) part(all []statement, lines func() []string, copyrights []detect.Copyright) {
	if len(all) == 0 {
		return
	}
	before := func(s statement) []string { return lines()[:max(0, min(int(s.finding.StartLine)-1, len(lines())))] }
	if at := slices.IndexFunc(all, func(s statement) bool { return s.finding.Method == spdx.MethodText }); at >= 0 {
		t.isForAPart = isAboutAPart(withoutCopyrights(before(all[at]), copyrights))
	}
	preamble := wordsOf(withoutCopyrights(before(all[0]), copyrights))
	firstTerm := slices.IndexFunc(preamble, names("words of terms").has)
	// The package's own terms match nothing, and then come those of others.
	if firstTerm >= 0 && names("bundling").hasAny(preamble[firstTerm:]) {
		t.others = all
		return
	}
	var ended, hasExact, afterText bool
	holders, end := holderCursor{rest: copyrights, known: map[string]bool{}}, int32(0)
	for _, s := range all {
		start := s.startOfTerms(copyrights)
		between := linesBetween(lines(), end, start)
		isForTheRest := isAboutTheRest(between) || s.isSentence() && isAboutTheRest(subjectOf(s.finding.Text))
		switch {
		case isForTheRest:
			ended = false
		case hasExact && !ended:
			ended = isAboutAPart(between) || holders.hasNew(end, start, afterText)
		}
		if end = max(end, s.finding.EndLine); ended || s.isForAPart() && !isForTheRest {
			t.others, ended = append(t.others, s), hasExact
			continue
		}
		if s.isSentence() {
			// "Version 2 is the only one" is often the next sentence.
			const linesAfter = 4
			s.finding.Text += "\n" + linesBetween(lines(), s.finding.EndLine, s.finding.EndLine+linesAfter)
		}
		t.own, hasExact, afterText = append(t.own, s), hasExact || s.isExact(), s.finding.Method == spdx.MethodText
	}
	// "The files in lib/ are under X" may be all that a file says.
	if len(t.own) == 0 && firstTerm < 0 {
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

// holderCursor reads the copyright statements of a text in the order of their lines.
type holderCursor struct {
	rest  []detect.Copyright
	known map[string]bool
}

// hasNew tells whether the lines after end, up to where a statement starts, name a
// holder other than those before them. The first holder of all is new only after a
// whole license text, as a notice is often followed by its own.
func (h *holderCursor) hasNew(end, start int32, afterText bool) bool {
	isNew := false
	for ; len(h.rest) > 0 && h.rest[0].Line <= start; h.rest = h.rest[1:] {
		holder := strings.Join(slices.Collect(lettersOf(h.rest[0].Text)), " ")
		if h.rest[0].Line <= end {
			h.known[holder] = true
		} else if !h.known[holder] && (afterText || len(h.known) > 0) {
			isNew = true
		}
	}
	return isNew
}

// statements returns all that the text states.
func (t *licenseText) statements() []statement { return slices.Concat(t.own, t.others) }
