// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"bytes"
	"encoding/xml"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// Coordinates name an artifact. An empty Type is "jar".
type Coordinates struct {
	Group      string `xml:"groupId"`
	Artifact   string `xml:"artifactId"`
	Version    string `xml:"version"`
	Classifier string `xml:"classifier"`
	Type       string `xml:"type"`
}

// Dependency is an artifact that a project needs.
type Dependency struct {
	Coordinates
	Scope      string      `xml:"scope"`
	Optional   string      `xml:"optional"`
	Exclusions []exclusion `xml:"exclusions>exclusion"`
}

// exclusion names what a dependency is not to bring along. Each part may be "*".
type exclusion struct {
	Group    string `xml:"groupId"`
	Artifact string `xml:"artifactId"`
}

// IsTransitive reports whether a project that uses the artifact gets this dependency too.
func (d Dependency) IsTransitive() bool {
	return d.Scope != "test" && d.Scope != "provided" && d.Optional != "true"
}

// License is one of the licenses between which a POM lets the user choose.
type License struct {
	Name string `xml:"name"`
	URL  string `xml:"url"`
}

// Developer is a person who works on a project.
type Developer struct {
	Name  string `xml:"name"`
	Email string `xml:"email"`
}

// pom is one file as it is written.
type pom struct {
	XMLName xml.Name `xml:"project"`
	Coordinates
	Parent struct {
		Coordinates
		RelativePath *string `xml:"relativePath"`
	} `xml:"parent"`
	Description  string      `xml:"description"`
	URL          string      `xml:"url"`
	Organization string      `xml:"organization>name"`
	Connection   string      `xml:"scm>connection"`
	Developers   []Developer `xml:"developers>developer"`
	Licenses     []License   `xml:"licenses>license"`
	Profiles     []profile   `xml:"profiles>profile"`
	Relocation   Coordinates `xml:"distributionManagement>relocation"`
	build
}

// build is the part of a POM that a profile can add to.
type build struct {
	Modules    []string `xml:"modules>module"`
	Properties struct {
		All []struct {
			XMLName xml.Name
			Value   string `xml:",chardata"`
		} `xml:",any"`
	} `xml:"properties"`
	Dependencies []Dependency `xml:"dependencies>dependency"`
	Managed      []Dependency `xml:"dependencyManagement>dependencies>dependency"`
}

// activate adds a profile's part. Its dependencies and properties override the POM's own.
func (b *build) activate(p *profile) {
	b.Modules = append(b.Modules, p.Modules...)
	b.Properties.All = append(b.Properties.All, p.Properties.All...)
	b.Dependencies = append(b.Dependencies, p.Dependencies...)
	b.Managed = slices.Concat(p.Managed, b.Managed)
}

func newDecoder(raw []byte) *xml.Decoder {
	decoder := xml.NewDecoder(bytes.NewReader(inDeclaredEncoding(raw)))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder
}

// decodePOM reads a POM with the profiles that are active on a host, which may be nil.
func decodePOM(raw []byte, on *host) (*pom, error) {
	var p pom
	if err := newDecoder(raw).Decode(&p); err != nil {
		return nil, err
	}
	for _, c := range []*Coordinates{&p.Coordinates, &p.Parent.Coordinates} {
		c.Group = strings.TrimSpace(c.Group)
		c.Artifact = strings.TrimSpace(c.Artifact)
		c.Version = strings.TrimSpace(c.Version)
	}
	if p.Group == "" {
		p.Group = p.Parent.Group
	}
	if p.Version == "" {
		p.Version = p.Parent.Version
	}
	p.activateProfiles(on)
	return &p, nil
}

var xmlDeclaration = value.Pattern(`^<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)

// inDeclaredEncoding decodes XML from the code page that it names, such as GBK.
// If it names none, it is decoded like any text.
func inDeclaredEncoding(raw []byte) []byte {
	if utf8.Valid(raw) {
		return textenc.Decode(raw)
	}
	if m := xmlDeclaration().FindSubmatch(raw); m != nil && !bytes.HasPrefix(bytes.ToUpper(m[1]), []byte("UTF")) {
		if encoding, _ := ianaindex.IANA.Encoding(string(m[1])); encoding != nil {
			if text, err := encoding.NewDecoder().Bytes(raw); err == nil {
				return text
			}
		}
	}
	return textenc.Decode(raw)
}
