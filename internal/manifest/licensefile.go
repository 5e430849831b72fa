// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import "strings"

// licenseWords are the words, one of which a license file's name holds.
var licenseWords = []string{"license", "licence", "licenses", "licences", "copying", "copyright", "unlicense", "unlicence"}

// otherExtensions mark code and data about licenses, such as license.go.
var otherExtensions = setOf(`a ac am awk bat bin bmp bz2 c cc cfg cjs class clj cmake cmd conf cpp cs css csv cts
	cxx d dart db dll el erl ex exe exs gemspec gif go gradle groovy gz h hh hpp hs ico ini j2 jar java jinja jpeg jpg js
	json jsp jsx kt less lock lua m m4 map mjs mk ml mm mo mts o pdf php pl pm png po pot properties proto ps1 py pyc pyi
	r rb rs scala scss sh so spdx sql svelte svg swift tcl template tmpl toml tpl ts tsx vb vim vue xml xsd xsl xz yaml yml zip`)

// otherWords mark a file that is about licenses, or about those of other
// packages, such as license-header.txt and THIRD-PARTY-LICENSES.
var otherWords = setOf(`3rd 3rdparty boilerplate check checker dependencies deps format header headers ignore
	template test tests third thirdparty`)

// IsLicenseFile reports whether a file is, by its name, the license of the
// folder that it is in: LICENSE, COPYING.LESSER, MIT-LICENSE.txt and the like.
func IsLicenseFile(name string) bool {
	_, base := split(name)
	if len(base) > 80 || !mayNameLicense(base) {
		return false
	}
	base = strings.ToLower(base)
	if dot := strings.LastIndexByte(base, '.'); dot >= 0 {
		// x.license is REUSE's note on x. COPYING.LIB and LICENSE.MIT pass.
		ext := base[dot+1:]
		if base[0] == '.' || otherExtensions()[ext] || ext == "license" && !isUpperName(name) {
			return false
		}
	}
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

// isUpperName tells MIT.LICENSE from logo.png.license.
func isUpperName(name string) bool { return strings.HasSuffix(name, ".LICENSE") }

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
