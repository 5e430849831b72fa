// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"bufio"
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Notices writes the third-party notices file of a document as plain text.
//
// Each package has its copyrights, its own license and NOTICE files verbatim,
// and the acknowledgements that its files ask for. A license that applies to a
// package, and whose text none of those files has, is printed once at the end.
func Notices(w io.Writer, doc *spdx.Document) error {
	n := &noticeWriter{out: bufio.NewWriter(w), leaves: leafCache{}, appendix: map[string]bool{}}
	n.print("Third-party notices for " + display.Line(doc.Name))
	n.print("These are the packages that it contains or depends on, each with its copyright\nnotices and license terms.")

	own := map[*spdx.Package][]*spdx.File{}
	for _, f := range doc.Files {
		own[f.Package] = append(own[f.Package], f)
	}
	snippets := map[*spdx.Package][]spdx.Snippet{}
	for _, s := range doc.Snippets {
		snippets[s.File.Package] = append(snippets[s.File.Package], s)
	}
	for _, p := range doc.Packages {
		n.pkg(p, n.gather(p, own[p], snippets[p]))
	}

	extracted := map[string]string{}
	for _, l := range doc.ExtractedLicenses {
		extracted[l.ID] = l.Text
	}
	if len(n.appendix) > 0 {
		n.heading("=", "License texts")
	}
	for _, id := range slices.Sorted(maps.Keys(n.appendix)) {
		listed, _ := match.Text(id)
		n.heading("-", id)
		n.print(cmp.Or(extracted[id], listed, "The text of this license is not in this document."))
	}
	return n.out.Flush()
}

type noticeWriter struct {
	out    *bufio.Writer
	leaves leafCache
	// appendix has the licenses and exceptions whose texts follow the packages.
	appendix map[string]bool
	started  bool
}

// terms is what a package and its own files say.
type terms struct {
	license                                string
	copyrights, acknowledgements, licenses table[string]
	// shipped has the licenses and exceptions whose texts the package ships.
	shipped map[string]bool
}

func (n *noticeWriter) gather(p *spdx.Package, files []*spdx.File, snippets []spdx.Snippet) *terms {
	t := &terms{license: stated(p.LicenseDeclared), shipped: map[string]bool{}}
	add := func(copyright string, attributions, licenses []string) {
		for statement := range strings.Lines(display.Text(stated(copyright))) {
			addText(&t.copyrights, statement)
		}
		for _, text := range attributions {
			addText(&t.acknowledgements, text)
		}
		for _, license := range licenses {
			t.licenses.add(license)
		}
	}
	add(p.CopyrightText, p.AttributionTexts, n.leaves.of(t.license))
	if len(p.Files) == len(files) { // Else the conclusion speaks for the packages inside too.
		add("", nil, n.leaves.of(p.LicenseConcluded))
	}
	printed := map[string]bool{}
	for _, legal := range p.LegalTexts {
		printed[strings.TrimPrefix(legal.FileName, "./")] = true
	}
	for _, f := range files {
		if !printed[strings.TrimPrefix(f.Name, "./")] {
			add(f.CopyrightText, f.AttributionTexts, n.leaves.ofFile(f))
			continue
		}
		add(f.CopyrightText, nil, n.leaves.ofFile(f))
		for _, finding := range f.Findings {
			if finding.Method == spdx.MethodText || finding.Method == spdx.MethodModified || finding.Method == spdx.MethodUnknown {
				for _, id := range textIDs(n.leaves.of(finding.License)) {
					t.shipped[sameText(id)] = true
				}
			}
		}
	}
	for _, s := range snippets {
		add(s.CopyrightText, s.AttributionTexts, n.leaves.of(s.LicenseConcluded))
	}
	return t
}

func addText(texts *table[string], text string) {
	if text = strings.TrimSpace(text); text != "" {
		texts.add(text)
	}
}

// textIDs returns the licenses and exceptions that have a text each.
func textIDs(leaves []string) []string {
	var ids []string
	for _, leaf := range leaves {
		license, exception, with := strings.Cut(leaf, " WITH ")
		if ids = append(ids, strings.TrimSuffix(license, "+")); with {
			ids = append(ids, exception)
		}
	}
	return ids
}

// sameText maps the two identifiers of a GNU license to one key.
func sameText(id string) string {
	return strings.TrimSuffix(strings.TrimSuffix(id, "-only"), "-or-later")
}

func (n *noticeWriter) pkg(p *spdx.Package, t *terms) {
	n.heading("=", strings.TrimSpace(p.Name+" "+p.Version))
	var facts []string
	fact := func(label, value string) {
		if value = display.Line(stated(value)); value != "" {
			facts = append(facts, wrap(label+": "+value))
		}
	}
	fact("License", cmp.Or(t.license, "none declared"))
	others := slices.DeleteFunc(slices.Clone(t.licenses.values), func(id string) bool { return slices.Contains(n.leaves.of(t.license), id) })
	fact("Also applies", strings.Join(slices.Sorted(slices.Values(others)), ", "))
	fact("Package URL", packageURL(p))
	fact("Home page", p.HomePage)
	fact("Source", p.DownloadLocation)
	if !p.FilesAnalyzed {
		facts = append(facts, "Its files were not scanned, so its notices may be incomplete.")
	}
	n.print(strings.Join(facts, "\n"))
	n.print(strings.Join(t.copyrights.values, "\n"))

	for _, legal := range p.LegalTexts {
		n.heading("-", strings.TrimPrefix(legal.FileName, "./"))
		n.print(legal.Text)
	}
	asked := slices.DeleteFunc(t.acknowledgements.values, func(text string) bool {
		return slices.ContainsFunc(p.LegalTexts, func(legal spdx.LegalText) bool { return strings.Contains(legal.Text, text) })
	})
	if len(asked) > 0 {
		n.heading("-", "Acknowledgements")
		n.print(strings.Join(asked, "\n\n"))
	}
	missing := slices.DeleteFunc(textIDs(t.licenses.values), func(id string) bool { return t.shipped[sameText(id)] })
	for _, id := range missing {
		n.appendix[id] = true
	}
	if slices.Sort(missing); len(missing) > 0 {
		n.print(wrap(`See "License texts" at the end for: ` + strings.Join(slices.Compact(missing), ", ")))
	}
}

// width is that of the lines that are not quoted from a package.
const width = 79

// wrap breaks a line after commas, and indents the rest.
func wrap(line string) string {
	var lines []string
	current := ""
	for item := range strings.SplitAfterSeq(line, ", ") {
		if current != "" && len(current)+len(item) > width {
			lines, current = append(lines, strings.TrimRight(current, " ")), "    "
		}
		current += item
	}
	return strings.Join(append(lines, current), "\n")
}

func (n *noticeWriter) heading(mark, title string) {
	rule := strings.Repeat(mark, width)
	n.print(rule + "\n" + display.Line(title) + "\n" + rule)
}

// print writes a paragraph, unless it is blank. An error stays in n.out.
func (n *noticeWriter) print(paragraph string) {
	if paragraph = strings.Trim(display.Text(paragraph), "\n"); paragraph == "" {
		return
	}
	if n.started {
		_ = n.out.WriteByte('\n')
	}
	n.started = true
	_, _ = n.out.WriteString(paragraph + "\n")
}
