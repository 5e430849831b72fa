// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package notices writes the third-party notices that a release ships to meet
// its licenses' terms on attribution.
//
// Hundreds of packages ship the same text under their own copyright line. So each
// license file is cut into its texts and the lines around them (split.go, gap.go),
// equal texts are gathered (gather.go), and each is written once, below the
// packages and copyright lines that it covers.
package notices

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options say how to write the notices.
type Options struct {
	Format Format
	// Detection has the settings of the document's scan.
	Detection detect.Options
	// Prefer has the licenses to take where a package offers a choice, the best first.
	Prefer []string
}

// Write writes the notices of a document.
func Write(w io.Writer, doc *spdx.Document, o Options) error {
	out := bufio.NewWriter(w)
	p := newPage(out, o.Format)
	chapters := gather(doc, o).chapters()
	p.begin("Third-party notices for " + doc.Name)
	p.paragraph("These are the packages that it contains or depends on. Each license text follows once, " +
		"below the packages and copyright lines that it covers.")
	p.contents(chapters)
	for _, c := range chapters {
		p.heading(section, c.link)
		for _, i := range c.items {
			p.item(i)
		}
		for _, t := range c.texts {
			writeText(p, t)
		}
	}
	p.end()
	return out.Flush()
}

// chapter is a section of the notices. It has items or texts.
type chapter struct {
	link
	items []item
	texts []*text
}

// chapters returns those that are not empty.
func (n *notices) chapters() []chapter {
	packages := chapter{link: link{"Packages", "packages"}}
	offers := chapter{link: link{"Packages whose license asks for source code to be offered", "source"}}
	for _, c := range n.components {
		packages.items = append(packages.items, c.entry())
		if len(c.askForSource) > 0 {
			offers.items = append(offers.items, c.sourceOffer())
		}
	}
	all := []chapter{packages, offers}
	for kind, title := range kindTitles {
		all = append(all, chapter{link: link{title, strings.ToLower(strings.ReplaceAll(title, " ", "-"))}, texts: n.texts[kind]})
	}
	return slices.DeleteFunc(all, func(c chapter) bool { return len(c.items)+len(c.texts) == 0 })
}

func (c *component) link() link {
	return link{strings.TrimSpace(c.Name + " " + c.Version), fmt.Sprint("package-", c.number)}
}

func (t *text) link() link {
	return link{fmt.Sprintf("Text %d: %s", t.number, t.title), fmt.Sprint("text-", t.number)}
}

// entry is a package in the list of packages.
func (c *component) entry() item {
	entry := item{link: c.link(), isTarget: true}
	add := func(label, value string) {
		if stated(value) != "" {
			entry.lines = append(entry.lines, label+": "+value)
		}
	}
	add("License", cmp.Or(c.license.String(), "not known"))
	if declared := parse(c.LicenseDeclared).String(); declared != c.license.String() {
		add("Chosen from", declared)
	}
	add("Also applies", strings.Join(c.others, ", "))
	entry.licenses = entry.lines
	entry.lines = nil
	for _, ref := range c.ExternalRefs {
		if ref.Type == "purl" {
			add("Package URL", ref.Locator)
		}
	}
	add("Home page", c.HomePage)
	add("Source", c.DownloadLocation)
	if c.pointsElsewhere {
		entry.lines = append(entry.lines, "It refers to license terms that were not found in it.")
	}
	if !c.FilesAnalyzed {
		entry.lines = append(entry.lines, "Its files were not scanned, so its notices may be incomplete.")
	}
	for _, license := range slices.Sorted(maps.Keys(c.unplaced)) {
		if license != "" {
			entry.lines = append(entry.lines, "In parts that are under "+license+":")
		}
		entry.lines = append(entry.lines, c.unplaced[license]...)
	}
	for _, u := range c.uses {
		entry.texts = append(entry.texts, u.text)
	}
	return entry
}

func (c *component) sourceOffer() item {
	lines := []string{"Under: " + strings.Join(c.askForSource, ", ")}
	if source := cmp.Or(stated(c.DownloadLocation), stated(c.HomePage)); source != "" {
		lines = append(lines, "Source: "+source)
	}
	return item{link: c.link(), lines: lines}
}

func writeText(p page, t *text) {
	p.heading(subsection, t.link())
	for _, u := range t.uses {
		i := item{link: u.component.link(), lines: u.lines}
		i.title = strings.TrimSpace(i.title + " " + inParentheses(u.remark))
		p.item(i)
	}
	p.verbatim(t.body)
}

// stated returns "" for NONE and NOASSERTION.
func stated(value string) string {
	if value == spdx.None || value == spdx.NoAssertion {
		return ""
	}
	return value
}
