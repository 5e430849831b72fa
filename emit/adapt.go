// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/spdx"
)

// document is a document fitted to one version. Its packages, snippets,
// relationships and annotations are fitted copies. Its files are the caller's,
// as there may be millions: writers pass each through [document.file].
type document struct {
	spdx.Document
	version *version
	losses  losses
	// copyOf maps the caller's packages to those in Packages.
	copyOf map[*spdx.Package]*spdx.Package
	// isPackage has the identifiers of Packages.
	isPackage map[string]bool
}

var noAssertion = []string{spdx.NoAssertion}

func adapt(doc *spdx.Document, v *version) *document {
	d := &document{Document: *doc, version: v, copyOf: map[*spdx.Package]*spdx.Package{}, isPackage: map[string]bool{}}
	if d.Created.IsZero() {
		d.Created = time.Unix(0, 0)
	}
	d.Packages = nil
	for _, p := range doc.Packages {
		d.copyOf[p] = d.addPackage(*p)
	}
	d.Snippets = slices.Clone(d.Snippets)
	for i := range d.Snippets {
		d.fitSnippet(&d.Snippets[i])
	}
	d.ExtractedLicenses = slices.Clone(d.ExtractedLicenses)
	for i := range d.ExtractedLicenses {
		l := &d.ExtractedLicenses[i]
		l.Name, l.Text = cmp.Or(line(l.Name), spdx.NoAssertion), cmp.Or(text(l.Text), spdx.NoAssertion)
	}
	d.Relationships, d.Annotations = slices.Clone(d.Relationships), slices.Clone(d.Annotations)
	d.Reviews = slices.Clone(d.Reviews)
	for i, r := range d.Reviews {
		d.Reviews[i].Date = cmp.Or(r.Date, d.Created)
	}
	if !d.hasDeprecatedFields() {
		d.replaceDeprecatedFields()
	}
	for i := range d.Annotations {
		a := &d.Annotations[i]
		a.Date, a.Type, a.Element = cmp.Or(a.Date, d.Created), cmp.Or(a.Type, "OTHER"), cmp.Or(a.Element, spdx.DocumentID)
		a.Comment = cmp.Or(text(a.Comment), spdx.NoAssertion)
	}
	d.stateStandards()
	d.fitRelationships()
	return d
}

// addPackage adds a fitted copy of a package, and returns it.
func (d *document) addPackage(p spdx.Package) *spdx.Package {
	p.DownloadLocation = cmp.Or(line(p.DownloadLocation), spdx.NoAssertion)
	p.LicenseConcluded = cmp.Or(p.LicenseConcluded, spdx.NoAssertion)
	p.LicenseDeclared = cmp.Or(p.LicenseDeclared, spdx.NoAssertion)
	p.CopyrightText = cmp.Or(text(p.CopyrightText), spdx.NoAssertion)
	if p.Version == spdx.NoAssertion {
		p.Version = ""
	}
	if !p.FilesAnalyzed {
		p.VerificationCode, p.VerificationExcludes, p.LicenseInfoFromFiles = "", nil, nil
	} else if len(p.LicenseInfoFromFiles) == 0 {
		p.LicenseInfoFromFiles = noAssertion
	}
	d.noteChecksums(p.Checksums, p.Name)
	p.AttributionTexts = d.attributions(p.AttributionTexts, p.Name)
	if d.version.before(spdx.V23) {
		if p.PrimaryPurpose != "" && !showsPurpose(&p) {
			d.losses.add("primary package purpose", leftOut, p.Name)
		}
		p.PrimaryPurpose = ""
		drop := func(date *time.Time, what string) {
			if !date.IsZero() {
				*date = time.Time{}
				d.losses.add(what, leftOut, p.Name)
			}
		}
		drop(&p.ReleaseDate, "release date")
		drop(&p.BuiltDate, "built date")
		drop(&p.ValidUntilDate, "valid-until date")
	}
	p.ExternalRefs = slices.Clone(p.ExternalRefs)
	for i := range p.ExternalRefs {
		d.fitReference(&p.ExternalRefs[i], p.Name)
	}
	d.Packages, d.isPackage[p.ID] = append(d.Packages, &p), true
	return &p
}

// showsPurpose tells an image and its operating system, whose purl or identifier says what they are.
func showsPurpose(p *spdx.Package) bool {
	isImage := func(r spdx.ExternalRef) bool { return strings.HasPrefix(r.Locator, "pkg:oci/") }
	return vulnscan.IsSystem(p) || slices.ContainsFunc(p.ExternalRefs, isImage)
}

// fitReference moves a type that the version does not list to category OTHER,
// which takes any.
func (d *document) fitReference(r *spdx.ExternalRef, where string) {
	lacksCategory := r.Category == "PERSISTENT-ID" && d.version.before(spdx.V22)
	if r.Category == "OTHER" || !lacksCategory && !d.version.before(listedReferences[r.Type]) {
		return
	}
	r.Category = "OTHER"
	if r.Type != "purl" { // which any scan finds unasked
		d.losses.add("external reference type "+r.Type, "written in category OTHER", where)
	}
}

