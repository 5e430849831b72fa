// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/package-url/packageurl-go"
	"github.com/spdxgen/spdxgen/spdx"
)

// Package is [package] or an [[other-package]] (clause 7).
type Package struct {
	// Package has the fields that are given. The others are zero.
	spdx.Package
	// Supplier and Originator are nil if not given, and zero for NOASSERTION.
	Supplier, Originator *spdx.Agent
	// NotAnalyzed is files-analyzed = false.
	NotAnalyzed bool
	// Path is the folder that the package owns, without a final slash, and
	// Patterns name further files of it.
	Path     string
	Patterns []string
	// Match names packages that the scan found, and may hold "*". A table with a
	// list of names becomes one Package for each.
	Match string
	// GivenKeys are the keys that the table has, and UnknownKeys those of them that
	// it gives as NOASSERTION.
	GivenKeys, UnknownKeys []string
	Line                   int
}

var purposes = strings.Fields(`APPLICATION FRAMEWORK LIBRARY CONTAINER OPERATING-SYSTEM DEVICE FIRMWARE
	SOURCE ARCHIVE FILE INSTALL OTHER`)

func (p *parser) rootPackage(t *table) {
	p.file.Root = p.packageFields(t)
	if p.file.Root.NotAnalyzed {
		t.fail(t.Fields["files-analyzed"], "files-analyzed", errors.New("to leave the root package's files out, write omit-files = true before the first table"))
	}
	p.file.Root.VerificationExcludes = values(t, "verification-code-excludes", anywhere(parsePath))
}

func (p *parser) otherPackage(t *table) {
	pkg := p.packageFields(t)
	pkg.Path = value(t, "path", anywhere(parsePath))
	pkg.Patterns = values(t, "files", anywhere(parsePattern))
	matches := values(t, "match", checked(CheckLine))
	ownsFiles := t.has("path") || t.has("files")
	switch {
	case ownsFiles && t.has("match"):
		p.mistakef(t.Line, "%s takes either match, or path and files; remove one", t.title)
	case pkg.NotAnalyzed && (ownsFiles || t.has("match")):
		p.mistakef(t.Line, "a package with files-analyzed = false stands by itself: remove its path, files and match")
	case t.has("files-analyzed") && !pkg.NotAnalyzed && !ownsFiles && !t.has("match"):
		p.mistakef(t.Line, "a package with files-analyzed = true needs files: give its path")
	case !t.has("path") && !t.has("match"):
		t.require("name")
	case len(matches) > 1 && pkg.ID != "":
		p.mistakef(t.Line, "%s has an id, which is for one package, and several matches; split the table", t.title)
	}
	if len(matches) == 0 {
		p.file.Packages = append(p.file.Packages, pkg)
	}
	for _, pkg.Match = range matches {
		p.file.Packages = append(p.file.Packages, pkg)
	}
}

func (p *parser) packageFields(t *table) Package {
	pkg := Package{Line: t.Line, Package: spdx.Package{
		Name:             t.oneLine("name"),
		ID:               value(t, "id", p.newID("SPDXRef-")),
		Version:          t.oneLine("version"),
		FileName:         t.oneLine("file-name"),
		DownloadLocation: value(t, "download-location", checked(CheckDownloadLocation)),
		HomePage:         value(t, "home-page", checked(CheckHomePage)),
		SourceInfo:       t.text("source-info"),
		LicenseConcluded: value(t, "license-concluded", p.expression),
		LicenseDeclared:  value(t, "license-declared", p.expression),
		LicenseComments:  t.text("license-comments"),
		CopyrightText:    strings.Join(t.texts("copyright-text"), "\n"),
		Summary:          t.text("summary"),
		Description:      t.text("description"),
		Comment:          t.text("comment"),
		AttributionTexts: t.texts("attribution-text"),
		PrimaryPurpose:   value(t, "primary-purpose", choice(purposes)),
		ReleaseDate:      t.date("release-date"),
		BuiltDate:        t.date("built-date"),
		ValidUntilDate:   t.date("valid-until-date"),
	}}
	pkg.Supplier = value(t, "supplier", parseGivenSupplier)
	pkg.Originator = value(t, "originator", parseGivenSupplier)
	for _, key := range t.Keys {
		pkg.Note(key, t.Fields[key].Text)
	}
	analyzed, given := t.boolean("files-analyzed")
	pkg.NotAnalyzed = given && !analyzed
	for _, sum := range values(t, "checksum", anywhere(parseChecksum)) {
		for algorithm := range sum.All() {
			if pkg.Checksums.Raw(algorithm) != "" {
				t.fail(t.Fields["checksum"], "checksum", fmt.Errorf("%s is given twice; remove one", algorithm))
			}
			pkg.Checksums, _ = pkg.Checksums.With(algorithm, sum.Hex(algorithm)) // parseChecksum has checked it
		}
	}
	if purl := value(t, "purl", checked(CheckPURL)); purl != "" {
		pkg.ExternalRefs = append(pkg.ExternalRefs, PURLRef(purl))
	}
	t.each("external-ref", func(t *table) { pkg.ExternalRefs = append(pkg.ExternalRefs, externalRef(t)) })
	return pkg
}

// Note records that a key is given, and whether its value is NOASSERTION.
func (pkg *Package) Note(key, value string) {
	pkg.GivenKeys = append(pkg.GivenKeys, key)
	if strings.EqualFold(strings.TrimSpace(value), spdx.NoAssertion) {
		pkg.UnknownKeys = append(pkg.UnknownKeys, key)
	}
}

