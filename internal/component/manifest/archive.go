// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

// archiveKind is an archive format that keeps its metadata in a place of its own.
type archiveKind struct {
	// read returns nil for an archive of another kind.
	read  func(r *reader) *entry
	needs []string
}

var archiveKinds = []archiveKind{
	{readJar, []string{"META-INF/maven/*/*/pom.properties", "META-INF/MANIFEST.MF"}},
	{readWheel, nil},
	{readGem, []string{"metadata.gz"}},
}
