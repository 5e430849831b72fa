// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package pathrole says what the name of a file or folder means, so that every
// stage takes the same folders for tests and the same files for licenses. The
// names are in names.txt. A name can have several roles:
//
//	pathrole.Folder("test-fixtures").Is(pathrole.Test | pathrole.Fixture)
//	pathrole.File("a/COPYING").Is(pathrole.License)
package pathrole

import (
	"path"
	"strings"
)

// Role is a set of meanings.
type Role uint64

// The roles of folders.
const (
	// Test holds tests.
	Test Role = 1 << iota
	// Fixture holds the input of tests, which is often malformed on purpose.
	Fixture
	// Example holds samples and demonstrations.
	Example
	// Benchmark holds benchmarks.
	Benchmark
	// Docs holds documentation.
	Docs
	// Translations holds message catalogs.
	Translations
	// BuildHelper is a folder or a file that a build or packaging tool copied in or generated.
	BuildHelper
	// Tooling holds a project's scripts, resources or build output.
	Tooling
	// Vendor is where projects keep the code of others. Some use such a name for their own.
	Vendor
	// ThirdParty is a Vendor folder whose name can mean nothing else.
	ThirdParty
	// Managed is a Vendor folder that a tool fills, and where each package has a manifest.
	Managed
	// Installed holds a package manager's installed or downloaded packages, and is no Vendor folder.
	Installed
	// Copied is itself code that came from elsewhere, and no folder of packages.
	Copied
	// CodeHost stands before an owner and a repository, as in Go's import paths.
	CodeHost
	// Part is a usual part of a package, such as src, and so no package's name.
	Part
	// LicenseFolder may hold the license of the folder above it.
	LicenseFolder
	// LicenseTexts is a LicenseFolder in which a text may have any name.
	LicenseTexts
	// NoCode holds data, logs, or what a build made of the code beside it.
	NoCode
	// Runtime, at the top of a system, holds its settings or its state.
	Runtime
	// Interpreter is a file that an environment borrows from its system, or a folder in which it lies.
	Interpreter

	// License is a file with the license of its folder: COPYING.LESSER, MIT-LICENSE.txt, gpl-3.0.txt.
	License
	// MainLicense is a License whose name says no more than that.
	MainLicense
	// LicenseDocument would be a License, but is in a format that is not text: LICENSE.pdf.
	LicenseDocument
	// Notice is a NOTICE file.
	Notice
	// AddedTerms holds terms that stand beside a license: PATENTS.
	AddedTerms
	// Attributions holds the licenses of others' code in a package: ThirdPartyNotices.txt.
	Attributions
	// DependencyList is where Maven lists what a jar needs: META-INF/DEPENDENCIES.
	DependencyList
	// Readme is a README in English or in no stated language.
	Readme
	// ChangeLog tells a project's history.
	ChangeLog
	// Conduct is a code of conduct.
	Conduct
	// Contributing is a guide for contributors.
	Contributing
	// Credits lists people.
	Credits
	// Manifest describes a package in the package's own words.
	Manifest
	// LockFile lists a project's dependencies, whether or not it has a reader.
	LockFile
	// Listing, by its extension alone, lists other packages or their files.
	Listing
	// SystemDatabase lists the packages of an operating system.
	SystemDatabase
	// Environment marks a Python or conda environment.
	Environment
	// BuildFile describes or builds code, and can stand without it.
	BuildFile
	// Minified is code that a tool has compacted.
	Minified
	// EntryPoint stands for a whole library, as lib.rs does.
	EntryPoint
)

// Is reports whether r has any of the roles.
func (r Role) Is(roles Role) bool { return r&roles != 0 }

// Folder returns the roles of a folder, by the last element of its path.
func Folder(name string) Role {
	return names().folders.find(strings.ToLower(baseName(strings.TrimSuffix(name, "/"))))
}

// Within returns the roles of all the folders in a path. What follows its last "/" does not count.
func Within(name string) Role {
	var roles Role
	for folder := range strings.SplitSeq(name[:len(name)-len(baseName(name))], "/") {
		roles |= Folder(folder)
	}
	return roles
}

// File returns the roles of a file, by its path. The folders that it lies in have their own.
func File(name string) Role {
	t := names()
	base := baseName(name)
	lower := strings.ToLower(base)
	stem := ProseStem(lower)
	byPath := t.findPath(name) | t.findPath(name[:len(name)-len(base)])
	return t.files.find(lower) | t.prose.find(stem) | t.numbered.find(withoutNumber(stem)) | byPath | licenseRole(base)
}

// AtRoot returns [SystemDatabase] or [Environment] for a file that lies where the root of
// a system or an environment has it, and nothing for one that lies deeper.
func AtRoot(name string) Role {
	for _, whole := range []string{name, name[:len(name)-len(baseName(name))]} {
		for _, known := range names().paths[endKey(whole)] {
			if strings.EqualFold(whole, known.text) {
				return known.roles
			}
		}
	}
	return 0
}

// SystemMarks returns the files and folders, one of which the root of an operating system has.
func SystemMarks() []string { return names().systemMarks }

// ProseStem returns a name without its extension, if that is one of a text for people.
func ProseStem(name string) string {
	dot := strings.LastIndexByte(name, '.')
	if dot >= 0 && names().proseExtensions.find(strings.ToLower(name[dot+1:])) != 0 {
		return name[:dot]
	}
	return name
}

// IsVendorFolder reports whether a folder has the role [Vendor].
func IsVendorFolder(name string) bool { return Folder(name).Is(Vendor) }

// IsLicenseFile reports whether a file has the role [License].
func IsLicenseFile(name string) bool { return File(name).Is(License) }

// IsNoticeFile reports whether a file has the role [Notice].
func IsNoticeFile(name string) bool { return File(name).Is(Notice) }

// MayHoldLicense reports whether a file is, by its name or its folder's, a text in
// which a package ships a license: its own, or that of code in it.
func MayHoldLicense(name string) bool {
	role := File(name)
	if role.Is(License | Notice | AddedTerms) {
		return true
	}
	base := baseName(name)
	if !role.Is(Attributions) && !Folder(name[:len(name)-len(base)]).Is(LicenseTexts) {
		return false
	}
	return !names().otherExtensions[strings.TrimPrefix(path.Ext(base), ".")]
}

// IsReadme reports whether a file has the role [Readme].
func IsReadme(name string) bool { return File(name).Is(Readme) }

func baseName(name string) string { return name[strings.LastIndexByte(name, '/')+1:] }

// withoutNumber takes a version or a year off the end of a name, as in changelog-v1.2.
func withoutNumber(name string) string {
	if name == "" || name[len(name)-1] >= 'a' {
		return name
	}
	rest := strings.TrimRight(name, "0123456789.-_")
	if rest == name {
		return name
	}
	return strings.TrimRight(strings.TrimSuffix(rest, "v"), ".-_")
}
