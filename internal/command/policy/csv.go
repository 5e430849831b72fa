// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

var csvColumns = []string{
	"package", "version", "status", "class", "declared", "licenses in files", "violations", "cited", "waivers",
	"development", "installed", "files", "purl", "location", "came in by",
}

// WriteCSV writes one row for each package, with those that fail first and the gravest first among them.
func (r *Result) WriteCSV(w io.Writer) error {
	t := csvTable{wording: r.wording(true), origins: OriginsOf(r.Document), files: filesByPackage(r.Document)}
	rows := [][]string{csvColumns}
	isWritten := map[*spdx.Package]bool{}
	for _, groups := range gather(r.Groups(), func(g Group) *spdx.Package { return g.Package }) {
		rows = append(rows, t.row(groups[0].Package, groups))
		isWritten[groups[0].Package] = true
	}
	for _, pkg := range r.Document.Packages {
		if !isWritten[pkg] {
			rows = append(rows, t.row(pkg, nil))
		}
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true // as RFC 4180 has it
	return out.WriteAll(rows)
}

type csvTable struct {
	wording
	review  conclude.Review
	origins Origins
	files   map[*spdx.Package][]*spdx.File
}

var csvStatuses = map[Status]string{Open: "failed", Advisory: "passed", Waived: "waived", Baselined: "baselined"}

func (t *csvTable) row(pkg *spdx.Package, groups []Group) []string {
	var violations, cited, waivers []string
	for _, g := range groups {
		if g.Status != Advisory {
			violations = append(violations, g.Message)
			cited = append(cited, t.cite(g).place())
			waivers = append(waivers, g.Waiver)
		}
	}
	inFiles := t.licensesIn(pkg)
	all := spdx.Join(spdx.And, t.review.Parse(pkg.LicenseDeclared), inFiles)
	if all == nil {
		all = t.review.Parse(pkg.LicenseConcluded)
	}
	status, gravest := "passed", ""
	if all != nil {
		gravest = t.ClassOf(all).String()
	}
	switch {
	case len(groups) > 0:
		status = csvStatuses[groups[0].Status]
	case all == nil && !isOwn(t.Document, pkg):
		status = "no known license"
	case t.IsByDefault():
		status = "not checked"
	}
	cells := []string{
		pkg.Name, Stated(pkg.Version), status, gravest, Stated(pkg.LicenseDeclared), inFiles.String(),
		joinParts(violations...), joinParts(cited...), joinParts(slices.Compact(waivers)...),
		yesOrNo(pkg.Development), yesOrNo(!t.isNotInstalled(pkg)), strconv.Itoa(len(t.files[pkg])),
		PURL(pkg), t.location(pkg), strings.Join(t.origins.Path(pkg), " > "),
	}
	for i := range cells {
		cells[i] = textCell(cells[i])
	}
	return cells
}

// licensesIn returns all that a package's own files are under, beyond the texts of its declaration.
func (t *csvTable) licensesIn(pkg *spdx.Package) *spdx.Expression {
	var licenses []*spdx.Expression
	for _, same := range gather(t.files[pkg], func(file *spdx.File) string { return t.review.ToJudge(file).String() }) {
		licenses = append(licenses, t.review.ToJudge(same[0]))
	}
	return spdx.Join(spdx.And, licenses...)
}

func (t *csvTable) location(pkg *spdx.Package) string {
	switch {
	case pkg == t.Document.Packages[0]:
		return "."
	case pkg.Folder == "" && pkg.Manifest != "" && !strings.HasPrefix(pkg.FileName, "./"):
		return strings.TrimPrefix(pkg.Manifest, "./")
	}
	return strings.TrimPrefix(placeOf(pkg), "./")
}

func yesOrNo(is bool) string {
	if is {
		return "yes"
	}
	return "no"
}

// maxCellRunes is a little less than the most that Excel keeps in a cell.
const maxCellRunes = 32_000

// changedBySpreadsheet matches the start of a formula, and numbers that would lose digits, such as 1.10.
var changedBySpreadsheet = regexp.MustCompile(`^[\s\pZ]*[-=+@＝＋－＠]|^(\d+\.\d*0|0\d+|\d{12,}|[\d.]+[eE]\d+)$`)

// textCell puts an apostrophe before what a spreadsheet would not take as text.
func textCell(text string) string {
	text = shorten(display.Printable(text), maxCellRunes)
	if changedBySpreadsheet.MatchString(text) {
		return "'" + text
	}
	return text
}
