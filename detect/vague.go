// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// versionless are the ids that stand for a GNU license named with no version.
var versionless = []string{"GPL-1.0-or-later", "LGPL-2.0-or-later", "AGPL-1.0-or-later", "AGPL-3.0-or-later", "GFDL-1.1-or-later"}

// dropVague drops the findings that only repeat the file's tags less exactly.
// "Released under the GPL" beside a GPL-2.0-only tag is no second license, and
// a kernel module's MODULE_LICENSE tells only a family, whatever version it names.
func (d *Detector) dropVague(findings []spdx.Finding) []spdx.Finding {
	if len(findings) < 2 || !slices.ContainsFunc(findings, mayBeVague) {
		return findings
	}
	var tagged []string
	for _, f := range findings {
		if f.Method == spdx.MethodTag && !f.Quoted {
			for id := range strings.FieldsFuncSeq(f.License, isExpressionSpace) {
				if family := familyOf(id); family != "" && !slices.Contains(tagged, family) {
					tagged = append(tagged, family)
				}
			}
		}
	}
	if len(tagged) == 0 {
		return findings
	}
	return slices.DeleteFunc(findings, func(f spdx.Finding) bool {
		if !mayBeVague(f) || d.file.snippets.around(f.StartLine, f.EndLine) != nil {
			return false
		}
		for id := range strings.FieldsFuncSeq(f.License, isExpressionSpace) {
			if !isOperator(id) && !slices.Contains(tagged, familyOf(id)) {
				return false
			}
		}
		return true
	})
}

func mayBeVague(f spdx.Finding) bool {
	switch f.Method {
	case spdx.MethodField:
		return strings.Contains(f.Text, "MODULE_LICENSE") || namesNoVersion(f)
	case spdx.MethodNotice, spdx.MethodURL:
		return namesNoVersion(f)
	default:
		return false
	}
}

func namesNoVersion(f spdx.Finding) bool {
	if !slices.Contains(versionless, f.License) {
		return false
	}
	// The same id stands for a notice that does name that version.
	text := strings.ToLower(f.Text)
	return !strings.Contains(text, "later") && !strings.Contains(text, "+")
}

// families are the first parts of the ids that a vague statement can stand for.
var families = []string{"GPL", "LGPL", "AGPL", "GFDL", "BSD", "MIT", "MPL"}

// familyOf returns "GPL" for "GPL-2.0-only", and "" for an id of no such family.
func familyOf(id string) string {
	if family, _, _ := strings.Cut(id, "-"); slices.Contains(families, family) {
		return family
	}
	return ""
}

func isExpressionSpace(r rune) bool { return r == ' ' || r == '(' || r == ')' }
