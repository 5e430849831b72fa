// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// The parts of the page's data that are few enough to be objects with keys.

type documentData struct {
	Name        string   `json:"name"`
	Created     string   `json:"created"`
	Creators    []string `json:"creators"`
	ListVersion string   `json:"listVersion"`
	// Notes say what the scan left out, among other things.
	Notes string `json:"notes"`
}

// verdictData is check's verdict. The policy is "" if none was given.
type verdictData struct {
	Outcome policy.Outcome `json:"outcome"`
	// Line is check's last line, without the outcome.
	Line   string `json:"line"`
	Policy string `json:"policy"`
	// Violations counts the open ones by their kind.
	Violations string `json:"violations"`
	Waived     int    `json:"waived"`
	Unseen     int    `json:"unseen"`
	// Warnings tell of expired waivers, among other things.
	Warnings []string `json:"warnings"`
}

type packageData struct {
	Name     string `json:"name"`
	Version  string `json:"version"`
	Declared string `json:"declared"`
	Analyzed bool   `json:"analyzed"`
	// Class is the gravest among its declared license and its own files.
	Class string `json:"class"`
	// Path names the packages from the root to it.
	Path string `json:"path"`
	// Facts are pairs of a label and a value that is not empty.
	Facts [][2]string `json:"facts"`
}

// groupData is a row of the first section.
type groupData struct {
	Heading string `json:"heading"`
	Kind    string `json:"kind"`
	Class   string `json:"class"`
	License string `json:"license"`
	Message string `json:"message"`
	// Paste is the waiver that would excuse it.
	Paste string `json:"paste"`
	// Members are indexes of violations.
	Members []int `json:"members"`
}

type licenseData struct {
	ID      string `json:"id"`
	Class   string `json:"class"`
	Kind    string `json:"kind,omitempty"`
	Name    string `json:"name"`
	Text    string `json:"text,omitempty"`
	Comment string `json:"comment,omitempty"`
}

func describeDocument(result *policy.Result) documentData {
	doc := result.Document
	d := documentData{
		Name: display.Line(doc.Name), Created: doc.Created.UTC().Format(time.DateTime) + " UTC", Creators: []string{},
		ListVersion: doc.LicenseListVersion,
	}
	notes := []string{doc.Comment, doc.CreatorComment}
	if len(doc.Packages) > 0 {
		notes = append(notes, doc.Packages[0].Comment)
	}
	d.Notes = display.Shown(strings.Join(slices.DeleteFunc(notes, func(s string) bool { return s == "" }), "\n"))
	for _, a := range doc.Creators {
		d.Creators = append(d.Creators, display.Line(a.Name))
	}
	return d
}

func describeVerdict(result *policy.Result) verdictData {
	v := result.Verdict()
	d := verdictData{
		Outcome: v.Outcome, Line: display.Line(strings.TrimPrefix(v.Line, string(v.Outcome)+": ")), Policy: display.Line(v.Policy),
		Violations: result.OpenCount(), Waived: v.Waived, Unseen: v.Unread + v.Absent, Warnings: []string{},
	}
	for _, warning := range result.Warnings {
		d.Warnings = append(d.Warnings, display.Line(warning))
	}
	return d
}

func describeGroups(result *policy.Result) []groupData {
	groups := []groupData{}
	for _, g := range result.Groups() {
		d := groupData{g.Heading(), string(g.Kind), g.Class.String(), display.Line(g.License), display.Line(g.Message), "", g.Members}
		if g.Status == policy.Open || g.Status == policy.Baselined {
			d.Paste = display.Shown(result.WaiverFor(g)) // TOML reads the escapes back
		}
		groups = append(groups, d)
	}
	return groups
}

func (w *dataWriter) describePackages() []packageData {
	doc, packages := w.result.Document, []packageData{}
	origins := policy.OriginsOf(doc)
	for _, p := range doc.Packages {
		d := describePackage(p)
		d.Class = w.reader.gravest(w.result, noLicense, w.reader.Parse(p.LicenseDeclared))
		d.Path = display.Line(strings.Join(origins.Path(p), " → "))
		packages = append(packages, d)
	}
	for _, f := range doc.Files {
		if number := w.packages[f.Package]; number > 0 {
			packages[number-1].Class = w.reader.gravest(w.result, packages[number-1].Class, w.reader.ToJudge(f))
		}
	}
	return packages
}

func describePackage(p *spdx.Package) packageData {
	facts := [][2]string{
		{"Version", p.Version},
		{"Package URL", policy.PURL(p)},
		{"Location", p.FileName},
		{"Supplier", p.Supplier.String()},
		{"Originator", p.Originator.String()},
		{"Home page", p.HomePage},
		{"Download", p.DownloadLocation},
		{"Summary", p.Summary},
		{"Declared from", evidenceOf(p)},
		{"Concluded", p.LicenseConcluded},
		{"Found in files", strings.Join(p.LicenseInfoFromFiles, ", ")},
		{"License comments", p.LicenseComments},
		{"Copyright", p.CopyrightText},
		{"Comment", p.Comment},
		{"Verification code", p.VerificationCode},
	}
	for i := range facts {
		facts[i][1] = display.Shown(policy.Stated(facts[i][1]))
	}
	return packageData{
		Name: display.Line(p.Name), Version: display.Line(p.Version), Declared: p.LicenseDeclared, Analyzed: p.FilesAnalyzed,
		Facts: slices.DeleteFunc(facts, func(fact [2]string) bool { return fact[1] == "" }),
	}
}

// evidenceOf has a line for each piece of evidence for a package's declared license.
func evidenceOf(p *spdx.Package) string {
	var lines []string
	for _, e := range p.LicenseEvidence {
		line := strings.TrimPrefix(e.Source, "./")
		if e.StartLine > 0 {
			line += ":" + strconv.Itoa(int(e.StartLine))
		}
		if e.License != "" {
			line += " states " + e.License
		}
		lines = append(lines, line+". "+e.Reason)
	}
	return strings.Join(lines, "\n")
}

// describeLicenses has the listed licenses that files are under, and every LicenseRef.
func (w *dataWriter) describeLicenses() []licenseData {
	classOf := func(id string) string { return w.reader.gravest(w.result, noLicense, w.reader.Parse(id)) }
	licenses := []licenseData{}
	for _, id := range w.licenses.values {
		entry, _ := spdx.LookupLicense(id)
		licenses = append(licenses, licenseData{ID: id, Class: classOf(id), Name: entry.Name})
	}
	licenses = slices.DeleteFunc(licenses, func(l licenseData) bool { return strings.HasPrefix(l.ID, "LicenseRef-") })
	for _, l := range w.result.Document.ExtractedLicenses {
		licenses = append(licenses, licenseData{
			l.ID, classOf(l.ID), string(l.Kind), display.Line(policy.Stated(l.Name)), display.Shown(l.Text), display.Shown(l.Comment),
		})
	}
	return licenses
}
