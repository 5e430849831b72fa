// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"cmp"
	"encoding/hex"
	"net/url"
	"path"
	"slices"
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/spdx"
)

// The components of CycloneDX: packages, files and tools.

// componentTypes has the primary purposes that are a type of component.
var componentTypes = map[string]cdx.ComponentType{
	"APPLICATION": cdx.ComponentTypeApplication, "FRAMEWORK": cdx.ComponentTypeFramework, "LIBRARY": cdx.ComponentTypeLibrary,
	"CONTAINER": cdx.ComponentTypeContainer, "OPERATING-SYSTEM": cdx.ComponentTypeOS, "DEVICE": cdx.ComponentTypeDevice,
	"FIRMWARE": cdx.ComponentTypeFirmware, "FILE": cdx.ComponentTypeFile,
}

// maxVersionLength is the schema's limit.
const maxVersionLength = 1024

func (w *bomWriter) pkg(p *spdx.Package) cdx.Component {
	// The specification makes a component of no known type an application.
	kind := cdx.ComponentTypeLibrary
	if p == w.doc.Packages[0] {
		kind = cdx.ComponentTypeApplication
	}
	version := []rune(line(p.Version))
	c := cdx.Component{
		BOMRef: p.ID, Type: cmp.Or(componentTypes[p.PrimaryPurpose], kind),
		Name: line(p.Name), Version: string(version[:min(len(version), maxVersionLength)]),
		Supplier: bomEntity(p.Supplier), Manufacturer: bomEntity(p.Originator),
		Description: cmp.Or(text(p.Summary), text(p.Description)),
		Hashes:      w.hashes(p.Checksums), Copyright: stated(p.CopyrightText),
	}
	if p.Development {
		c.Scope = cdx.ScopeExcluded
	}
	if c.Manufacturer == nil && slices.Contains(p.Unknown, fields.Producer) {
		c.Manufacturer = &cdx.OrganizationalEntity{Name: fields.Unknown}
	}
	setLicenses(&c, stated(line(p.LicenseDeclared)), stated(line(p.LicenseConcluded)))
	w.setReferences(&c, p)

	all := properties("spdxgen:package:file-name", line(p.FileName), "spdxgen:package:verification-code", line(p.VerificationCode),
		"spdxgen:license-comments", text(p.LicenseComments), "spdxgen:comment", text(p.Comment))
	all = append(all, properties(vulnscan.Properties(p)...)...)
	for _, element := range p.Unknown {
		all = append(all, cdx.Property{Name: "cdx:cisa:unknown-information", Value: line(element)})
	}
	if p.FileProperties != nil {
		all = append(all, bsiProperties(p.FileName, *p.FileProperties)...)
	}
	c.Properties = orNil(all)
	return c
}

func (w *bomWriter) file(f *spdx.File) cdx.Component {
	c := cdx.Component{
		BOMRef: f.ID, Type: cdx.ComponentTypeFile, Name: line(f.Name),
		Hashes: w.hashes(f.Checksums), Copyright: stated(text(f.CopyrightText)),
	}
	concluded := stated(line(f.LicenseConcluded))
	setLicenses(&c, "", concluded)
	// What a file says is evidence, and worth its space where it is not the conclusion.
	var found cdx.Licenses
	for _, license := range f.LicenseInfoInFile {
		if license = stated(line(license)); license != "" {
			found = append(found, cdx.LicenseChoice{License: bomLicense(license, "")})
		}
	}
	if len(found) > 1 || len(found) == 1 && line(f.LicenseInfoInFile[0]) != concluded {
		c.Evidence = &cdx.Evidence{Licenses: &found}
	}
	if w.doc.isForBSI() {
		c.Properties = orNil(bsiProperties(f.Name, fields.PropertiesOf(f.Name, f.Types)))
	}
	return c
}

// stated returns "" for NONE and NOASSERTION, which CycloneDX cannot tell apart.
func stated(value string) string {
	if isSpecial(value) {
		return ""
	}
	return value
}

// setLicenses fits two expressions into a field that takes either a list of single
// licenses or one expression. Where both do not fit, the declared one is evidence.
func setLicenses(c *cdx.Component, declared, concluded string) {
	first, second := licenseChoice(concluded, cdx.LicenseAcknowledgementConcluded), licenseChoice(declared, cdx.LicenseAcknowledgementDeclared)
	switch {
	case first == nil || second == nil:
		c.Licenses = orNil(append(first, second...))
	case first[0].License != nil && second[0].License != nil:
		c.Licenses = orNil(append(first, second...))
	default:
		c.Licenses, c.Evidence = &first, &cdx.Evidence{Licenses: &second}
	}
}

func licenseChoice(expression string, kind cdx.LicenseAcknowledgement) cdx.Licenses {
	if expression == "" {
		return nil
	}
	if license := bomLicense(expression, kind); license.ID != "" {
		return cdx.Licenses{{License: license}}
	}
	return cdx.Licenses{{Expression: expression, Acknowledgement: &kind}}
}

// bomLicense gives a listed license its id, and any other its name.
func bomLicense(name string, kind cdx.LicenseAcknowledgement) *cdx.License {
	if listed, ok := spdx.LookupLicense(name); ok {
		return &cdx.License{ID: listed.ID, Acknowledgement: kind}
	}
	return &cdx.License{Name: name, Acknowledgement: kind}
}

