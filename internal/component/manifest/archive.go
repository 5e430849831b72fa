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
	{readRPM, nil},
	{readDeb, []string{system.DebControl}},
	{readAPK, []string{system.APKInfo}},
	{readJar, []string{pomProperties, maven.ManifestFile, "*.pom"}},
	{readWheel, nil},
	{readEgg, []string{"EGG-INFO/requires.txt"}},
	{readNuGetPackage, []string{"*.nuspec"}},
	{readGem, []string{"metadata.gz"}},
}
