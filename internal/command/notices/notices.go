// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package notices writes the third-party notices that a release ships to meet
// its licenses' terms on attribution.
//
// Hundreds of packages ship the same text under their own copyright line. So each
// license file is cut into its texts and the lines around them (split.go), equal
// texts are gathered (gather.go), and each is written once, below the packages
// and copyright lines that it covers.
package notices

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/spdx"
)

// Write writes the notices of a document. detection has the settings of its scan.
func Write(w io.Writer, doc *spdx.Document, format Format, detection detect.Options) error {
	out := bufio.NewWriter(w)
	p, all := newPage(out, format), gather(doc, detection)
	p.begin("Third-party notices for " + doc.Name)
	p.paragraph("These are the packages that it contains or depends on. Each license text follows once, " +
		"below the packages and copyright lines that it covers.")

	p.heading(section, "Packages")
	for _, c := range all.components {
		p.item(c.title(), c.facts())
	}
	writeSourceOffers(p, all.components)
	for kind, title := range kindTitles {
		for i, t := range all.texts[kind] {
			if i == 0 {
				p.heading(section, title)
			}
			writeText(p, t)
		}
	}
	p.end()
	return out.Flush()
}

func (c *component) title() string { return strings.TrimSpace(c.Name + " " + c.Version) }

// facts are the lines of a package's entry in the list of packages.
func (c *component) facts() []string {
	var facts []string
	add := func(label, value string) {
		if stated(value) != "" {
			facts = append(facts, label+": "+value)
		}
	}
	add("License", cmp.Or(c.license, "none declared"))
	add("Also applies", strings.Join(c.others, ", "))
	var numbers []string
	for _, t := range c.texts {
		numbers = append(numbers, fmt.Sprint(t.number))
	}
	add("Texts", strings.Join(numbers, ", "))
	for _, ref := range c.ExternalRefs {
		if ref.Type == "purl" {
			add("Package URL", ref.Locator)
		}
	}
	add("Home page", c.HomePage)
	add("Source", c.DownloadLocation)
	if c.pointsElsewhere {
		facts = append(facts, "It refers to license terms that were not found in it.")
	}
	if !c.FilesAnalyzed {
		facts = append(facts, "Its files were not scanned, so its notices may be incomplete.")
	}
	return slices.Concat(facts, c.copyrights)
}

func writeSourceOffers(p page, components []*component) {
	started := false
	for _, c := range components {
		if len(c.askForSource) == 0 {
			continue
		}
		if !started {
			p.heading(section, "Packages whose license asks for source code to be offered")
			started = true
		}
		lines := []string{"Under: " + strings.Join(c.askForSource, ", ")}
		if source := cmp.Or(stated(c.DownloadLocation), stated(c.HomePage)); source != "" {
			lines = append(lines, "Source: "+source)
		}
		p.item(c.title(), lines)
	}
}

func writeText(p page, t *text) {
	p.heading(subsection, fmt.Sprintf("Text %d: %s", t.number, t.title))
	for _, u := range t.uses {
		title := u.component.title()
		if u.fromList {
			title += " (ships no copy of this text; the SPDX License List's is used)"
		}
		p.item(title, u.lines)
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