func parseGivenSupplier(s string, _ int) (*spdx.Agent, error) {
	agent, err := ParseSupplier(s)
	return &agent, err
}

// PURLRef returns the external reference for a package URL.
func PURLRef(purl string) spdx.ExternalRef {
	return spdx.ExternalRef{Category: "PACKAGE-MANAGER", Type: "purl", Locator: purl}
}

// CheckPURL checks a package URL.
func CheckPURL(s string) error {
	if hasPassword(s) {
		return errPassword
	}
	if _, err := packageurl.FromString(s); err != nil || !strings.HasPrefix(s, "pkg:") || strings.ContainsFunc(s, unicode.IsSpace) {
		return fmt.Errorf("%q is not a package URL, such as pkg:npm/left-pad@1.3.0", s)
	}
	return nil
}

// cpePart is one component of a CPE 2.3 name.
const cpePart = `:((\?*|\*?)([\w.-]|\\[[:punct:]])+(\?*|\*?)|\*)`

// refTypes are the types of external reference of annex F.
var refTypes = []struct {
	name, category string
	check          func(string) error
}{
	{"cpe22Type", "SECURITY", like("cpe:/a:vendor:product:1.0", lazyRegexp(`^c[pP][eE]:/[AHOaho]?(:[\w.~%-]*){0,6}$`))},
	{"cpe23Type", "SECURITY", like("cpe:2.3:a:vendor:product:1.0:*:*:*:*:*:*:*",
		lazyRegexp(`^cpe:2\.3:[aho*-](`+cpePart+`){5}:([a-zA-Z]{2,3}(-([a-zA-Z]{2}|[0-9]{3}))?|[*-])(`+cpePart+`){4}$`))},
	{"advisory", "SECURITY", CheckURL},
	{"fix", "SECURITY", CheckURL},
	{"url", "SECURITY", CheckURL},
	{"swid", "SECURITY", like("swid:0123-4567", lazyRegexp(`^swid:[\w.~!$&'()*+,;=:@/?-]+$`))},
	{"maven-central", "PACKAGE-MANAGER", like("group:artifact:1.0", lazyRegexp(`^[^:]+:[^:]+(:[^:]+)?$`))},
	{"npm", "PACKAGE-MANAGER", like("name@1.0.0", lazyRegexp(`^[^@]+@[^@]+$`))},
	{"nuget", "PACKAGE-MANAGER", like("Name/1.0.0", lazyRegexp(`^[^/]+/[^/]+$`))},
	{"bower", "PACKAGE-MANAGER", like("name#1.0.0", lazyRegexp(`^[^#]+#[^#]+$`))},
	{"purl", "PACKAGE-MANAGER", CheckPURL},
	{"swh", "PERSISTENT-ID", like("swh:1:cnt: and 40 hexadecimal digits", lazyRegexp(`^swh:1:(snp|rel|rev|dir|cnt):[[:xdigit:]]{40}$`))},
	{"gitoid", "PERSISTENT-ID", like("gitoid:blob:sha1: and 40 hexadecimal digits",
		lazyRegexp(`^gitoid:(blob|tree|commit|tag):(sha1:[[:xdigit:]]{40}|sha256:[[:xdigit:]]{64})$`))},
}

func like(example string, form func() *regexp.Regexp) func(string) error {
	return func(s string) error {
		if !form().MatchString(s) {
			return fmt.Errorf("%q does not have this type's form, which is like %s", s, example)
		}
		return nil
	}
}

func externalRef(t *table) spdx.ExternalRef {
	t.require("type", "locator")
	ref := spdx.ExternalRef{
		Category: value(t, "category", choice([]string{"SECURITY", "PACKAGE-MANAGER", "PERSISTENT-ID", "OTHER"})),
		Type:     t.oneLine("type"),
		Locator: value(t, "locator", checked(func(s string) error {
			if strings.Contains(s, "://") && hasPassword(s) {
				return errPassword
			}
			if strings.ContainsFunc(s, unicode.IsSpace) {
				return errors.New("a locator has no spaces; write one as %20")
			}
			return CheckLine(s)
		})),
		Comment: t.text("comment"),
	}
	if ref.Type == "" || ref.Locator == "" {
		return ref
	}
	if ref.Category == "OTHER" {
		if !isIDString(ref.Type) {
			t.fail(t.Fields["type"], "type", fmt.Errorf("%q may have only letters, digits, \".\" and \"-\"", ref.Type))
		}
		return ref
	}
	var names []string
	for _, known := range refTypes {
		names = append(names, known.name)
	}
	name, err := choice(names)(ref.Type, 0)
	if err != nil {
		t.fail(t.Fields["type"], "type", fmt.Errorf("%w (a type of your own needs category = \"OTHER\")", err))
		return ref
	}
	known := refTypes[slices.Index(names, name)]
	if ref.Category != "" && ref.Category != known.category {
		t.fail(t.Fields["category"], "category", fmt.Errorf("the type %s belongs to %s; write that, or remove the key", name, known.category))
	}
	if err := known.check(ref.Locator); err != nil {
		t.fail(t.Fields["locator"], "locator", err)
	}
	ref.Type, ref.Category = name, known.category
	return ref
}
