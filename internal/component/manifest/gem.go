// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

// maxGemSpecBytes bounds a gem's specification once it is unpacked. Most of
// one is the list of its files.
const maxGemSpecBytes = 4 << 20

// gemPayload is the archive in a gem that holds its files.
const gemPayload = "data.tar.gz"

// readGem reads a Ruby gem: a tar that holds metadata.gz and data.tar.gz.
func readGem(r *reader) *entry {
	const name = "metadata.gz"
	payload := r.file(gemPayload)
	if payload == nil {
		return nil
	}
	packed, ok := r.content(name)
	if !ok {
		return nil
	}
	spec, err := unpackGemSpec(packed)
	if err != nil {
		r.malformed(name, err)
		return nil
	}
	e := &entry{Component: Component{Source: name}, ecosystem: packageurl.TypeGem}
	e.Name, e.Version, e.Summary = str(spec, "name"), str(spec, "version", "version"), str(spec, "summary")
	e.HomePage = cmp.Or(str(spec, "homepage"), str(spec, "metadata", "homepage_uri"))
	e.DownloadLocation = gitLocation(str(spec, "metadata", "source_code_uri"), "", "")
	e.Supplier = namedAgent(first(strs(spec, "authors")), first(strs(spec, "email")))
	if platform := str(spec, "platform"); platform != "ruby" {
		e.qualifiers = map[string]string{"platform": platform}
	}
	e.declare(spdx.And, strs(spec, "licenses")...) // RubyGems does not say how they combine
	if !e.statesLicense() && payload.Nested != nil {
		e.declare(spdx.And, licenseTextIn(newFiles(payload.Nested, r.parseBytes)))
	}
	e.requires = func() (needs []requirement) {
		for _, d := range list(spec, "dependencies") {
			// The tests of a gem are not run by the project that uses it.
			if dev := str(d, "type") == ":development"; !dev || r.outer == nil {
				needs = append(needs, require(packageurl.TypeGem, str(d, "name"), exactGemVersion(d), dev))
			}
		}
		return needs
	}
	return e
}

// licenseTextIn returns the license files at the top of a tree as one text.
func licenseTextIn(fs *files) string {
	var texts []string
	for _, name := range fs.licenseFilesIn("") {
		text, _ := fs.text(name)
		texts = append(texts, string(text))
	}
	return strings.Join(texts, "\n\n")
}

// readGemPayload describes the files of a gem. They are an archive of their
// own, and so a package, which has the gem's license but is no component with a purl.
func readGemPayload(r *reader) *entry {
	if r.outer == nil || r.path != gemPayload || r.outer.rootEntry.ecosystem != packageurl.TypeGem {
		return nil
	}
	gem, e := r.outer.rootEntry, &entry{}
	e.Name, e.Version, e.Supplier = gem.Name+" (payload)", gem.Version, gem.Supplier
	e.License, e.ExtractedLicenses = gem.License, gem.ExtractedLicenses
	return e
}

// exactGemVersion returns the version of a dependency whose one requirement is "= VERSION".
func exactGemVersion(dependency any) string {
	if all := list(dependency, "requirement", "requirements"); len(all) == 1 {
		if pair := list(all[0]); len(pair) == 2 && str(pair[0]) == "=" {
			return str(pair[1], "version")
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
	return parseYAML(text)
}
