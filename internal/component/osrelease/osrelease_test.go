// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package osrelease

import (
	"strings"
	"testing"
)

const sample = "# ID=comment\nNAME='Sample Linux'\r\nID=Sample\nVERSION_CODENAME=next\nHOME_URL=\"https://example.org/?a=b\"\n"

func TestRead(t *testing.T) {
	want := Release{ID: "sample", Version: "next", Vendor: "Sample Linux", HomePage: "https://example.org/?a=b"}
	if got := Read([]byte(sample)); got != want {
		t.Errorf("got %+v", got)
	}
	if got := Read([]byte(sample + "VERSION_ID=4.1")); got.Version != "4.1" {
		t.Errorf("the number should win over the code name: got %+v", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sample))
	f.Fuzz(func(t *testing.T, text []byte) {
		if got := Read(text); strings.ContainsAny(got.ID+got.Version+got.Vendor, "\r\n\x00") {
			t.Errorf("a value is no single line: %+v", got)
		}
	})
}
