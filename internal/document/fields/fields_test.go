// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package fields

import (
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestPropertiesOf(t *testing.T) {
	const binary, archive = spdx.TypeBinary | spdx.TypeApplication, spdx.TypeArchive | spdx.TypeApplication
	runs, holds := spdx.FileProperties{Executable: true}, spdx.FileProperties{Archive: true, Structured: true}
	for _, c := range []struct {
		name  string
		types spdx.FileTypes
		want  spdx.FileProperties
	}{
		{"./bin/ls", binary, runs}, {"./libz.so.1", binary, runs}, {"./a.pyc", spdx.TypeBinary, runs},
		{"./run", spdx.TypeSource, runs}, {"./a.PY", spdx.TypeSource, runs}, {"a.exe", 0, runs},
		{"./a.c", spdx.TypeSource, spdx.FileProperties{}}, {"./README", spdx.TypeText, spdx.FileProperties{}},
		{"./changelog.gz", archive, spdx.FileProperties{}}, {"./data.bin", spdx.TypeBinary, spdx.FileProperties{}},
		{"a.tar.gz", 0, holds}, {"a.whl", 0, holds}, {"./a.zip", archive, holds},
		{"./a.jar", archive, spdx.FileProperties{Executable: true, Archive: true, Structured: true}},
	} {
		if got := PropertiesOf(c.name, c.types); got != c.want {
			t.Errorf("%s: got %+v, want %+v", c.name, got, c.want)
		}
	}
}
