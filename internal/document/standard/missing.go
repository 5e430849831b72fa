// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxNames is the most packages that a table names one by one, if a pattern would do.
const maxNames = 40

// gap is one field, with the packages that lack it.
type gap struct {
	element
	packages []*spdx.Package // in the order of the document
	// unknownWillDo says that the user may give NOASSERTION for all of them.
	unknownWillDo bool
}

// findGaps joins the elements of several standards by their config key. The later
// standard's wording wins, as it asks for more.
func (j *job) findGaps(profiles []profile) []gap {
	var keys []string
	elements := map[string][]element{}
	for _, p := range profiles {
		for _, e := range p.elements {
			if elements[e.key] == nil {
				keys = append(keys, e.key)
			}
			elements[e.key] = append(elements[e.key], e)
		}
	}
	var gaps []gap
	for _, key := range keys {
		g := gap{element: elements[key][len(elements[key])-1], unknownWillDo: true}
		for _, p := range j.doc.Packages {
			lacks, unknownWillDo := false, true
			for _, e := range elements[key] {
				if !e.has(p) && j.isAsked(p, e) {
					lacks, unknownWillDo = true, unknownWillDo && e.mayBeUnknown != nil && e.mayBeUnknown(p)
				}
			}
			if excused := unknownWillDo && j.admitted(p, g.element); lacks && !excused {
				g.packages, g.unknownWillDo = append(g.packages, p), g.unknownWillDo && unknownWillDo
			}
		}
		if g.packages != nil {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// isAsked tells whether a package must have an element.
func (j *job) isAsked(p *spdx.Package, e element) bool {
	return e.identifies || !j.identifies || !j.isRequirement(p)
}

// missing returns an error that asks for what the document lacks, field by field:
// first the flags, and then a config that can be pasted as it stands.
func (j *job) missing(profiles []profile) error {
	doc := j.doc
	var names, flags, rootKeys, tables, optional []string
	for _, p := range profiles {
		names = append(names, string(p.name))
		if p.author != nil && !slices.ContainsFunc(doc.Creators, p.author) {
			flags = []string{fmt.Sprintf("  --creator %q  # the author of the SBOM", anyAgent)}
		}
	}
	root, patterns := doc.Packages[0], newPatterns(doc.Packages[1:])
	for _, g := range j.findGaps(profiles) {
		others := g.packages
		if others[0] == root {
			others = others[1:]
			if title := strings.ToLower(g.title[:1]) + g.title[1:]; g.flag != "" {
				flags = append(flags, fmt.Sprintf("  %s %q  # %s: %s", g.flag, g.example, display.Line(root.Name), title))
			} else {
				rootKeys = append(rootKeys, g.sample())
			}
		}
		if len(others) > 0 {
			tables = append(tables, fmt.Sprintf("# %s: %s\n[[other-package]]\nmatch = %s\n%s",
				g.title, display.Count(len(others), "package"), tomlList(patterns.naming(others, g.element)), g.sample()))
		}
		if g.unknownWillDo {
			optional = append(optional, g.key)
			if key, _, found := strings.Cut(g.companion, " "); found {
				optional[len(optional)-1] += " (with no " + key + ")"
			}
		}
	}
	if flags == nil && rootKeys == nil && tables == nil {
		return nil
	}

	parts := []string{"--require " + strings.Join(names, ",") + ": some elements are missing, which only you can supply."}
	if flags != nil {
		parts = append(parts, "Add these flags:\n"+strings.Join(flags, "\n"))
	}
	if rootKeys != nil || tables != nil {
		parts = append(parts, "Put this in a file for --config, and fill in the capitals:")
	}
	if rootKeys != nil {
		parts = append(parts, "# "+display.Line(root.Name)+"\n[package]\n"+strings.Join(rootKeys, "\n"))
	}
	var notes []string
	parts = append(parts, tables...)
	if tables != nil {
		notes = append(notes, `# Split a table where the packages' values differ. A match with "*" fills in only`, "# what is missing.")
		if !j.identifies {
			notes[1] += " --flat describes the root package alone."
		}
	}
	if optional != nil {
		notes = append(notes, `# If you do not know a value, give "NOASSERTION", and the document says so.`,
			"# That will do for: "+strings.Join(optional, ", ")+".")
	}
	if notes != nil {
		parts = append(parts, strings.Join(notes, "\n"))
	}
	return errors.New(strings.Join(parts, "\n\n"))
}

// patterns makes the values of a config's match key. It counts the packages of each name.
type patterns map[string]int

func newPatterns(packages []*spdx.Package) patterns {
	counts := patterns{}
	for _, p := range packages {
		counts[p.Name]++
		if p.Version != "" {
			counts[nameOf(p)]++
		}
	}
	return counts
}

func nameOf(p *spdx.Package) string {
	if p.Version == "" {
		return p.Name
	}
	return p.Name + "@" + p.Version
}

// naming returns values that reach the packages, and change the element in no other.
func (all patterns) naming(packages []*spdx.Package, e element) []string {
	lacking := newPatterns(packages)
	byPattern := len(packages) > maxNames || e.shared && len(packages) > 1
	var values []string
	for _, p := range packages {
		name, canFill := nameOf(p), e.blank == nil || e.blank(p)
		switch kind := purlType(p); {
		case canFill && byPattern && kind != "":
			name = "pkg:" + kind + "/*"
		case canFill && lacking[name] < all[name]: // a namesake has its value already
			name += "*"
		}
		values = append(values, name)
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// tomlList writes strings as a value in TOML, in lines that fit a terminal.
func tomlList(values []string) string {
	const width = 78
	var lines []string
	for _, value := range values {
		// Go and TOML share the escapes that are left after display.Line.
		value = strconv.Quote(display.Line(value))
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(value)+4 <= width {
			lines[last] += ", " + value
		} else {
			lines = append(lines, value)
		}
	}
	switch {
	case len(values) == 1:
		return lines[0]
	case len(lines) == 1:
		return "[" + lines[0] + "]"
	}
	return "[\n  " + strings.Join(lines, ",\n  ") + ",\n]"
}

// purlOf returns a package's first package URL, or "".
func purlOf(p *spdx.Package) string {
	purl := ""
	for _, r := range p.ExternalRefs {
		if r.Type == "purl" {
			purl = cmp.Or(purl, r.Locator)
		}
	}
	return purl
}

// purlType returns the ecosystem in a package's URL, such as "npm", or "".
func purlType(p *spdx.Package) string {
	kind, _, _ := strings.Cut(strings.TrimPrefix(purlOf(p), "pkg:"), "/")
	return kind
}
