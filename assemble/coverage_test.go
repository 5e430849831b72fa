// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/scan"
)

// wantUnread checks that exactly the named parts are unread, each with a remedy, and in the document.
func wantUnread(t *testing.T, r result, want string) {
	t.Helper()
	var names []string
	for _, u := range r.Unread {
		names = append(names, strings.TrimPrefix(u.Name, "./"))
		if u.Remedy == "" {
			t.Errorf("%s has no remedy", u.Name)
		}
		mentions(t, "comment", r.Packages[0].Comment, u.Name+": "+u.Reason+" ("+u.Remedy+")")
	}
	equal(t, "unread", strings.Join(names, " "), want)
}

func TestLinksThatLeadOut(t *testing.T) {
	links := files{
		"src/a.c": "x",
		// These stand for code.
		"COPYING": "-> ../COPYING", "lib/db.jar": "-> /usr/share/java/db.jar", "src/b.c": "-> ../../shared/b.c",
		"third_party/zlib-1.3": "-> /opt/zlib", "up": "-> ..",
		// These stay inside, or come back.
		"include/a.c": "-> ../src/a.c", "same": "-> /home/jo/project/src", "round": "-> ../project/src/a.c",
		// These stand for something else.
		".env": "-> ../.env", "logo.png": "-> ../logo.png", "compile_commands.json": "-> ../build/compile_commands.json",
		"bazel-out": "-> /cache/out", "install-sh": "-> /usr/share/automake/install-sh", "sink": "-> /dev/null",
		"testdata/escape": "-> /root", "env/bin/python3": "-> /usr/bin/python3",
		"rootfs/etc/os-release": "ID=x", "rootfs/usr/bin/awk": "-> /usr/bin/mawk",
	}
	wantUnread(t, build(t, links, assemble.Options{}), "COPYING lib/db.jar src/b.c third_party/zlib-1.3 up")

	image := scanFolder(t, links, nil)
	image.Kind = scan.Image
	wantUnread(t, assembleTree(t, image, assemble.Options{}), "")

	system := maps.Clone(links)
	system["usr/lib/os-release"] = "ID=x"
	wantUnread(t, build(t, system, assemble.Options{}), "")
}

func TestLicenseFilesThatAreNotText(t *testing.T) {
	const pdf, png = "%PDF-1.7\n", "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"
	elf := "\x7fELF\x02\x01\x01" + strings.Repeat("\x00", 9) + "\x02\x00" + strings.Repeat("\x00", 64)
	wantUnread(t, build(t, files{
		"a/LICENSE.pdf": pdf, "b/COPYING": strings.Repeat("\x00\x01\x02\x83\x00\x00\x07", 50), "c/EULA.pdf": pdf, "d/LICENSE.txt": pdf,
		"manual.pdf": pdf, "icons/license.png": png, "bin/license": elf, "e/COPYING.DOC": "words", "f/LICENSE": "",
	}, assemble.Options{}), "a/LICENSE.pdf b/COPYING c/EULA.pdf d/LICENSE.txt")
}

func TestEmptyAndDamagedPackageArchives(t *testing.T) {
	const page = "<html>404 Not Found</html>"
	wantUnread(t, build(t, files{
		"lib/a-1.0.jar": "", "lib/b-1.0.gem": page, "lib/c_1.0_all.deb": page, "lib/d-1.0-r0.apk": page, "lib/e.whl": "PK\x03\x04",
		"README.deb": "words", "empty.zip": "", "testdata/empty.jar": "",
	}, assemble.Options{}), "lib/a-1.0.jar lib/b-1.0.gem lib/c_1.0_all.deb lib/d-1.0-r0.apk lib/e.whl")
}

func TestAbsentDependencies(t *testing.T) {
	project := files{
		"package.json": `{"name":"app","dependencies":{"known":"1","other":"1"}}`,
		"package-lock.json": `{"lockfileVersion":3,"packages":{"":{"dependencies":{"known":"1","other":"1"}},
			"node_modules/known":{"version":"1.0.0","license":"ISC"},"node_modules/other":{"version":"1.0.0"}}}`,
	}
	for _, omitFiles := range []bool{false, true} {
		r := build(t, project, assemble.Options{OmitFiles: omitFiles})
		if len(r.Absent) != 1 || r.Absent[0].Package != r.pkg("other") || r.Absent[0].Remedy == "" {
			t.Errorf("got %+v", r.Absent)
		}
		mentions(t, "comment", r.Packages[0].Comment, "with no known license: 1 dependency")
	}
}
