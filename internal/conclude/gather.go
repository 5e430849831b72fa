// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// licenseFilesOf returns the files that a package's metadata names as its license,
// and those at the top of its folder. deeper are named files that lie below others,
// as the licenses of bundled code do in a wheel.
func licenseFilesOf(p *draft.Package) (files, deeper []*draft.File) {
	t := p.Tree
	for _, name := range p.Component.LicenseFiles {
		if e := t.Find(name); e != nil {
			files = append(files, e)
		}
	}
	if ownsFolder(p) {
		files = append(files, t.LicenseFiles[p.Folder]...)
	}
	depth := func(e *draft.File) int { return strings.Count(e.Name, "/") }
	if len(files) > 0 {
		top := depth(slices.MinFunc(files, func(a, b *draft.File) int { return depth(a) - depth(b) }))
		isDeeper := func(e *draft.File) bool { return depth(e) > top }
		deeper = slices.DeleteFunc(slices.Clone(files), func(e *draft.File) bool { return !isDeeper(e) })
		files = slices.DeleteFunc(files, isDeeper)
	}
	if ownsFolder(p) {
		for _, o := range t.OmittedUnder(p.Folder) {
			if o.Reason == scan.Symlink && draft.FolderOf(o.Name) == p.Folder && pathrole.IsLicenseFile(o.Name) && t.LinkTarget(o.Name) != nil {
				files = append(files, t.LinkTarget(o.Name))
			}
		}
	}
	return inOrder(files), inOrder(deeper)
}

func inOrder(files []*draft.File) []*draft.File {
	slices.SortFunc(files, func(a, b *draft.File) int { return strings.Compare(a.Name, b.Name) })
	return slices.Compact(files)
}

// ownsFolder tells whether what lies in a package's folder speaks for the package.
// What lies at the top of an image is not the license of all that is in it.
func ownsFolder(p *draft.Package) bool {
	return p.HasFolder() && (p != p.Tree.Root || p.Tree.Scanned.Kind != scan.Image)
}

// filesIn returns the files directly in a folder of a package that test accepts by name.
func filesIn(p *draft.Package, folder string, test func(name string) bool) []*draft.File {
	if !ownsFolder(p) {
		return nil
	}
	var found []*draft.File
	for e := range p.Tree.In(p.Folder + folder) {
		if e.Owner == p && test(e.Name) {
			found = append(found, e)
		}
	}
	return found
}

// licenseFolders returns the folders of a package, such as "docs/", in which it may
// keep its license. REUSE's LICENSES/ is not among them.
func licenseFolders(p *draft.Package) []string {
	if !ownsFolder(p) {
		return nil
	}
	if only := onlyFolder(p); only != "" {
		return []string{only}
	}
	var found []string
	for folder := range p.Tree.Folders(p.Folder) {
		if folder != reuse.LicensesFolder && pathrole.Folder(folder).Is(pathrole.LicenseFolder) {
			found = append(found, folder)
		}
	}
	return found
}

// onlyFolder returns the deepest folder of a package that holds all its files, or "".
// Code in a folder such as vendor/ is another's, even if there is no other.
func onlyFolder(p *draft.Package) string {
	all := p.Tree.Under(p.Folder)
	if len(all) == 0 {
		return ""
	}
	folder := draft.FolderOf(all[0].Name)
	for !strings.HasPrefix(all[len(all)-1].Name, folder) {
		folder = draft.FolderOf(strings.TrimSuffix(folder, "/"))
	}
	folder = strings.TrimPrefix(folder, p.Folder)
	if pathrole.Within(folder).Is(pathrole.Vendor) || strings.HasSuffix(folder, reuse.LicensesFolder) {
		return ""
	}
	return folder
}

// filesAside returns the files in a package's license folders that test accepts by name.
func filesAside(p *draft.Package, test func(name string) bool) []*draft.File {
	var found []*draft.File
	for _, folder := range licenseFolders(p) {
		found = append(found, filesIn(p, folder, test)...)
	}
	return found
}

// keepText marks a file as a license text of the package, and keeps it for the notices.
func (d *declaration) keepText(e *draft.File) {
	if d.kept[e] {
		return
	}
	if d.kept == nil {
		d.kept, d.copies = map[*draft.File]bool{}, map[spdx.Checksums]bool{}
	}
	d.kept[e], d.copies[e.Checksums] = true, true
	if e.Owner == d.pkg {
		e.IsLicenseText, e.Out.StatesPackageLicense = true, true
	}
	if text := d.Text(e); text != "" {
		d.pkg.LegalTexts = append(d.pkg.LegalTexts, spdx.LegalText{FileName: e.Out.Name, Text: text})
	}
}

// read adds license files to the package's evidence, and returns them as texts.
func (d *declaration) read(files []*draft.File) []*licenseText {
	var texts []*licenseText
	for _, e := range files {
		d.keepText(e)
		texts = append(texts, d.readLicenseFile(e))
	}
	d.texts = append(d.texts, texts...)
	return texts
}