func (d *document) fitSnippet(s *spdx.Snippet) {
	s.LicenseConcluded = cmp.Or(s.LicenseConcluded, spdx.NoAssertion)
	s.CopyrightText = cmp.Or(text(s.CopyrightText), spdx.NoAssertion)
	s.Name = cmp.Or(line(s.Name), s.ID) // The JSON schemas demand a name.
	s.AttributionTexts = d.attributions(s.AttributionTexts, s.Name)
}

// file returns a copy of f that is fitted to the version.
func (d *document) file(original *spdx.File) spdx.File {
	f := *original
	f.LicenseConcluded = cmp.Or(f.LicenseConcluded, spdx.NoAssertion)
	f.CopyrightText = cmp.Or(text(f.CopyrightText), spdx.NoAssertion)
	if len(f.LicenseInfoInFile) == 0 {
		f.LicenseInfoInFile = noAssertion
	}
	d.noteChecksums(f.Checksums, f.Name)
	f.AttributionTexts = d.attributions(f.AttributionTexts, f.Name)
	if !d.hasDeprecatedFields() {
		f.ArtifactOf, f.Dependencies = nil, nil
	}
	return f
}

func (d *document) attributions(texts []string, where string) []string {
	if len(texts) > 0 && d.version.before(spdx.V22) {
		d.losses.add("attribution text", leftOut, where)
		return nil
	}
	return texts
}

// checksums yields the digests that the version allows.
func (d *document) checksums(c spdx.Checksums) iter.Seq2[spdx.Algorithm, string] {
	return func(yield func(spdx.Algorithm, string) bool) {
		for a, raw := range c.All() {
			if slices.Contains(d.version.algorithms, a) && !yield(a, raw) {
				return
			}
		}
	}
}

func (d *document) noteChecksums(c spdx.Checksums, where string) {
	if len(d.version.algorithms) == len(allAlgorithms) {
		return
	}
	for a := range c.All() {
		if !slices.Contains(d.version.algorithms, a) {
			d.losses.add(a.String()+" checksum", leftOut, where)
		}
	}
}

func (d *document) fitRelationships() {
	kept := d.Relationships[:0]
	for _, r := range d.Relationships {
		if isSpecial(r.To) && d.version.before(spdx.V22) {
			d.losses.add("relationship to NONE or NOASSERTION", leftOut, r.From)
			continue
		}
		if newer := newerRelationships[r.Type]; d.version.before(newer.since) {
			// A prerequisite is a dependency by its older name, so nothing is lost.
			if newer.standIn != "HAS_PREREQUISITE" && newer.standIn != "PREREQUISITE_FOR" {
				d.losses.add("relationship type "+r.Type, "written as "+newer.standIn+" with a comment", r.From)
			}
			r.Comment = paragraphs(r.Type+" in SPDX "+string(newer.since)+".", r.Comment)
			r.Type = newer.standIn
		}
		kept = append(kept, r)
	}
	d.Relationships = kept
}

// hasDeprecatedFields reports whether ArtifactOf, FileDependency and Review are
// written as such. The text of 2.2 and 2.3 still describes them, but the
// official validators refuse them in tag:value, and a version's formats must agree.
func (d *document) hasDeprecatedFields() bool { return d.version.before(spdx.V22) }

// replaceDeprecatedFields adds the packages, relationships and annotations that
// the specification puts in the place of its deprecated fields.
func (d *document) replaceDeprecatedFields() {
	projects := map[spdx.Project]string{}
	for _, f := range d.Files {
		for _, project := range f.ArtifactOf {
			if projects[project] == "" {
				projects[project] = d.addProject(project, len(projects)+1)
			}
			d.Relationships = append(d.Relationships, spdx.Relationship{From: f.ID, Type: "GENERATED_FROM", To: projects[project]})
		}
		for _, other := range f.Dependencies {
			d.Relationships = append(d.Relationships, spdx.Relationship{From: f.ID, Type: "DEPENDS_ON", To: other.ID})
		}
	}
	for _, r := range d.Reviews {
		d.Annotations = append(d.Annotations, spdx.Annotation{Annotator: r.Reviewer, Date: r.Date, Type: "REVIEW", Comment: r.Comment})
	}
	d.Reviews = nil
}

// addProject adds a project as a package that was not analyzed, and returns its identifier.
func (d *document) addProject(project spdx.Project, number int) string {
	p := spdx.Package{Name: project.Name, ID: "SPDXRef-ArtifactOf-" + strconv.Itoa(number), HomePage: project.HomePage}
	for d.isPackage[p.ID] {
		p.ID += "-project"
	}
	if project.URI != "" {
		p.ExternalRefs = []spdx.ExternalRef{{Category: "OTHER", Type: "doap", Locator: project.URI}}
	}
	return d.addPackage(p).ID
}

// isSpecial reports whether a value is NONE or NOASSERTION.
func isSpecial(value string) bool { return value == spdx.None || value == spdx.NoAssertion }

// groupBy sorts items into lists by a key, keeping their order.
func groupBy[K comparable, T any](items []T, key func(T) K) map[K][]T {
	groups := map[K][]T{}
	for _, item := range items {
		k := key(item)
		groups[k] = append(groups[k], item)
	}
	return groups
}
