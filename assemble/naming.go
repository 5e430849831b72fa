// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// nameAfter fills in the name and version that no manifest gave from those of the
// archive, folder or image. folder is the archive's single top folder, or "".
func nameAfter(p *spdx.Package, tree *scan.Tree, folder string) {
	topFolder := path.Base("/" + folder)
	name, version := tree.Name, ""
	repository, tag := splitReference(tree.ImageTag)
	switch {
	case repository != "":
		name, version = repository, tag
	case tree.Kind == scan.SingleFile:
	case tree.Kind == scan.Directory:
		name, version = component.SplitVersion(name)
	default:
		name, version = component.SplitVersion(withoutArchiveSuffix(path.Base("/" + name)))
		// Hosting services name a release's archive after its tag alone, as v1.2.tar.gz.
		if (tree.Name == "" || component.IsVersion(strings.TrimPrefix(name, "v"))) && folder != "" {
			name, version = component.SplitVersion(topFolder)
		} else if folderName, folderVersion := component.SplitVersion(topFolder); version == "" && folderName == name {
			version = folderVersion
		}
	}
	if name = strings.Trim(name, `/\ `); name == "" || name == "." {
		name = "root"
		if tree.Name == "" {
			name = "stdin"
		}
	}
	whole := cmp.Or(tag, version)
	version = cmp.Or(tag, withoutPlatform(version))
	if (p.Name != "" && !isFromRegistry(p)) || (p.Version == "" && version != whole) {
		p.FormerNames = append(p.FormerNames, strings.TrimSuffix(name+"@"+whole, "@"))
	}
	p.Name, p.Version = cmp.Or(p.Name, name), cmp.Or(p.Version, version)
}

// isFromRegistry tells a package that a package manager's manifest names. Any other
// was named after its folder or archive by earlier releases.
func isFromRegistry(p *spdx.Package) bool {
	return p.Manifest != "" && slices.ContainsFunc(p.ExternalRefs, func(r spdx.ExternalRef) bool {
		isGeneral := strings.HasPrefix(r.Locator, "pkg:generic/") || strings.HasPrefix(r.Locator, "pkg:github/")
		return r.Type == "purl" && !isGeneral
	})
}

var archiveSuffixes = strings.Fields(`.gz .bz2 .xz .zst .zstd .tar .tgz .tbz .tbz2 .txz .tzst .zip .jar .war .ear .aar
	.whl .egg .crate .gem .nupkg .apk .deb .rpm .7z .vsix .orig .src`)

func withoutArchiveSuffix(name string) string {
	if stem, ok := strings.CutSuffix(name, ".whl"); ok {
		// The name and version come before the tags of the platform.
		parts := strings.Split(stem, "-")
		return strings.Join(parts[:min(len(parts), 2)], "-")
	}
	for extension := path.Ext(name); extension != name && slices.Contains(archiveSuffixes, strings.ToLower(extension)); extension = path.Ext(name) {
		name = strings.TrimSuffix(name, extension)
	}
	return name
}
