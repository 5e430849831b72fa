// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/maven"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// metadataState is what the readers of installed packages and package archives
// keep during one [Read].
type metadataState struct {
	// copyrights holds what each Debian copyright file that was read declares.
	copyrights map[string]*entry
	system     *system.Reader
	catalog    *maven.Catalog
	// owners has, once it is needed, the installed package that lists each file.
	owners map[string]*entry
	// stated holds the components that the SBOMs in each folder have named.
	stated map[[2]string]*entry
	// shaded are the artifacts whose metadata the root, a jar, holds.
	shaded []*entry
}

// installedLayouts are the layouts of Python, git and the system package managers.
var installedLayouts = slices.Concat([]layout{
	{"*.dist-info/METADATA", readDistInfo, []string{"*.dist-info/RECORD", "*.dist-info/direct_url.json"}},
	{"*.egg-info/PKG-INFO", readEggInfo, []string{"*.egg-info/installed-files.txt", "*.egg-info/requires.txt"}},
	{"*.egg-info", readEggInfoFile, nil},
	{"*.egg/EGG-INFO/PKG-INFO", readEggFolder, nil},
	{"*.dist-info/sboms/*", readShippedSBOM, nil},
	{".gitmodules", readSubmodules, nil},
}, systemLayouts, []layout{
	{"vendor.txt", readVendorList, nil},
	{"vendored.txt", readVendorList, nil},
})

// wantsMetadata reports the files that are needed and that no pattern can match.
func wantsMetadata(name string) bool {
	return strings.Contains(name, ".dist-info/licenses/") || mayDefineVersion(name)
}
