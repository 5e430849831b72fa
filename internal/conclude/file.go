// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/find/weigh"
	"github.com/spdxgen/spdxgen/spdx"
)

const notConcluded = "No license is concluded, as the document's creator asked."

// ByPerson is the reason for a license that the config concludes.
const ByPerson = "Concluded by the document's creator."

// ConcludeFile fills in a file's license fields from its own findings (8.5 to 8.7).
func (l *Licenses) ConcludeFile(e *draft.File) {
	out := e.Out
	if e.Stated = notSearched; e.Detected.Searched {
		if len(out.Findings) > 1 {
			out.Findings, _ = weigh.Findings(out.Findings)
		}
		if needsWholeText(e) {
			if findings := l.wholeTextFindings(e, fewestWords); findings != nil {
				out.Findings = findings
			}
		}
		e.Stated = l.summarize(out.Findings)
	}
	out.LicenseInfoInFile, out.LicenseConcluded = e.Stated.Info, spdx.NoAssertion
	switch {
	case !l.None:
		out.LicenseConcluded = cmp.Or(e.Stated.Concluded, spdx.NoAssertion)
		out.LicenseComments = prose.JoinLines(e.Stated.Comment, out.LicenseComments)
	case len(out.Findings) > 0:
		out.LicenseComments = prose.JoinLines(e.Stated.Notes, out.LicenseComments, notConcluded)
	}
	if failure := e.Failure(); failure != "" {
		out.LicenseComments = "The search for licenses and copyrights failed, so nothing is known of them."
		l.Warnf("%s: the search for licenses and copyrights failed, so the file is unread: %s", e.Path(), failure)
	}
	if e.Content != nil && e.InLicenses {
		l.defineFromFolder(reuse.LicenseID(e.Name), e)
	}
}

// ConcludeSnippet returns a snippet that a file marks, with its licenses as the document holds them.
func (l *Licenses) ConcludeSnippet(s spdx.Snippet) spdx.Snippet {
	s.LicenseInfoInSnippet = l.NormalList(s.LicenseInfoInSnippet)
	if s.LicenseConcluded = l.Normal(s.LicenseConcluded); l.None && s.LicenseConcluded != "" {
		s.LicenseConcluded, s.LicenseComments = spdx.NoAssertion, prose.JoinLines(s.LicenseComments, notConcluded)
	}
	return s
}

// concludeAs sets a file's concluded license from outside the file, with the reason.
func concludeAs(e *draft.File, license, reason string) {
	// The file's own reasons are about the conclusion that this one replaces.
	tagged := withoutStart(e.Out.LicenseComments, e.Stated.Comment)
	e.Out.LicenseConcluded, e.Out.LicenseComments = license, prose.JoinLines(e.Stated.Notes, tagged, reason)
}

// restate replaces a file's findings, and the fields that follow from them. What
// tags and the config have added stays.
func (l *Licenses) restate(e *draft.File, findings []spdx.Finding) {
	old, out := e.Stated, e.Out
	e.Stated, out.Findings = l.summarize(findings), findings
	if slices.Equal(out.LicenseInfoInFile, old.Info) {
		out.LicenseInfoInFile = e.Stated.Info
	}
	if l.None {
		out.LicenseComments = prose.JoinLines(e.Stated.Notes, withoutStart(out.LicenseComments, old.Notes))
		return
	}
	out.LicenseConcluded = cmp.Or(e.Stated.Concluded, spdx.NoAssertion)
	out.LicenseComments = prose.JoinLines(e.Stated.Comment, withoutStart(out.LicenseComments, old.Comment))
}

// withoutStart returns a comment without the lines that it starts with.
func withoutStart(comment, start string) string {
	return strings.TrimPrefix(strings.TrimPrefix(comment, start), "\n")
}
