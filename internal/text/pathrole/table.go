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
	"LicenseDocument": LicenseDocument, "NoCode": NoCode, "Runtime": Runtime, "Interpreter": Interpreter, "AddedTerms": AddedTerms,
}

// table is names.txt, by the kinds of its entries.
type table struct {
	folders, files, prose, numbered index
	systemMarks                     []string
	paths                           []fragment

	proseExtensions, otherExtensions, documentExtensions, licenseWords, aboutLicenses map[string]bool
}

// index finds the roles of names in lower case.
type index struct {
	whole              map[string]Role
	prefixes, suffixes []fragment
}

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
				t.paths = append(t.paths, fragment{name, roles})
			default:
				indexes[entry.Kind].add(name, roles)
			}
		}
	}
	t.proseExtensions = words["prose-extensions"]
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
	switch {
	case strings.HasSuffix(name, "*"):
		x.prefixes = append(x.prefixes, fragment{name[:len(name)-1], roles})
	case strings.HasPrefix(name, "*"):
		x.suffixes = append(x.suffixes, fragment{name[1:], roles})
	case x.whole == nil:
		x.whole = map[string]Role{name: roles}
	default:
		x.whole[name] |= roles
	}
}

func (x *index) find(name string) Role {
	if name == "" {
		return 0
	}
	roles := x.whole[name]
	// One byte turns nearly all of a large tree's names away.
	for _, prefix := range x.prefixes {
		if name[0] == prefix.text[0] && strings.HasPrefix(name, prefix.text) {
			roles |= prefix.roles
		}
	}
	for _, suffix := range x.suffixes {
		if name[len(name)-1] == suffix.text[len(suffix.text)-1] && strings.HasSuffix(name, suffix.text) {
			roles |= suffix.roles
		}
	}
	return roles
}

func (t *table) findPath(name string) Role {
	var roles Role
	folder := name[:len(name)-len(baseName(name))]
	for _, end := range t.paths {
		if endsIn(name, end.text) || endsIn(folder, end.text) {
			roles |= end.roles
		}
	}
	return roles
}

// endsIn reports whether the last elements of a path are those of end.
func endsIn(name, end string) bool {
	start := len(name) - len(end)
	if start < 0 || (start > 0 && name[start-1] != '/') {
		return false
	}
	return strings.EqualFold(name[start:], end)
}
