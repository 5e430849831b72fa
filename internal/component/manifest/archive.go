// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"github.com/spdxgen/spdxgen/internal/component/maven"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// archiveKind is an archive format that keeps its metadata in a place of its own.
type archiveKind struct {
	// read returns nil for an archive of another kind.
	read  func(r *reader) *entry
	needs []string
}

var archiveKinds = []archiveKind{
	{readGemPayload, nil},
	{aloneIfRootOnly(readRPM), nil},
	{aloneIfRootOnly(readDeb), []string{system.DebControl}},
	{aloneIfRootOnly(readAPK), []string{system.APKInfo}},
	{readJar, []string{pomProperties, maven.ManifestFile, "*.pom"}},
	{readWheel, nil},
	{aloneIfRootOnly(readEgg), []string{"EGG-INFO/requires.txt"}},
	{aloneIfRootOnly(readNuGetPackage), []string{"*.nuspec"}},
	{aloneIfRootOnly(readGem), []string{"metadata.gz"}},
}

// aloneIfRootOnly leaves out an archive's dependencies under [Options.RootOnly].
// It gives them only by name, and that option asks for a supplier and a version of each.
func aloneIfRootOnly(read func(*reader) *entry) func(*reader) *entry {
	return func(r *reader) *entry {
		e := read(r)
		if e != nil && r.options.RootOnly {
			e.requires = nil
		}
		return e
	}
}
