// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/spdx"
)

// checker walks a document. It remembers its answers, as a tree has few distinct licenses.
type checker struct {
	*judge
	conclude.Review
	doc *spdx.Document
	// faults are the violations of each expression, as yet without a place.
	faults map[*spdx.Expression][]Violation
	// ownArchives are the opened archives that are no third party's package.
	ownArchives map[string]bool
	// remedies say how to get each absent dependency.
	remedies map[*spdx.Package]string
	// lines has the line of each license in the file linesOf.
	lines   map[string]int32
	linesOf *spdx.File
	// textLines are the lines of the license file textLinesOf.
	textLines   []string
	textLinesOf *spdx.File
	owners      *owners
	waiverIndex *waiverIndex
	waiverUsed  []bool
	now         time.Time
}

// Check returns what in a document breaks the policy.
func (p *Policy) Check(doc *spdx.Document) *Result {
	c := &checker{
		judge: newJudge(p, doc), doc: doc, faults: map[*spdx.Expression][]Violation{},
		ownArchives: plainArchives(doc), remedies: map[*spdx.Package]string{}, owners: newOwners(doc),
		waiverIndex: indexWaivers(p.waivers), waiverUsed: make([]bool, len(p.waivers)), now: time.Now(),
	}
	for _, a := range doc.Absent {
		c.remedies[a.Package] = a.Remedy
	}
	owned := filesByPackage(doc)
	unread := c.checkUnread()
	r := &Result{Document: doc, judge: c.judge, owners: c.owners}
	for _, pkg := range doc.Packages {
		var ofFiles []Violation
		for _, file := range owned[pkg] {
			ofFiles = append(ofFiles, c.checkFile(pkg, file)...)
		}
		r.Violations = append(r.Violations, slices.Concat(c.checkPackage(pkg, owned[pkg], ofFiles), ofFiles, unread[pkg])...)
	}
	r.Warnings = slices.Concat(c.waiverWarnings(), c.refWarnings(), c.ownLicenseWarnings())
	return r
}

// checkLicense returns a violation for each leaf of e that is at fault. The
// caller must not change them in place.
func (c *checker) checkLicense(e *spdx.Expression) []Violation {
	found, known := c.faults[e]
	if known || e == nil {
		return found
	}
	within, subjects := "", map[*spdx.Expression]subject{}
	if e.Op != 0 {
		within = ", in " + shorten(e.String(), maxExpressionRunes)
	}
	seen := map[string]int{}
	for _, o := range offenders(e, c.fault, c.excuses) {
		whole := cmp.Or(o.choice, o.leaf)
		if _, known := subjects[whole]; !known {
			subjects[whole] = c.subjectOf(o)
		}
		v := Violation{
			Kind: o.kind, License: o.leaf.String(), Class: c.classOf(o.leaf), subject: subjects[whole],
			Message: c.label(o.leaf) + " " + complaints[o.kind] + within,
		}
		if at, isRepeat := seen[v.License]; !isRepeat {
			seen[v.License], found = len(found), append(found, v)
		} else if o.choice == nil {
			found[at] = v // it applies whichever branch is taken
		}
	}
	c.faults[e] = found
	return found
}

// placed returns v as it stands in one file, with its line and its waiver.
func (c *checker) placed(v Violation, pkg *spdx.Package, file *spdx.File) Violation {
	v.Package = pkg
	v.File = file
	v.Line = c.lineOf(file, v)
	return c.waive(v, []*spdx.File{file})
}

// tagsOf returns what a file's SPDX tags say, or nil.
func (c *checker) tagsOf(file *spdx.File) *spdx.Expression {
	isOther := func(f spdx.Finding) bool { return f.Method != spdx.MethodTag }
	return c.License(&spdx.File{Findings: slices.DeleteFunc(slices.Clone(file.Findings), isOther)})
}