var hashAlgorithms = [...]cdx.HashAlgorithm{
	spdx.SHA1: cdx.HashAlgoSHA1, spdx.SHA256: cdx.HashAlgoSHA256, spdx.SHA384: cdx.HashAlgoSHA384, spdx.SHA512: cdx.HashAlgoSHA512,
	spdx.SHA3x256: cdx.HashAlgoSHA3_256, spdx.SHA3x384: cdx.HashAlgoSHA3_384, spdx.SHA3x512: cdx.HashAlgoSHA3_512,
	spdx.BLAKE2b256: cdx.HashAlgoBlake2b_256, spdx.BLAKE2b384: cdx.HashAlgoBlake2b_384, spdx.BLAKE2b512: cdx.HashAlgoBlake2b_512,
	spdx.BLAKE3: cdx.HashAlgoBlake3, spdx.MD5: cdx.HashAlgoMD5,
}

func (w *bomWriter) hashes(c spdx.Checksums) *[]cdx.Hash {
	hashes := make([]cdx.Hash, 0, 4)
	for a, raw := range w.doc.checksums(c) {
		hashes = append(hashes, cdx.Hash{Algorithm: hashAlgorithms[a], Value: hex.EncodeToString([]byte(raw))})
	}
	return orNil(hashes)
}

// setReferences fills in a package's identifiers and addresses.
func (w *bomWriter) setReferences(c *cdx.Component, p *spdx.Package) {
	var refs []cdx.ExternalReference
	add := func(kind cdx.ExternalReferenceType, address, comment string) {
		if address = stated(line(address)); address != "" {
			refs = append(refs, cdx.ExternalReference{Type: kind, URL: uriReference(address), Comment: text(comment)})
		}
	}
	add(cdx.ERTypeWebsite, p.HomePage, "")
	if fields.IsRepository(p.DownloadLocation) {
		add(cdx.ERTypeVCS, p.DownloadLocation, "")
		if w.doc.isForBSI() {
			add(cdx.ERTypeSourceDistribution, p.DownloadLocation, "")
		}
	} else {
		add(cdx.ERTypeDistribution, p.DownloadLocation, "")
	}
	// BSI looks for the hash at the file's address, which may be just its name.
	if p.FileProperties != nil && p.FileName != "" {
		if name := path.Base(p.FileName); fields.FileAt(p.DownloadLocation) != name {
			add(cdx.ERTypeDistribution, "./"+url.PathEscape(name), "")
		}
		refs[len(refs)-1].Hashes = c.Hashes
	}
	for _, r := range p.ExternalRefs {
		switch locator := line(r.Locator); {
		case r.Type == "purl" && c.PackageURL == "":
			c.PackageURL = locator
		case strings.HasPrefix(r.Type, "cpe2") && c.CPE == "":
			c.CPE = locator
		case r.Type == "swh" && c.SWHID == nil:
			c.SWHID = &[]string{locator}
		case r.Type == "gitoid" && c.OmniborID == nil:
			c.OmniborID = &[]string{locator}
		case r.Type == "advisory":
			add(cdx.ERTypeAdvisories, locator, r.Comment)
		default:
			add(cdx.ERTypeOther, locator, paragraphs("Type: "+r.Type, r.Comment))
		}
	}
	c.ExternalReferences = orNil(refs)
}

// uriReference returns s as a valid URI reference, encoded whole if it is none.
func uriReference(s string) string {
	s = address(s)
	_, badEscape := url.PathUnescape(s)
	if _, err := url.Parse(s); err != nil || badEscape != nil || strings.Count(s, "#") > 1 {
		return url.QueryEscape(s)
	}
	return strings.NewReplacer("[", "%5B", "]", "%5D").Replace(s)
}

// bsiProperties are those of BSI's taxonomy for CycloneDX.
func bsiProperties(name string, p spdx.FileProperties) []cdx.Property {
	either := func(is bool, yes, no string) string {
		if is {
			return yes
		}
		return no
	}
	return properties("bsi:component:filename", line(path.Base(name)),
		"bsi:component:executable", either(p.Executable, "executable", "non-executable"),
		"bsi:component:archive", either(p.Archive, "archive", "no archive"),
		"bsi:component:structured", either(p.Structured, "structured", "unstructured"))
}

func bomContact(a spdx.Agent) cdx.OrganizationalContact {
	return cdx.OrganizationalContact{Name: line(a.Name), Email: line(a.Email)}
}

// bomEntity returns nil for an agent that is not given.
func bomEntity(a spdx.Agent) *cdx.OrganizationalEntity {
	entity := &cdx.OrganizationalEntity{Name: asserted(line(a.Name))}
	if entity.Name == "" {
		return nil
	}
	if email := line(a.Email); email != "" {
		entity.Contact = &[]cdx.OrganizationalContact{{Email: email}}
	}
	if address := line(a.URL); address != "" {
		entity.URL = &[]string{uriReference(address)}
	}
	return entity
}

// bomTool parts "name-version" at the first hyphen before a number, else at the last.
func bomTool(a spdx.Agent) cdx.Component {
	name := line(a.Name)
	at := strings.LastIndexByte(name, '-')
	for i := at; i > 0; i = strings.LastIndexByte(name[:i], '-') {
		if strings.IndexAny(strings.TrimPrefix(name[i+1:], "v"), "0123456789") == 0 {
			at = i
		}
	}
	if at <= 0 {
		return cdx.Component{Type: cdx.ComponentTypeApplication, Name: name}
	}
	return cdx.Component{Type: cdx.ComponentTypeApplication, Name: name[:at], Version: name[at+1:]}
}
