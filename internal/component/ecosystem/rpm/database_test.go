// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm_test

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/scan"
)

// rpmDatabase returns one of the databases that rpm made of pad.spec.
func rpmDatabase(t *testing.T, name string) []byte {
	packed, err := os.ReadFile("rpmdb/testdata/databases.tgz")
	if err != nil {
		t.Fatal(err)
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	for members := tar.NewReader(unpacked); ; {
		member, err := members.Next()
		if err != nil {
			t.Fatal(name, err)
		}
		if member.Name == name {
			data, _ := io.ReadAll(members)
			return data
		}
	}
}

func TestRPMDatabase(t *testing.T) {
	files := txtar.Parse([]byte(`-- etc/os-release --
ID="rhel"
VERSION_ID="9.4"
-- usr/bin/pad --
-- usr/bin/lpad -> pad --
-- usr/lib/libpad.so.1 --
-- usr/share/licenses/libpad/TERMS --
`)).Files
	files = append(files,
		txtar.File{Name: "usr/lib/sysimage/rpm/rpmdb.sqlite", Data: rpmDatabase(t, "wal/rpmdb.sqlite")},
		txtar.File{Name: "usr/lib/sysimage/rpm/rpmdb.sqlite-wal", Data: rpmDatabase(t, "wal/rpmdb.sqlite-wal")},
		txtar.File{Name: "var/lib/rpm/Packages", Data: rpmDatabase(t, "berkeley/Packages")}) // left over
	var got []string
	for _, c := range resolve.Read(componenttest.TreeOf(files), resolve.Options{}).Components {
		words := append([]string{c.Name, c.Version, c.License}, c.Files...)
		for _, d := range c.DependsOn {
			words = append(words, "needs "+d.Name)
		}
		got = append(got, value.Pattern(`LicenseRef-\w+`)().ReplaceAllString(strings.Join(words, ", "), "REF"))
		if c.Name == "libpad" {
			got = append(got, c.PURL, c.Supplier.String(), strings.Join(c.LicenseFiles, ", "))
		}
	}
	want := []string{
		"libpad, 2:1.4-3, MIT, usr/lib/libpad.so.1, usr/share/licenses/libpad/TERMS",
		"pkg:rpm/redhat/libpad@1.4-3?arch=noarch&distro=rhel-9.4&epoch=2&upstream=pad-1.4-3.src.rpm",
		"Organization: Example Inc.",
		"usr/share/licenses/libpad/TERMS",
		"pad, 2:1.4-3, GPL-2.0-or-later AND (MIT OR REF), usr/bin/pad, needs pad-data, needs pad-shell, needs libpad, needs pad-abi2",
		"pad-abi2, 2:1.4-3, MIT",
		"pad-data, 2:1.4-3, CC0-1.0",
		"pad-shell, 2:1.4-3, Zlib, needs libpad",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestDatabaseThatIsNotReadIsUnread(t *testing.T) {
	const rpm = "var/lib/rpm/rpmdb.sqlite"
	for cause, f := range map[string]*scan.File{
		"ends before page":  {Name: rpm, Content: rpmDatabase(t, "sqlite/rpmdb.sqlite")[:20000]},
		"no SQLite":         {Name: rpm, Content: []byte("text")},
		"--max-parse-bytes": {Name: rpm, Size: 1 << 30},
		"no Package field":  {Name: "var/lib/dpkg/status", Content: []byte("Package: a\n\nVersion: 1\n")},
		"no fields":         {Name: "var/lib/dpkg/status", Content: []byte("text")},
		"no P line":         {Name: "lib/apk/db/installed", Content: []byte("text")},
	} {
		inventory := resolve.Read(&scan.Tree{Kind: scan.Directory, Files: []*scan.File{f}}, resolve.Options{})
		if !strings.Contains(inventory.Unread[f.Name].Cause, cause) || len(inventory.Warnings) != 1 || inventory.Err != nil {
			t.Errorf("%s: unread %q, warnings %q, error %v", cause, inventory.Unread, inventory.Warnings, inventory.Err)
		}
	}
}
