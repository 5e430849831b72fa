// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/spdx"
)

// declaration works out a package's declared license (7.15): what its authors put
// on their own work.
type declaration struct {
	*Licenses
	pkg     *draft.Package
	license *spdx.Expression
	// notes go into the package's comment on its license.
	notes []string

	// texts are its license files, and folder the files in its LICENSES/.
	texts  []*licenseText
	folder []*draft.File
	// kept has all files that are among its legal texts.
	kept map[*draft.File]bool
	// declared has the texts of the declared license, once that is final, and copies
	// the checksums of the license files.
	declared *textSet
	copies   map[spdx.Checksums]bool
	// readmes, whole and votes are filled in when they are first needed.
	readmes []*draft.File
	whole   []statement
	votes   *sources

	evidence []spdx.LicenseEvidence
	// outcomes say what became of the statements that decided something, or were set aside.
	outcomes map[statementKey]outcome
}

func (d *declaration) notef(format string, args ...any) {
	d.notes = append(d.notes, fmt.Sprintf(format, args...))
}

// declare weighs all that speaks of a package's license.
func (l *Licenses) declare(p *draft.Package) *declaration {
	d := &declaration{Licenses: l, pkg: p}
	for _, def := range p.Component.ExtractedLicenses {
		l.define(def, extracted)
	}
	d.gatherTexts()
	if manifest := l.Parse(p.Component.License); manifest != nil {
		d.fromManifest(manifest)
	} else {
		d.withoutManifest()
	}
	d.addSecondOpinions()
	if n := len(d.license.Leaves()); n > maxTerms && int64(len(d.license.String())) > l.MaxFieldBytes {
		d.license, d.notes = nil, nil
		d.notef("Its %d declared licenses are too many for one field; --max-field-bytes raises the limit.", n)
	}
	return d
}

func (d *declaration) manifestName() string {
	c := d.pkg.Component
	if source := cmp.Or(c.LicenseSource, c.Source); source != "" {
		return d.pkg.Tree.DocumentName(source)
	}
	return "the package's metadata"
}

// fromManifest takes a manifest's expression as the declaration. A license file that
// holds only another license is declared too. Further texts are those of bundled code.
func (d *declaration) fromManifest(manifest *spdx.Expression) {
	d.notef("Declared in %s.", d.manifestName())
	d.record(spdx.LicenseEvidence{Source: d.manifestName(), License: manifest.String(), Counts: true, Reason: "The manifest's license is the declaration."})
	// A gem has no expression, only a list that does not say how its items combine.
	if strings.HasPrefix(d.pkg.Component.PURL, "pkg:gem/") || strings.HasSuffix(d.manifestName(), ".gemspec") {
		manifest = d.choiceAmong(manifest)
	}
	declared := newTextSet(manifest)
	holds := func(t *licenseText) bool {
		return slices.ContainsFunc(t.statements(), declared.holdsPartOf)
	}
	isHeld := slices.ContainsFunc(d.texts, holds)
	all := []*spdx.Expression{manifest}
	for _, t := range d.texts {
		if r := d.rankOf(t); holds(t) || r > licenseName || r == licenseName && isHeld {
			d.setAside(t.own, "The manifest does not declare it, so it is a part's or bundled code's.")
			continue
		}
		if more := d.makeExact(termsOf(t.own)); len(more) > 0 {
			d.notef("%s does not hold that license, and declares %s besides.", t.name, joinTerms(more))
			all = append(all, d.join(more))
		}
	}
	d.license = spdx.Join(spdx.And, all...)
	d.addManifestGuess()
}

// addManifestGuess adds the family that a license field names, unless a license of it is declared.
func (d *declaration) addManifestGuess() {
	c := d.pkg.Component
	isLine := c.LicenseText != "" && !d.isWholeText(c.LicenseText)
	// A field may name several families, of which the license has only some.
	var missing []term
	var guess *spdx.Expression
	for _, part := range expression.Terms(d.Parse(c.LicenseGuess)) {
		if !textsOf(d.license).hasFamily(familyOf(part)) {
			missing = append(missing, term{license: part, family: familyOf(part)})
			guess = spdx.Join(spdx.And, guess, part)
		}
	}
	switch {
	case guess != nil:
		d.license = spdx.Join(spdx.And, d.license, d.join(d.makeExact(missing)))
		d.notef("Declared in %s, which names only a family of licenses: %.200q.", d.manifestName(), c.LicenseText)
		d.record(spdx.LicenseEvidence{Source: d.manifestName(), License: guess.String(), Counts: true, Reason: "The license field names only a family."})
	case isLine && d.license != nil:
		d.notef("The license field of %s is no license expression: %.200q.", d.manifestName(), c.LicenseText)
		d.record(spdx.LicenseEvidence{Source: d.manifestName(), Reason: fmt.Sprintf("Its license field, %.200q, is less exact than the other evidence.", c.LicenseText)})
	case isLine:
		kind, name := licensefield.Describe(c.LicenseText)
		d.license = d.extract(spdx.ExtractedLicense{Text: c.LicenseText, Kind: kind, Name: name, Comment: "A manifest gives this as its license, and it is no license expression."})
		d.notef("Declared in %s, in words that name no listed license.", d.manifestName())
		d.record(spdx.LicenseEvidence{Source: d.manifestName(), License: d.license.String(), Counts: true, Reason: "Its license field names no listed license."})
	}
}

