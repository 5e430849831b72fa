// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package cpan reads the description of a Perl distribution.
package cpan

import (
	"bytes"
	"cmp"
	"encoding/json"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeCpan,
	Manifests: []component.Manifest{{Name: "META.json", Parse: parseMeta, OnlyForRoot: true}},
	PURL:      component.PURLRules{KeepsCase: true},
}

// licenses has the names of CPAN::Meta::Spec. Those that name no license are empty.
var licenses = map[string]string{
	"agpl_3": "AGPLv3", "apache_1_1": "Apache-1.1", "apache_2_0": "Apache-2.0",
	"artistic_1": "Artistic-1.0", "artistic_2": "Artistic-2.0", "bsd": "BSD", "freebsd": "BSD-2-Clause",
	"gfdl_1_2": "GFDL-1.2-only", "gfdl_1_3": "GFDL-1.3-only", "gpl_1": "GPLv1", "gpl_2": "GPLv2", "gpl_3": "GPLv3",
	"lgpl_2_1": "LGPLv2.1", "lgpl_3_0": "LGPLv3", "mit": "MIT", "mozilla_1_0": "MPL-1.0", "mozilla_1_1": "MPL-1.1",
	"openssl": "OpenSSL", "perl_5": "Artistic-1.0-Perl OR GPL-1.0-or-later", "qpl_1_0": "QPL-1.0",
	"ssleay": "SSLeay-standalone", "sun": "SISSL", "zlib": "Zlib",
	"restricted": "Proprietary", "open_source": "", "unrestricted": "", "unknown": "",
}

// meta has fields that come in several shapes.
type meta struct {
	Name, Abstract             string
	Version                    json.RawMessage
	Author, License, Resources any
	Expression                 string `json:"x_spdx_expression"`
}

// parseMeta reads META.json. Its prerequisites are modules, and it does not say
// which distributions have them, so they give no packages.
func parseMeta(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	// PostgreSQL's extensions and Raku have a file of this name too.
	if !bytes.Contains(text, []byte("CPAN::Meta")) {
		return nil, nil
	}
	var m meta
	if err := value.UnmarshalJSON(text, &m); err != nil {
		return nil, err
	}
	pkg := &component.Package{Type: packageurl.TypeCpan}
	pkg.Name = strings.ReplaceAll(m.Name, "::", "-")
	// A version may be written as a number, whose last zeros count.
	pkg.Version = known(strings.Trim(string(m.Version), `"`))
	pkg.Summary = known(m.Abstract)
	pkg.Supplier = component.ParseAgent(known(value.First(value.Strs(m.Author))))
	pkg.HomePage = cmp.Or(value.Str(m.Resources, "homepage"), value.Str(m.Resources, "repository", "web"))
	pkg.DownloadLocation = component.GitLocation(value.Str(m.Resources, "repository", "url"), "", "")
	names := value.Strs(m.License)
	for i, name := range names {
		if listed, ok := licenses[name]; ok {
			names[i] = listed
		}
	}
	if m.Expression != "" {
		names = []string{m.Expression}
	}
	pkg.Declare(spdx.And, names...)
	return pkg, nil
}

// known drops what the tools write into a field that has no value.
func known(field string) string {
	if field == "unknown" || field == "null" {
		return ""
	}
	return field
}
