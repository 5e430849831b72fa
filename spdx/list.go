// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import (
	"cmp"
	"iter"
	"slices"
)

//go:generate go run ../internal/tools/licenselist/genlist -o list_generated.go

// ListEntry is a license or an exception of the SPDX License List.
type ListEntry struct {
	ID         string // the short identifier, in the list's letter case
	Name       string // the full name
	Deprecated bool
}

// LookupLicense returns the listed license with the given id, in any letter case.
func LookupLicense(id string) (ListEntry, bool) { return lookupListed(licenseList, id) }

// LookupException returns the listed exception with the given id, in any letter case.
func LookupException(id string) (ListEntry, bool) { return lookupListed(exceptionList, id) }

// Licenses yields the listed licenses, deprecated ones too, in the order of their ids.
func Licenses() iter.Seq[ListEntry] { return slices.Values(licenseList) }

// Exceptions yields the listed exceptions, deprecated ones too, in the order of their ids.
func Exceptions() iter.Seq[ListEntry] { return slices.Values(exceptionList) }

func lookupListed(list []ListEntry, id string) (ListEntry, bool) {
	i, ok := slices.BinarySearchFunc(list, id, func(e ListEntry, id string) int { return compareFolded(e.ID, id) })
	if !ok {
		return ListEntry{}, false
	}
	return list[i], true
}

// compareFolded compares a and b as if their ASCII letters were in lower case.
func compareFolded(a, b string) int {
	for i := range min(len(a), len(b)) {
		if x, y := foldASCII(a[i]), foldASCII(b[i]); x != y {
			return cmp.Compare(x, y)
		}
	}
	return cmp.Compare(len(a), len(b))
}

func foldASCII(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}
