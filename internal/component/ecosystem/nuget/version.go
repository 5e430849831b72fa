// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

var versionParts = value.Pattern(`^0*(\d+)(?:\.0*(\d+))?(?:\.0*(\d+))?(?:\.0*(\d+))?(-[\w.-]+)?(?:\+.*)?$`)

// normalVersion returns a version as NuGet's feeds and lock files have it: three
// numbers, a fourth unless it is zero, and no build metadata. Any other text stays.
func normalVersion(written string) string {
	m := versionParts().FindStringSubmatch(strings.TrimSpace(written))
	if m == nil {
		return written
	}
	version := m[1] + "." + cmp.Or(m[2], "0") + "." + cmp.Or(m[3], "0")
	if m[4] != "" && m[4] != "0" {
		version += "." + m[4]
	}
	return version + m[5]
}

// restoredVersion returns what a project's own reference restores, or "" for a
// range. There a bare version wins, as the lowest that serves.
func restoredVersion(versions string) string {
	version := cmp.Or(exactNuGetVersion(versions), strings.TrimSpace(versions))
	if !versionParts().MatchString(version) {
		return ""
	}
	return normalVersion(version)
}
