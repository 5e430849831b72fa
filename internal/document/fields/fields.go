// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package fields says what follows from a field of a document, for the standards
// that complete it and for the writers, which know nothing else of them.
package fields

import (
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// Producer is CISA's name for the maker of a component, in [spdx.Package.Unknown].
	Producer = "Component Producer"
	// Unknown is the value that CISA asks for in place of a version or a producer.
	Unknown = "unknown"
)

var (
	// scriptSuffixes name source code that runs as it is.
	scriptSuffixes = strings.Fields(`.js .mjs .cjs .py .rb .pl .pm .php .lua .tcl .r .jl .exs .el .groovy .sh .bash .zsh .ksh .csh
		.fish .bat .cmd .ps1 .psm1 .vbs .awk .sed`)
	// compiledSuffixes name code that a machine or a runtime executes.
	compiledSuffixes = strings.Fields(`.so .dll .dylib .exe .ko .efi .elf .pyc .pyo .class .dex .beam .wasm .node`)
	// runnableArchives are archives that a runtime executes without unpacking them.
	runnableArchives = strings.Fields(`.jar .war .ear .pyz .phar`)
	// archiveSuffixes name the other files that hold several.
	archiveSuffixes = strings.Fields(`.tar .tgz .tbz .tbz2 .txz .tzst .zip .7z .aar .whl .egg .crate .gem .nupkg .apk .vsix .deb .rpm`)
	// compressionSuffixes leave it to the name before them: compression makes no archive.
	compressionSuffixes = strings.Fields(`.gz .bz2 .xz .zst .zstd .lz .lz4 .lzma .br .z`)
)

// PropertiesOf returns the properties of a file. Its types are zero if only its
// name is known.
func PropertiesOf(name string, types spdx.FileTypes) spdx.FileProperties {
	name = strings.ToLower(path.Base(name))
	suffix := path.Ext(name)
	if slices.Contains(compressionSuffixes, suffix) {
		isTar := strings.HasSuffix(strings.TrimSuffix(name, suffix), ".tar")
		return spdx.FileProperties{Archive: isTar, Structured: isTar}
	}
	var p spdx.FileProperties
	switch {
	case types == 0:
		p.Archive = slices.Contains(archiveSuffixes, suffix) || slices.Contains(runnableArchives, suffix)
		p.Executable = slices.Contains(slices.Concat(scriptSuffixes, compiledSuffixes, runnableArchives), suffix)
	case types&spdx.TypeArchive != 0:
		p.Archive, p.Executable = true, slices.Contains(runnableArchives, suffix)
	case types&spdx.TypeBinary != 0:
		p.Executable = types&spdx.TypeApplication != 0 || slices.Contains(compiledSuffixes, suffix)
	case types&spdx.TypeSource != 0:
		// Source with no suffix starts with "#!", or is a makefile or its like.
		p.Executable = suffix == "" || slices.Contains(scriptSuffixes, suffix)
	}
	p.Structured = p.Archive
	return p
}

// IsRepository tells whether a download location is in a version control system.
func IsRepository(location string) bool {
	scheme, _, _ := strings.Cut(location, ":")
	return strings.Contains(scheme, "+") || scheme == "git" || scheme == "svn"
}

// FileAt returns the name of the file that a download location points to, or "".
func FileAt(location string) string {
	u, err := url.Parse(location)
	if err != nil || u.Host == "" || IsRepository(location) {
		return ""
	}
	if name := path.Base(u.Path); PropertiesOf(name, 0) != (spdx.FileProperties{}) {
		return name
	}
	return ""
}
