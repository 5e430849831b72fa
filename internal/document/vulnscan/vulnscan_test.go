// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package vulnscan

import (
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestSourceInfo(t *testing.T) {
	for purl, want := range map[string]string{
		"pkg:deb/debian/libssl3@3.0.11-1?upstream=openssl":                                 "built package from: openssl 3.0.11-1",
		"pkg:deb/debian/bsdutils@1:2.38.1-5%2Bb1?upstream=util-linux%402.38.1-5":           "built package from: util-linux 2.38.1-5",
		"pkg:apk/alpine/libcrypto3@3.3.2-r0?upstream=openssl":                              "built package from: openssl 3.3.2-r0",
		"pkg:rpm/rhel/perl-libs@5.32.1-4.el9?epoch=4&upstream=perl-x-5.32.1-4.el9.src.rpm": "built package from: perl-x 4:5.32.1-4.el9",
		"pkg:rpm/rhel/key@1-1?upstream=none":                                               "",
		"pkg:deb/debian/bash@5.2":                                                          "",
	} {
		if got := SourceInfo(purl); got != want {
			t.Errorf("%s: got %q, want %q", purl, got, want)
		}
	}
}

func TestEachScannerGetsItsNameForTheSystem(t *testing.T) {
	system := &spdx.Package{ID: SystemIDPrefix + "1", Name: SystemName("amzn")}
	if got := Properties(system); system.Name != "amazon" || !slices.Equal(got, []string{"syft:distro:id", "amzn"}) {
		t.Errorf("got %s with %q", system.Name, got)
	}
	if got := Properties(&spdx.Package{ID: "SPDXRef-Package-1", Name: "amazon"}); got != nil {
		t.Errorf("a library of that name got %q", got)
	}
}
