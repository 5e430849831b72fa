// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pathrole

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

func TestEveryEntryHasASampleAndAMiss(t *testing.T) {
	for _, entry := range ruledata.Read(namesText) {
		if text := strings.Join(entry.Lines, " "); text != strings.ToLower(text) {
			t.Errorf("%s %s has a name that is not in lower case", entry.Kind, entry.ID)
		}
		if entry.Kind == "words" {
			continue
		}
		for _, name := range append(entry.Options, entry.ID) {
			if rolesByName[name] == 0 {
				t.Errorf("%s is no role", name)
			}
		}
		if len(entry.Samples) == 0 || len(entry.Misses) == 0 {
			t.Errorf("%s %s lacks a sample or a miss", entry.Kind, entry.ID)
		}
		find := File
		if entry.Kind == "folder" {
			find = Folder
		}
		want := rolesOf(entry)
		for _, sample := range entry.Samples {
			if find(sample)&want != want || find("a/"+sample)&want != want {
				t.Errorf("%s is not %s %v", sample, entry.ID, entry.Options)
			}
		}
		for _, miss := range entry.Misses {
			if find(miss)&want == want {
				t.Errorf("%s is %s %v", miss, entry.ID, entry.Options)
			}
		}
	}
}

func TestLicenseFiles(t *testing.T) {
	for want, names := range map[Role]string{
		License: `LICENSE a/b/license.md LICENCE.txt COPYING COPYING.LESSER COPYING3.LIB COPYRIGHT UNLICENSE LICENSE-MIT LICENSE.APACHE2
			MIT-LICENSE.txt LICENSE_1_0.txt LICENSE-2.0 License.rst LICENSE.html MIT.LICENSE LICENSE.BSD LICENSE.PHP LICENSE.Go
			gpl-3.0.txt GPLv3 lgpl.txt Apache-2.0.md MIT.txt BSD-3-Clause CC0-1.0 Artistic COPYING.DOC`,
		LicenseDocument: `LICENSE.pdf License.PDF Licence-Agreement.docx`,
		0: `README license.go licenses.json license_test.py logo.png.license copy.txt licensed.txt .license LICENSE/a.txt manual.pdf
			license-header.txt THIRD-PARTY-LICENSES LICENSE-3rdparty.txt check-license.sh copyright.el apache.txt apache2 gpl.c bsd mit.md`,
	} {
		for name := range strings.FieldsSeq(names) {
			if got := File(name) & (License | LicenseDocument); got != want {
				t.Errorf("%s: got the roles %#x, want %#x", name, got, want)
			}
		}
	}
}

func TestWithin(t *testing.T) {
	for name, want := range map[string]Role{
		"":                  0,
		"vendor":            0,
		"vendor/":           Vendor,
		"vendor/a/Demo/b.c": Vendor | Example,
		"a/fixtures":        0,
	} {
		if got := Within(name); got != want {
			t.Errorf("%q: got the roles %#x, want %#x", name, got, want)
		}
	}
}

func TestAtRoot(t *testing.T) {
	for name, want := range map[string]Role{
		"var/lib/rpm/Packages": SystemDatabase, "rootfs/var/lib/rpm/Packages": 0,
		"pyvenv.cfg": Environment, ".venv/pyvenv.cfg": 0,
	} {
		if got := AtRoot(name); got != want {
			t.Errorf("%q: got the roles %#x, want %#x", name, got, want)
		}
	}
}
