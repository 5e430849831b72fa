// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/binarytext"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// beginBinary has a binary file searched, if text can be taken out of it.
func (d *Detector) beginBinary(head []byte) {
	d.file.binary = binarytext.For(head)
	if d.file.binary != nil {
		d.file.isText = true
		d.decoder.Reset(textenc.UTF8)
	}
}

func (d *Detector) endBinary() Result {
	rest, fault := d.file.binary.Flush(d.extracted[:0])
	d.decodeText(rest)
	return binaryResult(d.endText(), fault)
}

// catalogueSize is the number of different licenses from which on a file is taken
// to know licenses, as a scanner does, and not to be under them.
const catalogueSize = 40

// binaryResult keeps what counts of the findings in a binary file's text. Much of
// such a file may be packed, so one without a finding is not Searched.
func binaryResult(found Result, fault error) Result {
	r := Result{Types: found.Types}
	if fault != nil {
		r.Extra = &Extra{Warnings: []string{fault.Error()}}
	}
	var whole []spdx.Finding
	licenses := map[string]bool{}
	for _, f := range found.Licenses {
		if isWhole(f) {
			whole = append(whole, f)
			licenses[f.License] = true
		}
	}
	if len(licenses) >= catalogueSize {
		warning := fmt.Sprintf("it holds texts or notices of %d licenses, as a tool that knows licenses does, so none counts for it", len(licenses))
		r.Extra = &Extra{Warnings: []string{warning}}
		return r
	}
	if whole != nil {
		r.Searched = true
		r.Licenses = whole
		r.Copyrights = found.Copyrights
	}
	return r
}

// grantingWords are in a notice, and not in a list of names.
var grantingWords = []string{"under", "licensed", "licenced", "subject to", "governed by", "free software"}

// shortestField is the number of words in "libavutil license: GPL version 2 or later".
const shortestField = 7

// isWhole tells a whole notice or text. A program is full of the names of licenses
// that are not its own, in its messages, tables and templates.
func isWhole(f spdx.Finding) bool {
	if f.Role > spdx.RoleGuess {
		return false
	}
	switch f.Method {
	case spdx.MethodText, spdx.MethodModified:
		return true
	case spdx.MethodNotice:
		text := strings.ToLower(f.Text)
		return slices.ContainsFunc(grantingWords, func(word string) bool { return strings.Contains(text, word) })
	case spdx.MethodField:
		return f.Role == spdx.RoleGrant && len(strings.Fields(f.Text)) >= shortestField
	case spdx.MethodUnknown:
		return f.Role == spdx.RoleGrant && f.Kind != spdx.RefPublicDomain
	default:
		return false
	}
}
