// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"archive/zip"
	"bytes"
	"crypto/sha512"
	"testing"
)

func packageWith(t testing.TB, names ...string) []byte {
	t.Helper()
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range names {
		member, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = member.Write([]byte(name))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestSigningLeavesTheContentHash(t *testing.T) {
	unsigned := packageWith(t, "a.nuspec", "lib/a.dll")
	want := sha512.Sum512(unsigned)
	for _, c := range []struct {
		file   []byte
		isSame bool
	}{
		{unsigned, true},
		{packageWith(t, "a.nuspec", "lib/a.dll", signatureFile), true},
		{packageWith(t, "a.nuspec", "lib/a.dll", signatureFile, "added"), false},
		{packageWith(t, "a.nuspec", "lib/b.dll", signatureFile), false},
	} {
		if got, err := contentHash(bytes.NewReader(c.file), int64(len(c.file))); err != nil || bytes.Equal(got, want[:]) != c.isSame {
			t.Errorf("%q: got %x, %v", c.file, got, err)
		}
	}
}

func FuzzContentHash(f *testing.F) {
	f.Add(packageWith(f, "a.nuspec", signatureFile))
	f.Fuzz(func(t *testing.T, file []byte) {
		if got, err := contentHash(bytes.NewReader(file), int64(len(file))); err != nil || len(got) != sha512.Size {
			t.Errorf("got %x, %v", got, err)
		}
	})
}
