// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/package-url/packageurl-go"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/spdxgen/spdxgen/spdx"
)

type coordinates struct {
	Group    string `xml:"groupId"`
	Artifact string `xml:"artifactId"`
	Version  string `xml:"version"`
	Scope    string `xml:"scope"`
}

type pom struct {
	XMLName xml.Name `xml:"project"`
	coordinates
	Parent       coordinates `xml:"parent"`
	Description  string      `xml:"description"`
	URL          string      `xml:"url"`
	Organization string      `xml:"organization>name"`
	Connection   string      `xml:"scm>connection"`
	Developers   []struct {
		Name  string `xml:"name"`
		Email string `xml:"email"`
	} `xml:"developers>developer"`
	Licenses []struct {
		Name string `xml:"name"`
		URL  string `xml:"url"`
	} `xml:"licenses>license"`
	Properties struct {
		All []struct {
			XMLName xml.Name
			Value   string `xml:",chardata"`
		} `xml:",any"`
	} `xml:"properties"`
	Dependencies []coordinates `xml:"dependencies>dependency"`
	Managed      []coordinates `xml:"dependencyManagement>dependencies>dependency"`
}

// parsePOM reads pom.xml alone. What it inherits from a parent stays unknown,
// but for the group and version, which it names.
func parsePOM(r *reader, dir string, text []byte) (*entry, error) {
	if raw, _ := r.content(dir + "pom.xml"); !utf8.Valid(raw) {
		text = inDeclaredEncoding(raw, text)
	}
	var p pom
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&p); err != nil {
		return nil, err
	}
	fill(&p.Group, p.Parent.Group)
	fill(&p.Version, p.Parent.Version)
	expand := p.expander()

	e := &entry{ecosystem: packageurl.TypeMaven, namespace: expand(p.Group)}
	e.Name, e.Version, e.Summary, e.HomePage = expand(p.Artifact), expand(p.Version), expand(p.Description), expand(p.URL)
	if address, ok := strings.CutPrefix(expand(p.Connection), "scm:git:"); ok {
		e.DownloadLocation = gitLocation("git+"+address, "", "")
	}
	e.Supplier = spdx.Agent{Kind: spdx.Organization, Name: expand(p.Organization)}
	if developer := first(p.Developers); e.Supplier.Name == "" && len(p.Developers) == 1 {
		e.Supplier = namedAgent(expand(developer.Name), expand(developer.Email))
	}
	var licenses []string
	for _, l := range p.Licenses {
		licenses = append(licenses, nameOrAddress(cleanValue(expand(l.Name)), expand(l.URL)))
	}
	e.declare(spdx.Or, licenses...) // Maven's model says that the user may choose

	e.requires = func() (needs []requirement) {
		managed := map[[2]string]string{}
		for _, d := range p.Managed {
			managed[[2]string{expand(d.Group), expand(d.Artifact)}] = d.Version
		}
		for _, d := range p.Dependencies {
			group, artifact := expand(d.Group), expand(d.Artifact)
			version := mavenVersion(expand(cmp.Or(d.Version, managed[[2]string{group, artifact}])))
			need := require(packageurl.TypeMaven, artifact, version, expand(d.Scope) == "test")
			need.namespace = group
			needs = append(needs, need)
		}
		return needs
	}
	return e, nil
}

var xmlDeclaration = pattern(`^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)

// inDeclaredEncoding decodes XML from the code page that it names, such as
// GBK. If it names none, the result is the text as it was decoded.
func inDeclaredEncoding(raw, decoded []byte) []byte {
	m := xmlDeclaration().FindSubmatch(raw)
	if m == nil || bytes.HasPrefix(bytes.ToUpper(m[1]), []byte("UTF")) {
		return decoded
	}
	if encoding, _ := ianaindex.IANA.Encoding(string(m[1])); encoding != nil {
		if text, err := encoding.NewDecoder().Bytes(raw); err == nil {
			return text
		}
	}
	return decoded
}

// maxExpansions bounds the properties that are put into one value.
const maxExpansions = 32

// expander returns a function that replaces each ${property} in a value. Its
// result is "" if a property is not defined in this file.
func (p *pom) expander() func(string) string {
	values := map[string]string{}
	for _, prefix := range []string{"project.", "pom.", ""} {
		values[prefix+"groupId"], values[prefix+"artifactId"], values[prefix+"version"] = p.Group, p.Artifact, p.Version
		values[prefix+"parent.groupId"], values[prefix+"parent.version"] = p.Parent.Group, p.Parent.Version
	}
	for _, property := range p.Properties.All {
		values[property.XMLName.Local] = strings.TrimSpace(property.Value)
	}
	return func(s string) string {
		for range maxExpansions {
			before, rest, found := strings.Cut(s, "${")
			if !found {
				return strings.TrimSpace(s)
			}
			key, after, _ := strings.Cut(rest, "}")
			value, defined := values[key]
			if !defined || len(s)+len(value) > maxValueBytes {
				break
			}
			s = before + value + after
		}
		return ""
	}
}

// mavenVersion returns "" for a range.
func mavenVersion(version string) string {
	if strings.Contains(version, ",") || version == "LATEST" || version == "RELEASE" {
		return ""
	}
	return strings.Trim(version, "[]")
}
