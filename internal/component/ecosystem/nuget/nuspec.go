// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"cmp"
	"encoding/xml"
	"errors"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

type nuspec struct {
	XMLName  xml.Name `xml:"package"`
	Metadata struct {
		ID          string `xml:"id"`
		Version     string `xml:"version"`
		Authors     string `xml:"authors"`
		Summary     string `xml:"summary"`
		Description string `xml:"description"`
		ProjectURL  string `xml:"projectUrl"`
		LicenseURL  string `xml:"licenseUrl"`
		License     struct {
			Type  string `xml:"type,attr"`
			Value string `xml:",chardata"`
		} `xml:"license"`
		Repository struct {
			Type   string `xml:"type,attr"`
			URL    string `xml:"url,attr"`
			Commit string `xml:"commit,attr"`
		} `xml:"repository"`
		Dependencies []nuspecDependency `xml:"dependencies>dependency"`
		ByFramework  []nuspecDependency `xml:"dependencies>group>dependency"`
	} `xml:"metadata"`
}

type nuspecDependency struct {
	ID      string `xml:"id,attr"`
	Version string `xml:"version,attr"`
}

// readNuGetPackage reads a .nupkg: a zip with one .nuspec at its top. A source
// archive may have one too, so it must have the name or the parts of a package.
func readNuGetPackage(r *component.Reader) []*component.Package {
	if !strings.HasSuffix(strings.ToLower(r.Name), "nupkg") && r.File("[Content_Types].xml") == nil {
		return nil
	}
	for _, f := range r.Files {
		if strings.HasSuffix(f.Name, ".nuspec") && !strings.Contains(f.Name, "/") {
			return component.One(r.Parse(f.Name, parseNuspec))
		}
	}
	return nil
}

func parseNuspec(_ *component.Reader, dir string, text []byte) (*component.Package, error) {
	var spec nuspec
	if err := decodeXML(text, &spec); err != nil {
		return nil, err
	}
	m := &spec.Metadata
	if strings.TrimSpace(m.ID) == "" {
		return nil, errors.New("it has no id")
	}
	pkg := &component.Package{Type: packageurl.TypeNuget}
	pkg.Name = m.ID
	pkg.Version = normalVersion(m.Version)
	pkg.HomePage = m.ProjectURL
	pkg.Summary, _, _ = strings.Cut(strings.TrimSpace(cmp.Or(m.Summary, m.Description)), "\n")
	author, _, _ := strings.Cut(m.Authors, ",")
	pkg.Supplier = component.ParseAgent(author)
	if m.Repository.Type == "git" {
		pkg.DownloadLocation = component.GitLocation("git+"+strings.TrimPrefix(m.Repository.URL, "git+"), m.Repository.Commit, "")
	}
	// Beside a license, the address is only a stand-in for old clients.
	switch license := strings.TrimSpace(m.License.Value); {
	case license == "":
		pkg.SetDeclared(licensefield.NameAndAddress("", component.LicenseAddress(m.LicenseURL)))
	case m.License.Type == "file":
		pkg.LicenseFiles = []string{component.Inside(dir, license)}
	default:
		pkg.Declare(spdx.And, license)
	}
	pkg.StatesNeeds = true
	for _, d := range append(m.Dependencies, m.ByFramework...) {
		pkg.Requires = append(pkg.Requires, component.Require(packageurl.TypeNuget, d.ID, exactNuGetVersion(d.Version), false))
	}
	return pkg, nil
}

// exactNuGetVersion returns the version in "[1.2.3]". A bare one is only the lowest that serves.
func exactNuGetVersion(versions string) string {
	if version, ok := strings.CutPrefix(versions, "["); ok && !strings.Contains(version, ",") {
		return normalVersion(strings.TrimSuffix(version, "]"))
	}
	return ""
}
