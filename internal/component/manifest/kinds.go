// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// kind is a manifest that describes the folder that it is in.
type kind struct {
	file  string
	parse func(r *reader, dir string, text []byte) (*entry, error)
}

// kinds are in the order of precedence. package.json comes late, since
// projects in other languages keep one for their tools.
var kinds = []kind{
	{"README.chromium", parseChromium},
	{"PKG-INFO", parsePythonMetadata},
	{"pyproject.toml", parsePyproject},
	{"setup.cfg", parseSetupConfig},
	{"Cargo.toml", parseCargo},
	{"go.mod", parseGoMod},
	{"pom.xml", parsePOM},
	{"composer.json", parseComposer},
	{"package.json", parseNPM},
}

// unreadManifests show that a folder is a package, but are not read. Most are programs.
var unreadManifests = []string{
	"setup.py", "conanfile.py", "*.gemspec", "*.podspec", "mix.exs", "Package.swift", "pubspec.yaml", "bower.json", "vcpkg.json",
}

// layout is a way in which a package manager installs packages.
type layout struct {
	// marker matches the end of the name of a file that announces the layout.
	marker string
	read   func(r *reader, name string)
	// also matches the other files that read needs.
	also []string
}

// layouts are in the order in which they may claim a folder.
var layouts = slices.Concat([]layout{
	{"vendor/modules.txt", readGoVendor, nil},
	{".cargo-checksum.json", readVendoredCrate, []string{".cargo_vcs_info.json"}},
	{"node_modules/*/package.json", readNodeModule, nil},
	{"node_modules/@*/*/package.json", readNodeModule, nil},
	{"node_modules/.package-lock.json", readInstalledLock, nil},
	{"composer/installed.json", readComposerVendor, nil},
	{"specifications/*.gemspec", readInstalledGem, nil},
}, installedLayouts)

// projectFiles are the base names of what is read in any project, beside its manifests.
var projectFiles = sync.OnceValue(func() map[string]bool {
	names := map[string]bool{}
	for _, format := range lock.Formats {
		for _, name := range append([]string{format.Name}, format.Beside...) {
			names[path.Base(name)] = true
		}
	}
	for _, file := range workspaceFiles {
		names[file.name] = true
	}
	return names
})

// requirementsFiles match the usual names of pip's files. A scan keeps one of
// another name for its content.
var requirementsFiles = []string{"*requirements.txt", "requirements*.txt", "constraints*.txt", "requirements/*.txt"}

// Wants reports whether [Read] needs the content of the named file.
func Wants(name string) bool {
	dir, base := split(name)
	if isManifest(base) || wantsMetadata(name) {
		return true
	}
	for i := range layouts {
		if matchTail(layouts[i].marker, name) || matchAny(layouts[i].also, name) {
			return true
		}
	}
	for _, k := range archiveKinds {
		if matchAny(k.needs, name) {
			return true
		}
	}
	if projectFiles()[base] || matchAny(requirementsFiles, name) {
		return !strings.Contains("/"+dir, "/node_modules/")
	}
	return name == "modules.txt" // the scanned folder may be vendor/
}

func isManifest(base string) bool {
	for i := range kinds {
		if kinds[i].file == base {
			return true
		}
	}
	return false
}

func matchAny(patterns []string, name string) bool {
	for _, pattern := range patterns {
		if matchTail(pattern, name) {
			return true
		}
	}
	return false
}

// parse reads one manifest. It returns nil if that is missing or malformed.
func (r *reader) parse(name string, parse func(*reader, string, []byte) (*entry, error)) *entry {
	text, ok := r.text(name)
	if !ok {
		return nil
	}
	dir, _ := split(name)
	e, err := parse(r, dir, text)
	if err != nil {
		r.malformed(name, err)
		return nil
	}
	e.Source = name
	return e
}

// manifests reads all manifests in dir, in the order of precedence.
func (r *reader) manifests(dir string) []*entry {
	var found []*entry
	for _, k := range kinds {
		if e := r.parse(dir+k.file, k.parse); e != nil {
			found = append(found, e)
		}
	}
	return found
}

// merge makes one description of a folder's manifests. The first that has a
// name leads. Another of its ecosystem fills any gap; one of a different
// ecosystem describes another artifact, and only lends its license.
func merge(manifests []*entry) *entry {
	merged := &entry{}
	for _, e := range manifests {
		if e.Name != "" {
			*merged = *e
			break
		}
	}
	for _, e := range manifests {
		same := merged.Source == "" || e.ecosystem == merged.ecosystem
		if merged.License == "" && merged.LicenseText == "" && (same || !e.private) {
			merged.License, merged.LicenseText, merged.ExtractedLicenses = e.License, e.LicenseText, e.ExtractedLicenses
			merged.LicenseGuess = e.LicenseGuess
			merged.LicenseFiles = append(merged.LicenseFiles, e.LicenseFiles...)
			if e.License != "" && merged.Source != "" {
				merged.LicenseSource = cmp.Or(e.LicenseSource, e.Source)
			}
		}
		if same {
			fill(&merged.Source, e.Source)
			fill(&merged.ecosystem, e.ecosystem)
			fill(&merged.Version, e.Version)
			fill(&merged.Summary, e.Summary)
			fill(&merged.HomePage, e.HomePage)
			fill(&merged.DownloadLocation, e.DownloadLocation)
			fill(&merged.Supplier, e.Supplier)
		}
	}
	return merged
}

// fill sets a field that has no value yet.
func fill[T comparable](field *T, value T) {
	if *field == *new(T) {
		*field = value
	}
}
