// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"path"
	"slices"
)

// rank says how far a license file speaks for the whole package, going by its name.
type rank uint8

const (
	plainName   rank = iota // LICENSE, COPYING.txt
	licenseName             // LICENSE-MIT, COPYING.LESSER
	otherName               // LICENSE.libfoo
	noticesName             // COPYRIGHT, NOTICE
	partName                // LICENSE-docs
)

func (t *licenseText) rank() rank {
	if t.file == nil {
		return plainName
	}
	var license string
	if len(t.own) > 0 {
		license = t.own[0].license.String() + " " + t.own[0].finding.Nearest
	}
	r := rankOf(t.file.Name, license)
	if r == licenseName && t.isForAPart {
		return otherName
	}
	return r
}

// rankOf ranks the name of a file that holds a license.
func rankOf(name, license string) rank {
	words := slices.DeleteFunc(slices.Collect(lettersOf(path.Base(name))), names("plain name").has)
	inLicense := func(word string) bool { return slices.Contains(slices.Collect(lettersOf(license)), word) }
	switch {
	case len(words) == 0:
		return plainName
	case names("beside the software").hasAny(words):
		return partName
	case names("notice files").hasAny(words):
		return noticesName
	case names("named for a license").hasAny(words) || slices.ContainsFunc(words, inLicense):
		return licenseName
	}
	return otherName
}
