// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// checkPackage checks the package as a whole, given its own files and their violations.
func (c *checker) checkPackage(pkg *spdx.Package, files []*spdx.File, ofFiles []Violation) []Violation {
	if e := c.Parse(pkg.LicenseDeclared); e != nil {
		return c.checkDeclared(e, pkg, files, ofFiles)
	}
	var licensed []*spdx.File
	var licenses []*spdx.Expression
	for _, file := range files {
		if e := c.License(file); e != nil {
			licensed, licenses = append(licensed, file), append(licenses, e)
		}
	}
	switch onlyHoldsOthers := len(files) == 0 && len(pkg.Files) > 0; {
	case len(licensed) > 0 && c.failsOn(Undeclared):
		all := spdx.Join(spdx.And, licenses...).String()
		v := plainViolation(Undeclared, fmt.Sprintf("the package declares no license, but has %s under %s",
			display.Count(len(licensed), "file"), shorten(all, maxExpressionRunes)))
		v.Package = pkg
		v = c.waive(v, licensed)
		v.License, v.subject.expression = all, all
		return []Violation{v}
	case len(licensed) > 0 || onlyHoldsOthers:
		return nil
	}
	if e := c.Parse(pkg.LicenseConcluded); e != nil { // a person gave it
		return c.checkDeclared(e, pkg, files, nil)
	}
	return c.checkNoLicense(pkg, files)
}

// checkDeclared leaves out what the package's files already show at a line. A
// waiver for some of its files does not excuse the package, unless it covers a
// file that makes the declaration, or the declaration only repeats what the files say.
func (c *checker) checkDeclared(e *spdx.Expression, pkg *spdx.Package, files []*spdx.File, ofFiles []Violation) []Violation {
	faults := c.checkLicense(c.judged(e, pkg, nil))
	if len(faults) == 0 {
		return nil
	}
	shown, waivedInFiles := map[fault]bool{}, map[fault]bool{}
	for _, v := range ofFiles {
		switch key := v.fault(); {
		case v.Kind == Undeclared || v.Status == Advisory:
		case v.Status == Open || repeatsItsFiles(pkg) || declares(v.File, pkg):
			shown[key] = true
		default:
			waivedInFiles[key] = true
		}
	}
	var found []Violation
	for _, v := range faults {
		v.Package = pkg
		key := v.fault()
		if v = c.waive(v, files); !shown[key] && (v.Status == Open || !waivedInFiles[key]) {
			found = append(found, v)
		}
	}
	return found
}

// repeatsItsFiles tells a package whose declared license was inferred from its files.
func repeatsItsFiles(pkg *spdx.Package) bool { return pkg.Inferred || pkg.DeclaredBySources }

// declares tells whether a file makes its package's declaration.
func declares(file *spdx.File, pkg *spdx.Package) bool {
	return file.StatesPackageLicense || file.Name == pkg.Manifest
}

// checkNoLicense is for a package of whose license nothing is known.
func (c *checker) checkNoLicense(pkg *spdx.Package, files []*spdx.File) []Violation {
	var v Violation
	switch {
	case isOwn(c.doc, pkg) || c.ownArchives[pkg.ID] || vulnscan.IsSystem(pkg):
		return nil
	case pkg.FilesAnalyzed && c.failsOn(Unknown):
		v = plainViolation(Unknown, "the package has no license")
	case pkg.FilesAnalyzed && c.failsOn(Absent):
		v = plainViolation(Absent, "the package has no license")
	case c.failsOn(Absent) && !pkg.SearchedInHost:
		v = plainViolation(Absent, "the dependency is not in the tree, and nothing states its license")
		v.Remedy = c.remedies[pkg]
	default:
		return nil
	}
	v.Package = pkg
	return []Violation{c.waive(v, files)}
}

// checkUnread returns the violations for what was not read, by package.
func (c *checker) checkUnread() map[*spdx.Package][]Violation {
	if !c.failsOn(Unknown) || len(c.doc.Unread) == 0 {
		return nil
	}
	files := map[string]*spdx.File{}
	for _, u := range c.doc.Unread {
		files[u.Name] = &spdx.File{Name: u.Name} // for one that the document does not list
	}
	for _, file := range c.doc.Files {
		if files[file.Name] != nil {
			files[file.Name] = file
		}
	}
	found := map[*spdx.Package][]Violation{}
	for _, u := range c.doc.Unread {
		if u.Skipped && c.passesSkipped {
			continue
		}
		pkg := cmp.Or(u.Package, c.doc.Packages[0])
		v := plainViolation(Unread, unreadMessage(u))
		v.Remedy = remedyOf(u)
		found[pkg] = append(found[pkg], c.placed(v, pkg, files[u.Name]))
	}
	return found
}

func unreadMessage(u spdx.Unread) string {
	return strings.TrimSuffix(strings.TrimPrefix(u.Name, "./")+" was not read: "+u.Reason, ": ")
}
