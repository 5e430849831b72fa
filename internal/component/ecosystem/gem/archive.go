// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxGemSpecBytes bounds a gem's specification once it is unpacked. Most of
// one is the list of its files.
const maxGemSpecBytes = 4 << 20

// gemPayload is the archive in a gem that holds its files.
const gemPayload = "data.tar.gz"

// readGem reads a Ruby gem: a tar that holds metadata.gz and data.tar.gz.
func readGem(r *component.Reader) []*component.Package {
	const name = "metadata.gz"
	payload := r.File(gemPayload)
	if payload == nil {
		return nil
	}
	packed, ok := r.Content(name)
	if !ok {
		return nil
	}
	spec, err := unpackGemSpec(packed)
	if err != nil {
		r.Malformed(name, err)
		return nil
	}
	pkg := &component.Package{Component: component.Component{Source: name}, Type: packageurl.TypeGem}
	pkg.Name = value.Str(spec, "name")
	pkg.Version = value.Str(spec, "version", "version")
	pkg.Summary = value.Str(spec, "summary")
	pkg.HomePage = cmp.Or(value.Str(spec, "homepage"), value.Str(spec, "metadata", "homepage_uri"))
	pkg.DownloadLocation = component.GitLocation(value.Str(spec, "metadata", "source_code_uri"), "", "")
	pkg.Supplier = component.NamedAgent(value.First(value.Strs(spec, "authors")), value.First(value.Strs(spec, "email")))
	if platform := value.Str(spec, "platform"); platform != "ruby" {
		pkg.Qualifiers = map[string]string{"platform": platform}
	}
	pkg.Declare(spdx.And, value.Strs(spec, "licenses")...) // RubyGems does not say how they combine
	if !pkg.StatesLicense() && payload.Nested != nil {
		pkg.Declare(spdx.And, licenseTextIn(&component.Reader{Tree: r.Inner(payload)}))
	}
	pkg.StatesNeeds = true
	for _, d := range value.List(spec, "dependencies") {
		// The tests of a gem are not run by the project that uses it.
		if dev := value.Str(d, "type") == ":development"; !dev || r.Outer == nil {
			pkg.Requires = append(pkg.Requires, component.Require(packageurl.TypeGem, value.Str(d, "name"), exactGemVersion(d), dev))
		}
	}
	return component.One(pkg)
}

// licenseTextIn returns the license files at the top of a tree as one text.
func licenseTextIn(r *component.Reader) string {
	var texts []string
	for _, name := range r.LicenseFilesIn("") {
		text, _ := r.Text(name)
		texts = append(texts, string(text))
	}
	return strings.Join(texts, "\n\n")
}

// readGemPayload describes the files of a gem. They are an archive of their
// own, and so a package, which has the gem's license but is no component with a purl.
func readGemPayload(r *component.Reader) []*component.Package {
	if r.Outer == nil || r.Path != gemPayload || r.Outer.Root.Type != packageurl.TypeGem {
		return nil
	}
	gem := r.Outer.Root
	pkg := &component.Package{}
	pkg.Name = gem.Name + " (payload)"
	pkg.Version = gem.Version
	pkg.Supplier = gem.Supplier
	pkg.License = gem.License
	pkg.ExtractedLicenses = gem.ExtractedLicenses
	return component.One(pkg)
}

// exactGemVersion returns the version of a dependency whose one requirement is "= VERSION".
func exactGemVersion(dependency any) string {
	if all := value.List(dependency, "requirement", "requirements"); len(all) == 1 {
		if pair := value.List(all[0]); len(pair) == 2 && value.Str(pair[0]) == "=" {
			return value.Str(pair[1], "version")
		}
	}
	return ""
}

func unpackGemSpec(packed []byte) (any, error) {
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		return nil, err
	}
	text, err := io.ReadAll(io.LimitReader(unpacker, maxGemSpecBytes+1))
	if err != nil {
		return nil, err
	}
	if len(text) > maxGemSpecBytes {
		return nil, fmt.Errorf("it unpacks to more than %d bytes", maxGemSpecBytes)
	}
	return value.ParseYAML(text)
}
