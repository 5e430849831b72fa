// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package system

import (
	"strings"
	"testing"
)

func TestIsPackageName(t *testing.T) {
	for want, names := range map[bool]string{true: "bash libstdc++6 python3.11 sox", false: "/bin/sh so:libc.so.1 libc.so.6 libz.so perl(Carp)"} {
		for name := range strings.FieldsSeq(names) {
			if isPackageName(name) != want {
				t.Errorf("isPackageName(%q) = %v", name, !want)
			}
		}
	}
}
