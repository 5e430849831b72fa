// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pathrole

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// longestLicenseName keeps out titles of articles that mention a license.
const longestLicenseName = 80

// licenseRole returns [License], [LicenseDocument] or nothing, by the words of a file's base name.
func licenseRole(base string) Role {
	if isNamedAfterLicense(base) {
		return License
	}
	if len(base) > longestLicenseName || !mayHoldLicenseWord(base) || base[0] == '.' || !hasLicenseWords(base) {
		return 0
	}
	dot := strings.LastIndexByte(base, '.')
	switch extension := base[dot+1:]; {
	case dot < 0:
		return License
	case names().documentExtensions[strings.ToLower(extension)]:
		return LicenseDocument
	case names().otherExtensions[extension]: // one with a capital is a name, as in LICENSE.PHP and MIT.LICENSE
		return 0
	}
	return License
}

func hasLicenseWords(base string) bool {
	lower := strings.ToLower(base)
	words := strings.FieldsFunc(lower, func(r rune) bool { return r < 'a' || r > 'z' })
	if strings.Contains(lower, "3rd") || slices.ContainsFunc(words, func(word string) bool { return names().aboutLicenses[word] }) {
		return false
	}
	return slices.ContainsFunc(words, func(word string) bool { return names().licenseWords[word] })
}

// licenseName matches the licenses after which people name files. One whose
// name is also a word or a program's needs its version, or upper case.
var licenseName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:MIT|BSD|ISC|OFL|(?i:[al]?gpl|gfdl|cc0|` +
		`(?:[al]?gpl|gfdl|apache-|artistic|bsd|cc0|cddl|epl|mpl|ofl)[-_]?v?\d(?:\.\d)?(?:-clause|-only|-or-later)?))(?i:\.txt|\.md)?$`)
})

// licensePrefixes spare nearly all names the regular expression.
var licensePrefixes = []string{"agp", "apa", "art", "bsd", "cc0", "cdd", "epl", "gfd", "gpl", "isc", "lgp", "mit", "mpl", "ofl"}

func isNamedAfterLicense(base string) bool {
	if len(base) < 3 {
		return false
	}
	for _, prefix := range licensePrefixes {
		if hasLettersAt(base, 0, prefix) {
			return licenseName().MatchString(base)
		}
	}
	return false
}

// hasLettersAt reports whether name, which is long enough, has some letters at an offset, in any case.
func hasLettersAt(name string, at int, lower string) bool {
	for i := range len(lower) {
		if name[at+i]|0x20 != lower[i] {
			return false
		}
	}
	return true
}

// mayHoldLicenseWord turns nearly all names away without allocating.
func mayHoldLicenseWord(base string) bool {
	for i := 0; i+len("license") <= len(base); i++ {
		if hasLettersAt(base, i, "licen") || hasLettersAt(base, i, "copy") {
			return true
		}
	}
	return false
}
