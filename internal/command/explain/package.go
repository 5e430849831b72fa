// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package explain

import (
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// packageReport is the JSON form for a folder or an archive.
type packageReport struct {
	Input string `json:"input"`
	// Packages begins with the root.
	Packages []packageLicense `json:"packages"`
}

type packageLicense struct {
	Name      string     `json:"name"`
	Version   string     `json:"version,omitempty"`
	Declared  string     `json:"declared"`
	Concluded string     `json:"concluded"`
	Reasons   []string   `json:"reasons"`
	Evidence  []evidence `json:"evidence"`
	// Comment says how the package is known.
	Comment string `json:"comment,omitempty"`
}

type evidence struct {
	Source    string `json:"source"`
	StartLine int32  `json:"startLine,omitempty"`
	EndLine   int32  `json:"endLine,omitempty"`
	License   string `json:"license,omitempty"`
	Counts    bool   `json:"counts"`
	Reason    string `json:"reason"`
}

// WritePackages writes how the licenses of a document's packages were reached. The
// text form has the root, and the JSON every package. input names what was scanned.
func WritePackages(w io.Writer, input string, doc *spdx.Document, asJSON bool) error {
	r := packageReport{Input: input}
	for _, p := range doc.Packages {
		out := packageLicense{
			Name: p.Name, Version: p.Version, Declared: p.LicenseDeclared, Concluded: p.LicenseConcluded, Reasons: []string{}, Evidence: []evidence{},
		}
		out.Comment = p.Comment
		for line := range strings.Lines(p.LicenseComments) {
			out.Reasons = append(out.Reasons, strings.TrimSuffix(line, "\n"))
		}
		for _, e := range p.LicenseEvidence {
			out.Evidence = append(out.Evidence, evidence(e))
		}
		r.Packages = append(r.Packages, out)
	}
	if asJSON {
		return writeJSON(w, r)
	}
	var p page
	p.packageLicense(input, r.Packages[0], doc.ExtractedLicenses)
	p.copies(doc.Packages[1:])
	if others := len(r.Packages) - 1; others > 0 {
		p.line("")
		p.line("The scan found %s too; --format json has the evidence for each.", display.Count(others, "other package"))
	}
	_, err := p.WriteTo(w)
	return err
}

func (p *page) packageLicense(input string, r packageLicense, refs []spdx.ExtractedLicense) {
	p.line("%s: the package %s %s", input, r.Name, r.Version)
	p.heading("Declared", 1)
	p.wrapped("  ", r.Declared, 0)
	for _, ref := range refs {
		if strings.Contains(r.Declared, ref.ID) {
			p.wrapped("    ", ref.ID+": "+ref.Name, 0)
		}
	}
	p.heading("Concluded", 1)
	p.wrapped("  ", r.Concluded, 0)
	p.heading("Why", len(r.Reasons))
	for _, reason := range r.Reasons {
		p.wrapped("  ", reason, 0)
	}
	p.evidence("Evidence that counts", r.Evidence, true)
	p.evidence("Evidence that does not", r.Evidence, false)
	if len(r.Evidence) == 0 {
		p.line("")
		p.line("No manifest, license file, README or source file states a license.")
	}
}

// evidence writes the evidence that counts, or the rest. Pieces in a row that share
// their reason have it once, after the last.
func (p *page) evidence(title string, all []evidence, counts bool) {
	var shown []evidence
	for _, e := range all {
		if e.Counts == counts {
			shown = append(shown, e)
		}
	}
	p.heading(title, len(shown))
	for i, e := range shown {
		place := e.Source
		if e.StartLine > 0 {
			place += ", " + lineRange(int64(e.StartLine), int64(e.EndLine))
		}
		p.line("  %s", strings.TrimSuffix(place+": "+e.License, ": "))
		if i == len(shown)-1 || shown[i+1].Reason != e.Reason {
			p.wrapped("    ", e.Reason, 0)
		}
	}
}
