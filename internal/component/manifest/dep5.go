// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// debianCopyright returns what a machine-readable copyright file declares: the
// licenses of all its Files paragraphs together. One in free form declares
// nothing here, and is searched like any license file.
func (r *reader) debianCopyright(name string) *entry {
	if e := r.copyrights[name]; e != nil {
		return e
	}
	e := &entry{}
	if r.copyrights == nil {
		r.copyrights = map[string]*entry{}
	}
	r.copyrights[name] = e
	text, _ := r.text(name)
	if header := firstParagraph(string(text)); header["format"] == nil && header["format-specification"] == nil {
		return e
	}
	var used []string
	seen, texts := map[string]bool{}, map[string]string{}
	for f := range paragraphs(string(text)) {
		synopsis, body, _ := strings.Cut(f.get("license"), "\n")
		if synopsis = strings.TrimSpace(synopsis); body != "" && texts[strings.ToLower(synopsis)] == "" {
			texts[strings.ToLower(synopsis)] = unfold(body)
		}
		if f["files"] != nil && synopsis != "" && !seen[synopsis] {
			seen[synopsis] = true
			used = append(used, synopsis)
		}
	}

	terms := map[string]*spdx.Expression{}
	term := func(name string) *spdx.Expression {
		key := strings.ToLower(name)
		if terms[key] == nil && len(terms) < maxLicenses {
			terms[key] = r.debianLicense(e, name, texts[key])
		}
		return terms[key]
	}
	var all []*spdx.Expression
	for _, synopsis := range used[:min(len(used), maxLicenses)] {
		all = append(all, parseSynopsis(strings.Join(strings.Fields(synopsis), " "), 0, term))
	}
	if len(terms) == maxLicenses || len(used) >= maxLicenses {
		r.warnf(name, "names more than %d licenses, so it is read as free text", maxLicenses-1)
		e.ExtractedLicenses = nil
		return e
	}
	if e.setLicense(spdx.Join(spdx.And, all...)); e.License != "" {
		e.LicenseSource = name
	}
	return e
}

// debianLicense resolves a short name. Packagers make names up, such as
// "BSD-variant", so where a name is no SPDX id, a license's whole text wins.
func (r *reader) debianLicense(e *entry, name, text string) *spdx.Expression {
	named := resolve(name)
	if named != nil && strings.Contains(named.String(), "LicenseRef-") {
		named = nil
	}
	if named != nil && (text == "" || strings.EqualFold(named.String(), name) || isGNU(named)) {
		return named
	}
	// An exception that is on no list would be lost in the text's license.
	if text != "" && !strings.Contains(strings.ToLower(name), " with ") {
		if written, whole := r.identify(text); written != nil && (whole || named == nil) {
			return written
		}
	}
	if named != nil {
		return named
	}
	return e.extract(name, cmp.Or(text, name))
}

// isGNU reports a license whose text cannot tell whether later versions apply.
func isGNU(license *spdx.Expression) bool {
	return strings.HasSuffix(license.License, "-only") || strings.HasSuffix(license.License, "-or-later")
}

// synopsisOperators are in rising order of binding: a comma loosens one.
var synopsisOperators = []struct {
	words string
	op    spdx.Operator
}{{", or ", spdx.Or}, {", and ", spdx.And}, {" or ", spdx.Or}, {" and ", spdx.And}}

// parseSynopsis reads the first line of a License field.
func parseSynopsis(s string, level int, term func(string) *spdx.Expression) *spdx.Expression {
	if level == 0 {
		s = strings.NewReplacer(" OR ", " or ", " AND ", " and ", " | ", " or ").Replace(s)
	}
	if level == len(synopsisOperators) || strings.Contains(s, "(") {
		if s = strings.Trim(s, ", "); s == "" {
			return nil
		}
		return term(s)
	}
	var operands []*spdx.Expression
	for part := range strings.SplitSeq(s, synopsisOperators[level].words) {
		operands = append(operands, parseSynopsis(part, level+1, term))
	}
	return spdx.Join(synopsisOperators[level].op, operands...)
}

// unfold returns the text of a field's further lines, where " ." is an empty one.
func unfold(body string) string {
	var text strings.Builder
	for line := range strings.Lines(body) {
		if strings.TrimSpace(line) == "." {
			line = " \n"
		}
		text.WriteString(line[1:])
	}
	return strings.TrimSpace(text.String())
}
