// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/document/vulnscan"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

var rootFileSystem = files{
	"usr/lib/os-release":              "NAME=\"Sample Linux\"\nID=rhel\nVERSION_ID=9.4\n",
	"var/lib/dpkg/status":             "Package: libpad1\nStatus: install ok installed\nSource: pad\nVersion: 1.0-2\n",
	"var/lib/dpkg/info/libpad1.list":  "/usr/lib/a\n/usr/lib/b\n/etc/pad.conf\n",
	"usr/lib/a":                       "a",
	"usr/lib/b":                       "b",
	"etc/pad.conf":                    "c",
	"app/node_modules/x/package.json": npm("x", "1.0.0", ""),
}

func imageTree(t *testing.T, reference string) *scan.Tree {
	tree := scanFolder(t, rootFileSystem, nil)
	tree.Kind = scan.Image
	tree.Name = "saved.tar"
	tree.ImageTag = reference
	tree.Image = &scan.ImageFacts{
		ID: "sha256:c0", Digest: "sha256:d1", Architecture: "arm64", Beside: []string{"NOTES"},
		Labels: map[string]string{
			"org.opencontainers.image.licenses": "MIT OR Zlib",
			"org.opencontainers.image.vendor":   "Acme",
			"org.opencontainers.image.url":      "https://example.org/",
			"org.opencontainers.image.version":  "9.4",
		},
		Layers: []scan.Layer{
			{DiffID: "sha256:01", Files: []string{"usr/lib/os-release", "usr/lib/a", "usr/lib/b"}},
			{DiffID: "sha256:02", Files: []string{"etc/pad.conf", "var/lib/dpkg/status", "app/node_modules/x/package.json"}},
		},
	}
	return tree
}

func TestImageDescribesItself(t *testing.T) {
	r := assembleTree(t, imageTree(t, "example.org/team/App:3.1"), assemble.Options{})
	root := r.Packages[0]
	equal(t, "version", root.Version, "3.1")
	equal(t, "license", root.LicenseDeclared, "MIT OR Zlib")
	equal(t, "supplier", root.Supplier.Name, "Acme")
	equal(t, "home page", root.HomePage, "https://example.org/")
	mentions(t, "comment", root.Comment, "Image ID: sha256:c0", "Manifest digest: sha256:d1", "Layer 2: sha256:02", "image.version: 9.4")
	mentions(t, "a package that a later layer touches", r.pkg("libpad1").Comment, "layer 1 of 2, sha256:01")
	mentions(t, "a package of the top layer", r.pkg("x").Comment, "layer 2 of 2, sha256:02")
	mentions(t, "unread", unreadOf(r), "NOTES")
}

func TestImagePURL(t *testing.T) {
	for reference, want := range map[string]string{
		"example.org/team/App:3.1": "pkg:oci/app@sha256:d1?arch=arm64&repository_url=example.org%2Fteam%2FApp&tag=3.1",
		"app":                      "pkg:oci/app@sha256:d1?arch=arm64",
		"v2.0":                     "pkg:oci/saved@sha256:d1?arch=arm64&tag=v2.0",
		"":                         "pkg:oci/saved@sha256:d1?arch=arm64",
	} {
		r := assembleTree(t, imageTree(t, reference), assemble.Options{Version: "7"})
		equal(t, reference, r.Packages[0].ExternalRefs[0].Locator, want)
	}
}

func TestOperatingSystem(t *testing.T) {
	r := assembleTree(t, scanFolder(t, rootFileSystem, nil), assemble.Options{})
	system := r.pkg("redhat")
	equal(t, "is the system", vulnscan.IsSystem(system), true)
	equal(t, "version", system.Version, "9.4")
	equal(t, "source package", r.pkg("libpad1").SourceInfo, "built package from: pad 1.0-2")

	_, _, err := assemble.Document(scanFolder(t, rootFileSystem, nil), assemble.Options{Require: []spdx.Standard{spdx.CISA}})
	if err == nil || !strings.Contains(err.Error(), "libpad1") || strings.Contains(err.Error(), "redhat") {
		t.Errorf("a standard should ask about the system's packages, and not about the system: %v", err)
	}

	// The sources of a distribution's base package are no system.
	r = build(t, files{"etc/os-release": "ID=sample\nVERSION_ID=1\n", "Makefile": ""}, assemble.Options{})
	equal(t, "packages", len(r.Packages), 1)
}

func TestPlatformIsNoPartOfAVersion(t *testing.T) {
	for name, want := range map[string]string{
		"pad_1.2.3_linux_amd64.tar.gz":                "1.2.3",
		"pad-v20.1.0-darwin-arm64.tar.xz":             "v20.1.0",
		"pad-14.1.0-x86_64-unknown-linux-musl.tar.gz": "14.1.0",
		"pad-2.0-rc1.Windows.zip":                     "2.0-rc1",
		"pad-2.0-armstrong.zip":                       "2.0-armstrong",
	} {
		r := assembleTree(t, &scan.Tree{Kind: scan.Archive, Name: name}, assemble.Options{})
		equal(t, name, r.Packages[0].Name+" "+r.Packages[0].Version, "pad "+want)
	}
}