// withoutManifest tries each place in which projects keep their license, from the
// most to the least explicit.
func (d *declaration) withoutManifest() {
	for _, place := range []func(){d.fromLicenseFiles, d.fromLicensesFolder, d.fromFilesAside} {
		if d.license == nil {
			place()
		}
	}
	d.addManifestGuess()
	for _, place := range []func(){d.fromBareFile, d.fromReadme, d.fromSharedHeader, d.fromWorkspace, d.fromReadmeOpinion, d.fromCopiedFiles, d.fromUsualLicense} {
		if d.license == nil {
			place()
		}
	}
}

// fromLicenseFiles declares the own terms of the license files that speak for the whole package.
func (d *declaration) fromLicenseFiles() { d.fromTexts(d.texts) }

func (d *declaration) fromTexts(texts []*licenseText) {
	best := partName
	for _, t := range texts {
		if len(t.own) > 0 {
			best = min(best, max(d.rankOf(t), licenseName))
		}
	}
	if best == partName {
		return // the license of the documentation does not say what the code is under
	}
	var all []term
	var ownFiles, parts []statement
	for _, t := range texts {
		if r := d.rankOf(t); r <= best {
			own := termsOf(t.own)
			for i := range own {
				own[i].isOptional = r != plainName
			}
			all = append(all, own...)
		} else {
			d.setAside(t.own, asideReasons[r])
			if r == otherName {
				ownFiles = append(ownFiles, t.own...)
			} else {
				parts = append(parts, t.own...)
			}
		}
		parts = append(parts, t.others...)
	}
	d.fromTerms(d.weighTerms(d.withoutFalseChoices(d.addSharedTerms(all, ownFiles, parts))))
}

var asideReasons = map[rank]string{
	otherName:   "The file is there for a part of the package, and another license file speaks for the whole.",
	noticesName: "The file collects notices, and a license file speaks for the package.",
	partName:    "The file is named for what is not the software, such as its documentation.",
}

// mostWeighed bounds the terms and statements that are compared with each other. A
// package with more has them all declared.
const mostWeighed = 128

// weighTerms weighs the terms of a package's license files together with its README and its sources.
func (d *declaration) weighTerms(all []term) []term {
	if len(all) > mostWeighed {
		return all
	}
	return d.withoutCoveredTexts(d.withoutMinorTerms(d.makeExact(d.applyChoice(all))))
}

// fromTerms declares some terms, those of the most source files first.
func (d *declaration) fromTerms(all []term) {
	if len(all) > 1 && len(all) <= mostWeighed {
		slices.SortStableFunc(all, func(a, b term) int { return d.sources().under(b.license) - d.sources().under(a.license) })
	}
	var names []string
	for _, t := range all {
		for _, s := range t.statements {
			names = append(names, s.source)
		}
	}
	if d.license = d.join(all); d.license == nil {
		return
	}
	names = prose.Distinct(slices.Sorted(slices.Values(names)))
	note := "Declared in " + prose.Listing(names) + "."
	if len(names) > 1 && d.license.Op == spdx.And && !strings.Contains(d.license.String(), " OR ") {
		note += " Nothing in the package offers a choice between them, so all apply."
	}
	d.notes = slices.Insert(d.notes, 0, note)
}

// fromLicensesFolder declares the licenses whose texts a REUSE project keeps.
func (d *declaration) fromLicensesFolder() {
	var all []term
	for _, e := range d.folder {
		id := reuse.LicenseID(e.Name)
		if _, isException := spdx.LookupException(id); isException {
			continue
		}
		text := &licenseText{name: e.Out.Name, file: e}
		if _, err := spdx.ParseExpression(id); err != nil || e.Overridden {
			text = d.readLicenseFile(e)
		} else {
			text.own = []statement{{d.Parse(id), spdx.Finding{Method: spdx.MethodTag}, e.Out.Name}}
		}
		d.texts = append(d.texts, text)
		for _, t := range termsOf(text.own) {
			t.isOptional = true
			all = append(all, t)
		}
	}
	if d.license = d.join(d.weighTerms(all)); d.license != nil {
		d.notes = slices.Insert(d.notes, 0, "Declared by the texts in "+d.pkg.Tree.DocumentName(d.pkg.Folder+reuse.LicensesFolder)+".")
	}
}

// fromFilesAside declares by a license file in a folder such as docs/, or by a NOTICE file.
func (d *declaration) fromFilesAside() {
	states := func(files []*draft.File) []*draft.File {
		return slices.DeleteFunc(files, func(e *draft.File) bool {
			all := d.statementsOf(e)
			return len(all) == 0 || !all[0].isExact() || pathrole.IsNoticeFile(e.Name) && all[0].isForAPart()
		})
	}
	if d.fromTexts(d.read(states(filesAside(d.pkg, pathrole.IsLicenseFile)))); d.license != nil {
		return
	}
	for _, e := range states(filesIn(d.pkg, "", pathrole.IsNoticeFile)) {
		// A NOTICE file is kept with the package's attributions, and not a second time.
		e.Out.StatesPackageLicense, d.texts = true, append(d.texts, d.readLicenseFile(e))
		d.fromTexts(d.texts[len(d.texts)-1:])
		return
	}
}

// fromBareFile declares a license file that holds little more than a copyright
// statement. It grants nothing, and no README may say otherwise.
func (d *declaration) fromBareFile() {
	for _, t := range d.texts {
		least := 0
		if r := d.rankOf(t); r == noticesName {
			least = fewestWords
		} else if r != plainName {
			continue
		}
		if len(t.own) == 0 {
			d.takeWholeText(t, least)
		}
	}
	d.fromLicenseFiles()
}