// lineOf returns the line at which a file states what a violation is about, or 0. That is
// the first statement of the same expression, or else of the license, or else its text.
func (c *checker) lineOf(file *spdx.File, v Violation) int {
	if c.linesOf != file {
		c.linesOf = file
		c.lines = map[string]int32{}
		for _, f := range slices.Backward(file.Findings) { // so that the first one stays
			if f.Quoted {
				continue
			}
			c.lines["exactly "+f.License] = f.StartLine
			for _, leaf := range c.Parse(f.License).Leaves() {
				c.lines[leaf.String()] = f.StartLine
				c.lines[textOf(leaf.License)] = f.StartLine
			}
		}
	}
	return int(cmp.Or(c.lines["exactly "+v.subject.expression], c.lines[v.License], c.lines[textOf(v.License)]))
}

// textOf names the text of a license, which has no exception and cannot say
// whether later versions may be used.
func textOf(license string) string {
	id, _, _ := strings.Cut(license, " ")
	return "text of " + strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(id, "+"), "-only"), "-or-later")
}

// fault is what two violations in different places have in common.
type fault struct{ license, subject string }

func (v Violation) fault() fault { return fault{v.License, v.subject.expression} }

func plainViolation(kind Kind, message string) Violation {
	return Violation{Kind: kind, Message: message, subject: subject{message: message}}
}

func (c *checker) checkFile(pkg *spdx.Package, file *spdx.File) []Violation {
	if c.failsOn(Unlicensed) && c.License(file) == nil && !compare.IsEmpty(file.Checksums) {
		return []Violation{c.placed(plainViolation(Unlicensed, "the file has no license"), pkg, file)}
	}
	var found []Violation
	declared, e := c.Parse(pkg.LicenseDeclared), c.ToJudge(file)
	if c.source != "" && file.Checksums.Raw(spdx.SHA1) == c.source {
		e = c.tagsOf(file)
	}
	shown := map[fault]bool{}
	if file.StatesPackageLicense {
		// What is wrong with the declaration is shown where it stands.
		texts := map[string]string{}
		for _, leaf := range c.License(file).Leaves() {
			texts[textOf(leaf.License)] = leaf.String()
		}
		for _, v := range c.checkLicense(c.judged(declared, pkg, nil)) {
			v.asStated = texts[textOf(v.License)]
			if v.asStated != "" {
				found = append(found, c.placed(v, pkg, file))
				shown[v.fault()] = true
			}
		}
	}
	for _, v := range c.checkLicense(c.judged(e, pkg, file)) {
		if shown[v.fault()] || c.isAddedPermission(file, v.License) {
			continue
		}
		v = c.placed(v, pkg, file)
		if v.Status == Open && c.isNotInBuild(v) {
			v.Status = Advisory
			v.Message += leftOutNote
			v.subject.message += leftOutNote
		}
		found = append(found, v)
	}
	if e == nil || declared == nil || !c.failsOn(Undeclared) {
		return found
	}
	return c.addUndeclared(found, e, pkg, file)
}

// addUndeclared adds a violation for each license of e that the package does not
// declare, unless a graver one is found for it.
func (c *checker) addUndeclared(found []Violation, e *spdx.Expression, pkg *spdx.Package, file *spdx.File) []Violation {
	isUndeclared := func(leaf *spdx.Expression) Kind {
		if c.Declares(pkg, leaf) {
			return ""
		}
		return Undeclared
	}
	shown := map[string]bool{}
	for _, graver := range found {
		shown[graver.License] = true
	}
	for _, o := range offenders(e, isUndeclared, func(*spdx.Expression, []offender) bool { return true }) {
		if license := o.leaf.String(); !shown[license] {
			shown[license] = true
			v := plainViolation(Undeclared, fmt.Sprintf("%s is not in the package's declared license, %s",
				c.label(o.leaf), shorten(pkg.LicenseDeclared, maxExpressionRunes)))
			v.License, v.Class = license, c.classOf(o.leaf)
			v.subject.expression, v.subject.class = v.License, v.Class
			found = append(found, c.placed(v, pkg, file))
		}
	}
	return found
}
