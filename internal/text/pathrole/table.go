// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pathrole

import (
	_ "embed"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

//go:embed names.txt
var namesText string

var rolesByName = map[string]Role{
	"Test": Test, "Fixture": Fixture, "Example": Example, "Benchmark": Benchmark, "Docs": Docs, "Translations": Translations,
	"BuildHelper": BuildHelper, "Tooling": Tooling, "Vendor": Vendor, "ThirdParty": ThirdParty, "Managed": Managed,
	"Installed": Installed, "Copied": Copied, "CodeHost": CodeHost, "Part": Part, "LicenseFolder": LicenseFolder,
	"License": License, "MainLicense": MainLicense, "Notice": Notice, "Readme": Readme, "ChangeLog": ChangeLog,
	"Conduct": Conduct, "Contributing": Contributing, "Credits": Credits, "Manifest": Manifest, "LockFile": LockFile,
	"SystemDatabase": SystemDatabase, "Environment": Environment, "BuildFile": BuildFile, "Minified": Minified,
	"EntryPoint": EntryPoint, "LicenseTexts": LicenseTexts, "Attributions": Attributions, "Listing": Listing,
	"DependencyList":  DependencyList,
	"LicenseDocument": LicenseDocument, "NoCode": NoCode, "Runtime": Runtime, "Interpreter": Interpreter, "AddedTerms": AddedTerms,
}

// table is names.txt, by the kinds of its entries.
type table struct {
	folders, files, prose, numbered index
	systemMarks                     []string
	// paths are by the endKey of their text.
	paths [64][]fragment

	// proseExtensions gives each the role Docs.
	proseExtensions index

	otherExtensions, documentExtensions, licenseWords, aboutLicenses map[string]bool
}

// index finds the roles of names in lower case. Every file of a tree is looked up
// several times and few have a role, so a name's first and last bytes are tried first.
type index struct {
	whole map[string]Role
	// These have a bit for the length of each whole name, by its first and by its last byte.
	lengthsByFirst, lengthsByLast [256]uint64
	// prefixes are by their first byte, and suffixes by their last.
	prefixes, suffixes [256][]fragment
}

func lengthBit(name string) uint64 { return 1 << (len(name) % 64) }

// fragment is the start or the end of a name.
type fragment struct {
	text  string
	roles Role
}

var names = sync.OnceValue(func() *table {
	t := &table{}
	indexes := map[string]*index{"folder": &t.folders, "file": &t.files, "prose": &t.prose, "numbered": &t.numbered}
	words := map[string]map[string]bool{}
	for _, entry := range ruledata.Read(namesText) {
		roles := rolesOf(entry)
		for name := range strings.FieldsSeq(strings.Join(entry.Lines, " ")) {
			switch entry.Kind {
			case "words":
				if words[entry.ID] == nil {
					words[entry.ID] = map[string]bool{}
				}
				words[entry.ID][name] = true
			case "path":
				t.paths[endKey(name)] = append(t.paths[endKey(name)], fragment{name, roles})
			default:
				indexes[entry.Kind].add(name, roles)
			}
		}
	}
	for extension := range words["prose-extensions"] {
		t.proseExtensions.add(extension, Docs)
	}
	t.otherExtensions = words["other-extensions"]
	t.documentExtensions = words["document-extensions"]
	t.licenseWords = words["license"]
	t.aboutLicenses = words["about-licenses"]
	t.systemMarks = slices.Sorted(maps.Keys(words["system-marks"]))
	return t
})

func rolesOf(entry ruledata.Entry) Role {
	roles := rolesByName[entry.ID]
	for _, name := range entry.Options {
		roles |= rolesByName[name]
	}
	return roles
}

func (x *index) add(name string, roles Role) {
	first := name[0]
	last := name[len(name)-1]
	switch {
	case last == '*':
		x.prefixes[first] = append(x.prefixes[first], fragment{name[:len(name)-1], roles})
	case first == '*':
		x.suffixes[last] = append(x.suffixes[last], fragment{name[1:], roles})
	default:
		if x.whole == nil {
			x.whole = map[string]Role{}
		}
		x.whole[name] |= roles
		x.lengthsByFirst[first] |= lengthBit(name)
		x.lengthsByLast[last] |= lengthBit(name)
	}
}

func (x *index) find(name string) Role {
	if name == "" {
		return 0
	}
	first := name[0]
	last := name[len(name)-1]
	var roles Role
	if x.lengthsByFirst[first]&x.lengthsByLast[last]&lengthBit(name) != 0 {
		roles = x.whole[name]
	}
	for _, prefix := range x.prefixes[first] {
		if strings.HasPrefix(name, prefix.text) {
			roles |= prefix.roles
		}
	}
	for _, suffix := range x.suffixes[last] {
		if strings.HasSuffix(name, suffix.text) {
			roles |= suffix.roles
		}
	}
	return roles
}

// findPath returns the roles of the entries in which a path ends.
func (t *table) findPath(name string) Role {
	var roles Role
	for _, end := range t.paths[endKey(name)] {
		if endsIn(name, end.text) {
			roles |= end.roles
		}
	}
	return roles
}

// endKey mixes the last two bytes of a path, in any letter case.
func endKey(name string) byte {
	if len(name) < 2 {
		return 0
	}
	return (name[len(name)-1]%32 + 2*(name[len(name)-2]%32)) % 64
}

// endsIn reports whether the last elements of a path are those of end.
func endsIn(name, end string) bool {
	start := len(name) - len(end)
	if start < 0 || (start > 0 && name[start-1] != '/') {
		return false
	}
	return strings.EqualFold(name[start:], end)
}
