// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// licenseWords are the words, one of which a license file's name holds.
var licenseWords = []string{"license", "licence", "licenses", "licences", "copying", "copyright", "unlicense", "unlicence"}

// otherExtensions mark code and data about licenses, such as license.go.
var otherExtensions = value.Set(`a ac am awk bat bin bmp bz2 c cc cfg cjs class clj cmake cmd conf cpp cs css csv cts
	cxx d dart db dll el erl ex exe exs gemspec gif go gradle groovy gz h hh hpp hs ico ini j2 jar java jinja jpeg jpg js
	json jsp jsx kt less lock lua m m4 map mjs mk ml mm mo mts o pdf php pl pm png po pot properties proto ps1 py pyc pyi
	r rb rs scala scss sh so spdx sql svelte svg swift tcl template tmpl toml tpl ts tsx vb vim vue xml xsd xsl xz yaml yml zip`)

// otherWords mark a file that is about licenses, or about those of other
// packages, such as license-header.txt and THIRD-PARTY-LICENSES.
var otherWords = value.Set(`3rd 3rdparty boilerplate check checker dependencies deps format header headers ignore
	template test tests third thirdparty`)

// IsLicenseFile reports whether a file is, by its name, the license of the
// folder that it is in: LICENSE, COPYING.LESSER, MIT-LICENSE.txt, gpl-3.0.txt and the like.
func IsLicenseFile(name string) bool {
	_, base := path.Split(name)
	if isNamedAfterLicense(base) {
		return true
	}
	if len(base) > 80 || !mayNameLicense(base) {
		return false
	}
	// An extension with a capital is a name, as in LICENSE.PHP and MIT.LICENSE.
	// x.license is REUSE's note on x.
	if dot := strings.LastIndexByte(base, '.'); dot >= 0 {
		if ext := base[dot+1:]; base[0] == '.' || otherExtensions()[ext] || ext == "license" {
			return false
		}
	}
	base = strings.ToLower(base)
	found := false
	for word := range strings.FieldsFuncSeq(base, func(r rune) bool { return r < 'a' || r > 'z' }) {
		if otherWords()[word] {
			return false
		}
		for _, w := range licenseWords {
			found = found || word == w
		}
	}
	return found && !strings.Contains(base, "3rd")
}

// licenseName matches the licenses after which people name files. One whose
// name is also a word or a program's needs its version, or upper case.
var licenseName = value.Pattern(`^(?:MIT|BSD|ISC|OFL|(?i:[al]?gpl|gfdl|cc0|` +
	`(?:[al]?gpl|gfdl|apache-|artistic|bsd|cc0|cddl|epl|mpl|ofl)[-_]?v?\d(?:\.\d)?(?:-clause|-only|-or-later)?))(?i:\.txt|\.md)?$`)

// licensePrefixes spare nearly all names the regular expression.
var licensePrefixes = []string{"agp", "apa", "art", "bsd", "cc0", "cdd", "epl", "gfd", "gpl", "isc", "lgp", "mit", "mpl", "ofl"}

func isNamedAfterLicense(base string) bool {
	if len(base) < 3 {
		return false
	}
	lower := [3]byte{base[0] | 0x20, base[1] | 0x20, base[2] | 0x20}
	return slices.Contains(licensePrefixes, string(lower[:])) && licenseName().MatchString(base)
}

// mayNameLicense turns nearly all names away without allocating.
func mayNameLicense(base string) bool {
	for i := 0; i+7 <= len(base); i++ {
		switch base[i] | 0x20 {
		case 'l':
			if strings.EqualFold(base[i:i+5], "licen") {
				return true
			}
		case 'c':
			if strings.EqualFold(base[i:i+4], "copy") {
				return true
			}
		}
	}
	return false
}

// containers are the folders, in lower case, in which projects keep the code of others.
var containers = value.Set(`3rd-party 3rd_party 3rdparty _deps _vendor _vendored bower_components bundled checkouts
	dependencies deps extern external external_libs externals jspm_packages node_modules pods submodules subprojects
	third-party third_party thirdparty vendor vendored vendors`)

// IsVendorFolder reports whether a folder's base name is one of those under
// which projects keep the code of others, such as third_party.
func IsVendorFolder(base string) bool { return containers()[strings.ToLower(base)] }