// gatherTexts reads the package's license files, and a license text in its manifest.
func (d *declaration) gatherTexts() {
	c := d.pkg.Component
	files, deeper := licenseFilesOf(d.pkg)
	for _, e := range files {
		// The manifest's license was read from this file, which has nothing to add.
		if d.keepText(e); e.Name != c.LicenseSource || c.License == "" || e.Overridden {
			d.read([]*draft.File{e})
		}
	}
	for _, e := range deeper {
		d.keepText(e)
		if license := d.Parse(e.Stated.Concluded); license != nil {
			d.record(spdx.LicenseEvidence{Source: e.Out.Name, License: license.String(), Reason: "It lies below the package's own license files, so it is a part's."})
		}
	}
	d.folder = filesIn(d.pkg, reuse.LicensesFolder, func(string) bool { return true })
	for _, e := range d.folder {
		d.keepText(e)
	}
	if d.isWholeText(c.LicenseText) {
		d.texts = append(d.texts, d.readLicenseField(c.LicenseText, d.manifestName()))
	}
	for _, t := range d.texts {
		d.fillIn(t)
	}
}

// isWholeText tells a license's text in a manifest's field from a name or a phrase.
// One of the user's own texts may be as short as a phrase.
func (l *Licenses) isWholeText(field string) bool {
	const longestName = 200
	if len(field) > longestName {
		return true
	}
	return l.Detection.CustomLicenses != nil && slices.ContainsFunc(l.search(field).Licenses, func(f spdx.Finding) bool {
		_, isCustom := l.Detection.CustomLicenses.Lookup(f.License)
		return isCustom
	})
}

// fillIn finds the terms of a license file that states none exactly: those of the
// files that it points to, or else its whole text.
func (d *declaration) fillIn(t *licenseText) {
	if t.file == nil || t.file.Overridden || slices.ContainsFunc(t.own, statement.isExact) {
		return
	}
	if license, targets := d.pointedLicense(t.file, nil); license != nil {
		for _, target := range targets {
			d.keepText(target)
			t.own = append(t.own, d.readLicenseFile(target).own...)
		}
		if license.Op == spdx.Or {
			t.own = append(t.own, statement{license, spdx.Finding{Method: spdx.MethodNotice, StartLine: pointersOf(t.file)[0].Line}, t.name})
		}
		return
	}
	if len(t.own) == 0 && d.rankOf(t) <= otherName {
		d.takeWholeText(t, fewestWords)
	}
}

// rankOf ranks a license text. The one file that the metadata names is the license, whatever its name.
func (d *declaration) rankOf(t *licenseText) rank {
	if named := d.pkg.Component.LicenseFiles; t.file != nil && len(named) == 1 && named[0] == t.file.Name {
		return plainName
	}
	return t.rank()
}

// wholeStatements returns what the package says of its license as a whole, outside
// its license texts: in files of notices, and in its README.
func (d *declaration) wholeStatements() []statement {
	if d.readmes != nil {
		return d.whole
	}
	d.readmes = append([]*draft.File{}, filesIn(d.pkg, "", pathrole.IsReadme)...)
	for _, t := range d.texts {
		// A file that starts with a text is a collection of others' terms.
		if d.rankOf(t) == noticesName && len(t.own) > 0 && t.own[0].finding.Method != spdx.MethodText && !t.own[0].isForAPart() {
			d.whole = append(d.whole, t.own[0])
		}
	}
	for _, e := range d.readmes {
		d.whole = append(d.whole, d.readmeStatements(e)...)
	}
	// A NOTICE file that opens with the package's notice says what a README would.
	for _, e := range filesIn(d.pkg, "", pathrole.IsNoticeFile) {
		const lastLine = 12
		if all := d.statementsOf(e); len(all) > 0 && all[0].isSentence() && all[0].finding.StartLine <= lastLine && !all[0].isForAPart() {
			d.whole = append(d.whole, all[0])
		}
	}
	d.whole = d.whole[:min(len(d.whole), mostWeighed)]
	return d.whole
}

// readmeStatements returns what a README says of the whole package.
func (d *declaration) readmeStatements(e *draft.File) []statement {
	var found []statement
	for _, s := range d.statementsOf(e) {
		if s.isForAPart() {
			d.recordStatement(s, false, "It speaks of a part of the package, or of others' work.")
		} else {
			found = append(found, s)
		}
	}
	if choice := d.pointedChoice(e); choice != nil {
		found = append(found, statement{choice, spdx.Finding{Method: spdx.MethodNotice, Role: spdx.RoleGuess, StartLine: pointersOf(e)[0].Line}, e.Out.Name})
	}
	return found
}

// sources returns the votes of the package's source files.
func (d *declaration) sources() *sources {
	if d.votes == nil {
		d.votes = d.countSources(d.pkg, d.texts)
	}
	return d.votes
}
