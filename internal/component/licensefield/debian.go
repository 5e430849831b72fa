// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package licensefield

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/spdx"
)

// Identify returns the licenses in a text if all are listed, or nil. whole says
// that the text holds their own wording, and not just a notice.
type Identify func(text string) (license *spdx.Expression, whole bool)

// DebianCopyright returns what a machine-readable copyright file declares: the
// licenses of all its Files paragraphs together. One in free form declares
// nothing here, and is searched like any license file. identify may be nil.
func DebianCopyright(text string, identify Identify) (Declared, error) {
	if header := control.First(text); header["format"] == nil && header["format-specification"] == nil {
		return Declared{}, nil
	}
	var used []string
	seen := map[string]bool{}
	texts := map[string]string{}
	for f := range control.Paragraphs(text) {
		synopsis, body, _ := strings.Cut(f.Get("license"), "\n")
		synopsis = strings.TrimSpace(synopsis)
		if body != "" && texts[strings.ToLower(synopsis)] == "" {
			texts[strings.ToLower(synopsis)] = unfold(body)
		}
		if f["files"] != nil && synopsis != "" && !seen[synopsis] {
			seen[synopsis] = true
			used = append(used, synopsis)
		}
	}

	var d Declared
	byName := map[string]*spdx.Expression{}
	term := func(name string) *spdx.Expression {
		key := strings.ToLower(name)
		if byName[key] == nil && len(byName) < maxLicenses {
			named := debianLicense(name, texts[key], identify)
			byName[key] = named.License
			d.Refs = append(d.Refs, named.Refs...)
		}
		return byName[key]
	}
	var all []*spdx.Expression
	for _, synopsis := range used[:min(len(used), maxLicenses)] {
		all = append(all, parseSynopsis(strings.Join(strings.Fields(synopsis), " "), 0, term))
	}
	if len(byName) == maxLicenses || len(used) >= maxLicenses {
		return Declared{}, fmt.Errorf("names more than %d licenses", maxLicenses-1)
	}
	d.License = spdx.Join(spdx.And, all...)
	return d, nil
}

// debianLicense resolves a short name. Packagers make names up, such as
// "BSD-variant", so where a name is no SPDX id, a license's whole text wins.
func debianLicense(name, text string, identify Identify) Declared {
	named := Resolve(name)
	if strings.Contains(named.String(), "LicenseRef-") {
		named = nil
	}
	if named != nil && (text == "" || strings.EqualFold(named.String(), name) || isGNU(named)) {
		return Declared{License: named}
	}
	if text != "" && identify != nil {
		written, whole := identify(text)
		if base, _, hasException := strings.Cut(strings.ToLower(name), " with "); hasException {
			written = withExceptionOf(Resolve(base), written)
		}
		if written != nil && (whole || named == nil) {
			return Declared{License: written}
		}
	}
	if named != nil {
		return Declared{License: named}
	}
	d := definition(cmp.Or(text, name))
	d.Refs[0].Kind, d.Refs[0].Name = Describe(name)
	if len(name) <= maxNameBytes {
		// A policy must see the GPL in "GPL-2+ with Acme exception".
		d.License = spdx.Join(spdx.And, listedIn(readExpression(name).License), d.License)
	}
	return d
}

// withExceptionOf returns a license with the one listed exception that its text
// holds. It returns nil if there is none: an unlisted one must not be lost.
func withExceptionOf(base, written *spdx.Expression) *spdx.Expression {
	excepted := slices.DeleteFunc(written.Leaves(), func(leaf *spdx.Expression) bool { return leaf.Exception == "" })
	if base == nil || base.Op != 0 || len(excepted) != 1 {
		return nil
	}
	return &spdx.Expression{License: base.License, Exception: excepted[0].Exception}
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
		s = strings.Trim(s, ", ")
		if s == "" {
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
