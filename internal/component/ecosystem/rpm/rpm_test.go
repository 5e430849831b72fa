// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"fmt"
	"strings"
	"testing"
)

func TestRichDependencies(t *testing.T) {
	installed := setOf([]string{"a", "b", "c", "perl(Carp)"})
	for requirement, want := range map[string]string{
		"(a and b)":                        "[[a] [b]]",
		"(x or b >= 1:2.0-1 or c)":         "[[x b c]]",
		"(a if b)":                         "[[a]]",
		"(a if x)":                         "[]",
		"(a if x else c)":                  "[[c]]",
		"(a unless b else c)":              "[[c]]",
		"(a >= 1 with a < 2)":              "[[a]]",
		"((x and a) or (b and c))":         "[[b] [c]]",
		"(perl(Carp) if (a and (x or c)))": "[[perl(Carp)]]",
		"(a and":                           "[[a]]",
		strings.Repeat("(", 1000):          "[]",
	} {
		d := richDependency{words: rpmWords(requirement), installed: installed}
		if got := fmt.Sprint(d.operand(0)); got != want {
			t.Errorf("%.40s gives %s, want %s", requirement, got, want)
		}
	}
}

func FuzzRichDependency(f *testing.F) {
	f.Add("((a >= 1 with perl(b)) or (c if d else e))")
	f.Fuzz(func(t *testing.T, requirement string) {
		d := richDependency{words: rpmWords(requirement), installed: setOf([]string{"a"})}
		for _, names := range d.operand(0) {
			if len(names) == 0 || !strings.Contains(requirement, names[0]) {
				t.Errorf("%q gives the names %q", requirement, names)
			}
		}
	})
}

func TestRPMRoot(t *testing.T) {
	for name, want := range map[string]string{
		"var/lib/rpm/Packages":                  "",
		"a/b/usr/lib/sysimage/rpm/rpmdb.sqlite": "a/b/",
		"rootfs/home/ann/.rpmdb/rpmdb.sqlite":   "rootfs/",
		"backup/rpmdb.sqlite":                   "backup/",
		"rpmdb.sqlite":                          "",
	} {
		if got := rpmRoot(name); got != want {
			t.Errorf("rpmRoot(%q) = %q, want %q", name, got, want)
		}
	}
}

func TestRPMNamespace(t *testing.T) {
	for vendor, want := range map[string]string{
		"Red Hat, Inc.": "redhat", "rhel": "redhat", "Fedora Project": "fedora", "SUSE LLC <https://www.suse.com/>": "suse",
		"opensuse-leap": "opensuse", "The Example Project": "example", "obs://build.example.com/home": "", "": "",
	} {
		if got := rpmNamespace(vendor); got != want {
			t.Errorf("rpmNamespace(%q) = %q, want %q", vendor, got, want)
		}
	}
}
