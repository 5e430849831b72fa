// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package osrelease reads the file in which a Linux distribution names itself.
package osrelease

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// Files are its names in a root file system. The first that exists counts.
var Files = []string{"etc/os-release", "usr/lib/os-release"}

// Release is a release of a distribution.
type Release struct {
	// ID is like "debian". Version is a code name where there is no number.
	ID, Version                  string
	PrettyName, Vendor, HomePage string
}

// Read reads the lines KEY=VALUE, and ignores all others.
func Read(text []byte) Release {
	values := map[string]string{}
	for line := range strings.Lines(string(text)) {
		key, value, _ := strings.Cut(line, "=")
		values[strings.TrimSpace(key)] = display.Line(strings.Trim(value, "\"' \t\r\n"))
	}
	return Release{
		ID:         strings.ToLower(values["ID"]),
		Version:    cmp.Or(values["VERSION_ID"], values["VERSION_CODENAME"]),
		PrettyName: values["PRETTY_NAME"],
		Vendor:     cmp.Or(values["VENDOR_NAME"], values["NAME"]),
		HomePage:   values["HOME_URL"],
	}
}
