// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

// checker remembers its answers, as a tree has few distinct licenses.
type checker struct {
	*Policy
	expressions map[string]*spdx.Expression
	verdicts    map[string]Kind
	declared    map[declaration]bool
}

type declaration struct {
	declared, license string
	isText            bool
}

// Check returns the violations, by package and then by file, waived ones among them.
func (p *Policy) Check(doc *spdx.Document) []Violation {
	c := checker{p, map[string]*spdx.Expression{}, map[string]Kind{}, map[declaration]bool{}}
	owned := map[*spdx.Package][]*spdx.File{}
	for _, file := range doc.Files {
		pkg := cmp.Or(file.Package, doc.Packages[0])
		owned[pkg] = append(owned[pkg], file)
	}
	var all []Violation
	for _, pkg := range doc.Packages {
		var ofFiles []Violation
		for _, file := range owned[pkg] {
			ofFiles = append(ofFiles, c.checkFile(pkg, file)...)
		}
		all = append(append(all, c.checkPackage(pkg, owned[pkg], ofFiles)...), ofFiles...)
	}
	return all
}

// parse returns nil for NONE, NOASSERTION and what is not given.
func (c *checker) parse(text string) *spdx.Expression {
	e, known := c.expressions[text]
	if !known {
		var err error
		if e, err = spdx.ParseExpression(text); err != nil && text != "" && text != spdx.None && text != spdx.NoAssertion {
			// What cannot be understood must not pass: it counts as unknown.
			e = &spdx.Expression{License: "LicenseRef-" + text}
		}
		c.expressions[text] = e
	}
	return e
}

// licenseOf is the concluded license, or else all that the file states of itself.
func (c *checker) licenseOf(file *spdx.File) *spdx.Expression {
	if e := c.parse(file.LicenseConcluded); e != nil || len(file.Findings) == 0 {
		return e
	}
	var stated []*spdx.Expression
	for _, finding := range file.Findings {
		if !finding.Quoted {
			stated = append(stated, c.parse(finding.License))
		}
	}
	return spdx.Join(spdx.And, stated...)
}

func (c *checker) verdict(leaf *spdx.Expression) Kind {
	key := leaf.String()
	kind, known := c.verdicts[key]
	if !known {
		kind = c.judge(leaf)
		c.verdicts[key] = kind
	}
	return kind
}

// checkLicense returns a violation, based on at, for each leaf of e that is at fault.
func (c *checker) checkLicense(e *spdx.Expression, at Violation, files []*spdx.File) []Violation {
	var found []Violation
	for _, leaf := range offenders(e, func(leaf *spdx.Expression) bool { return c.verdict(leaf) == "" }) {
		v := at.about(leaf, c.verdict(leaf))
		finding := c.locate(&v)
		switch {
		case v.Kind == Unknown && finding.Method == spdx.MethodModified:
			v.Kind, v.Message = Modified, fmt.Sprintf("the text of %s was changed (%s)", finding.Nearest, v.License)
		case v.Kind == Unknown:
			v.Message = v.License + " is not on the SPDX list"
		case v.Kind == Denied:
			v.Message = v.License + " is denied"
		default:
			v.Message = v.License + " is not allowed"
		}
		if e.Op != 0 {
			v.Message += fmt.Sprintf(", in %.200s", e)
		}
		v.Waiver = c.waiverFor(files, leaf)
		if !slices.Contains(found, v) {
			found = append(found, v)
		}
	}
	return found
}

func (v Violation) about(leaf *spdx.Expression, kind Kind) Violation {
	v.License, v.Kind = leaf.String(), kind
	return v
}

// locate sets the line at which v's file states its license, and returns that finding.
func (c *checker) locate(v *Violation) spdx.Finding {
	if v.File == nil {
		return spdx.Finding{}
	}
	for _, finding := range v.File.Findings {
		states := func(leaf *spdx.Expression) bool { return leaf.String() == v.License }
		if !finding.Quoted && slices.ContainsFunc(c.parse(finding.License).Leaves(), states) {
			v.Line = int(finding.StartLine)
			return finding
		}
	}
	return spdx.Finding{}
}

func (c *checker) checkFile(pkg *spdx.Package, file *spdx.File) []Violation {
	at, alone := Violation{Package: pkg, File: file}, []*spdx.File{file}
	e := c.licenseOf(file)
	if e == nil {
		if !slices.Contains(c.failOn, Unlicensed) || compare.IsEmpty(file.Checksums) { // nothing to license
			return nil
		}
		at.Kind, at.Message, at.Waiver = Unlicensed, "the file has no license", c.waiverFor(alone, nil)
		return []Violation{at}
	}
	found := c.checkLicense(e, at, alone)
	declared := c.parse(pkg.LicenseDeclared)
	if declared == nil || !slices.Contains(c.failOn, Undeclared) {
		return found
	}
	isText := !slices.ContainsFunc(file.Findings, func(f spdx.Finding) bool { return f.Method != spdx.MethodText })
	for _, leaf := range offenders(e, func(leaf *spdx.Expression) bool {
		key := declaration{pkg.LicenseDeclared, leaf.License, isText}
		if _, known := c.declared[key]; !known {
			c.declared[key] = declares(declared.Leaves(), leaf, isText)
		}
		return c.declared[key]
	}) {
		v := at.about(leaf, Undeclared)
		if slices.ContainsFunc(found, func(graver Violation) bool { return graver.License == v.License }) {
			continue
		}
		c.locate(&v)
		v.Message = fmt.Sprintf("%s is not in the package's declared license, %.200s", v.License, pkg.LicenseDeclared)
		v.Waiver = c.waiverFor(alone, leaf)
		found = append(found, v)
	}
	return found
}

// checkPackage checks what the package declares, as far as its files have not
// shown the same fault at a line.
func (c *checker) checkPackage(pkg *spdx.Package, files []*spdx.File, ofFiles []Violation) []Violation {
	at := Violation{Package: pkg}
	if e := c.parse(pkg.LicenseDeclared); e != nil {
		return slices.DeleteFunc(c.checkLicense(e, at, files), func(v Violation) bool {
			return slices.ContainsFunc(ofFiles, func(shown Violation) bool { return shown.License == v.License && shown.Kind != Undeclared })
		})
	}
	if !slices.Contains(c.failOn, Undeclared) {
		return nil
	}
	var licensed []*spdx.File
	var licenses []*spdx.Expression
	for _, file := range files {
		if e := c.licenseOf(file); e != nil {
			licensed, licenses = append(licensed, file), append(licenses, e)
		}
	}
	if len(licensed) == 0 {
		return nil
	}
	at.Kind, at.License, at.Waiver = Undeclared, spdx.Join(spdx.And, licenses...).String(), c.waiverFor(licensed, nil)
	at.Message = fmt.Sprintf("the package declares no license, but has %s under %.200s", display.Count(len(licensed), "file"), at.License)
	return []Violation{at}
}

// waiverFor returns the reason of a waiver that covers all the files for a
// license, which is nil if no one license is at fault.
func (c *checker) waiverFor(files []*spdx.File, leaf *spdx.Expression) string {
	for _, w := range c.waivers {
		isOutside := func(file *spdx.File) bool {
			_, covered := w.paths.Covers(filename.Decode(file.Name, file.Comment))
			return !covered
		}
		applies := len(w.licenses) == 0 || leaf != nil && strength(w.licenses, leaf, true) > 0
		if applies && len(files) > 0 && !slices.ContainsFunc(files, isOutside) {
			return strings.TrimSpace(w.reason)
		}
	}
	return ""
}
