// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard_test

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

var rootIsKnown = fmt.Sprintf("creator = %q\nsupplier = %[1]q\noriginator = %[1]q\n", author)

func TestARequirementHasItsLowestVersion(t *testing.T) {
	for written, want := range map[string]string{
		">=2.5": "2.5", "<4,>=2": "2", "(>=1.21.1,<3)": "1.21.1", "~=1.4.2": "1.4.2", "==1.*": "1", "!=1.5.7,>=1.5.6": "1.5.6", ">=1.0rc1": "1.0rc1",
		"": "", ">2.5": "", "<=3": "", "!=2": "",
	} {
		contents := maps.Clone(wheel)
		const metadata = "gear-1.0.dist-info/METADATA"
		contents[metadata] = strings.Replace(contents[metadata], ">=2.5", written, 1)
		result, err := generate(t, input(t, "gear-1.0-py3-none-any.whl", contents), rootIsKnown, spdx.BSI)
		if want == "" {
			mentions(t, err, "# Version: 1 package", "!# License", "!SHA-512", "!--flat")
			continue
		}
		must(t, err)
		if got := find(t, result.Document, "idna").Version; got != want {
			t.Errorf("%q: got %q, want %q", written, got, want)
		}
	}
}

func TestBSIRefusesToLeaveComponentsOut(t *testing.T) {
	bsi := []spdx.Standard{spdx.BSI}
	mentions(t, assemble.Options{Require: bsi, Flat: true}.Validate(), "--require bsi: --flat")
	mentions(t, assemble.Options{Require: bsi, OmitFiles: true}.Validate(), "--require bsi: --omit-files")
	must(t, assemble.Options{Require: []spdx.Standard{spdx.CISA}, Flat: true, OmitFiles: true}.Validate())
}

func TestTheHashOfYarnsCacheIsNotTheTarballs(t *testing.T) {
	cached, tarball := strings.Repeat("ab", 64), strings.Repeat("cd", 64)
	path := input(t, "shop", files{
		"package.json": `{"name": "shop", "version": "1.0.0", "license": "MIT", "dependencies": {"pad": "^1.0.0"}}`,
		"yarn.lock": "__metadata:\n  version: 8\n\n\"pad@npm:^1.0.0\":\n  version: 1.2.0\n  resolution: \"pad@npm:1.2.0\"\n" +
			"  checksum: 10c0/" + cached + "\n  languageName: node\n  linkType: hard\n",
	})
	config := rootIsKnown + fmt.Sprintf("[[other-package]]\nmatch = 'pad'\noriginator = %q\nlicense-concluded = 'MIT'\n", author)
	_, err := generate(t, path, config, spdx.BSI)
	mentions(t, err, "# Name and SHA-512 of the file", "pad@1.2.0")
	result, err := generate(t, path, config+"checksum = 'SHA512: "+tarball+"'", spdx.BSI)
	must(t, err)
	pad := find(t, result.Document, "pad")
	mentions(t, []string{pad.FileName, pad.Checksums.Hex(spdx.SHA512)}, "pad-1.2.0.tgz "+tarball)
}

func TestAnUnlistedLicenseNamesAnEntity(t *testing.T) {
	const tag = "// SPDX-License-" + "Identifier: "
	path := input(t, "shop", files{
		"package.json": `{"name": "shop", "version": "1.0.0", "license": "MIT"}`,
		"a.c":          "/* Copyright 2026 Example Ltd. You may not sell this software or use it commercially. */\n",
		"b.c":          tag + "LicenseRef-Own OR LicenseRef-example-eula\n",
	})
	result, err := generate(t, path, rootIsKnown, spdx.BSI)
	must(t, err)
	mentions(t, result.Warnings, "LicenseDB")
	for _, o := range []emit.Options{{Format: emit.JSON, Version: spdx.V30}, {Format: emit.CycloneDX}} {
		var out strings.Builder
		must(t, emit.Write(&out, result.Document, o))
		expressions := regexp.MustCompile(`(?:[eE]xpression|"key"|"name")"?: ".*`).FindAllString(out.String(), -1)
		mentions(t, expressions, "LicenseRef-spdxgen-Own", "LicenseRef-example-eula")
		if bare := regexp.MustCompile(`LicenseRef-\w+[^\w-]`).FindString(strings.Join(expressions, "\n")); bare != "" {
			t.Errorf("%s has %s", o.Format, bare)
		}
	}
	mentions(t, result.Document.Packages[0].LicenseConcluded, "LicenseRef-Own", "!spdxgen")
}

func TestPlaceholdersAreRefused(t *testing.T) {
	path := input(t, "shop", project())
	for config, want := range map[string]string{
		`creator = "Organization: Example (EMAIL)"`:                         `creator = "Organization: Example (EMAIL)"`,
		`supplier = "Organization: NAME"`:                                   `supplier = "Organization: NAME", for shop`,
		`package-version = "VERSION"`:                                       `version = "VERSION"`,
		"[package]\ncopyright-text = 'Copyright YEAR HOLDER'":               "Copyright YEAR HOLDER",
		"[package]\ncopyright-text = 'Copyright 2026 HOLDER'":               "Copyright 2026 HOLDER",
		"[[other-package]]\nmatch = '*'\nfile-name = 'FILE'":                `file-name = "FILE", for `,
		"[[other-package]]\nmatch = '*'\noriginator = 'Organization: NAME'": " more",
	} {
		for _, name := range []spdx.Standard{spdx.NTIA, spdx.CISA, spdx.BSI} {
			_, err := generate(t, path, config, name)
			mentions(t, err, "real values", want)
		}
	}
}
