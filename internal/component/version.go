// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// SplitVersion cuts "zlib-1.3.1" into its name and version.
func SplitVersion(s string) (name, version string) {
	for i := 1; i < len(s); i++ {
		if rest := s[i+1:]; strings.ContainsRune("-_@ ", rune(s[i])) && IsVersion(strings.TrimPrefix(rest, "v")) {
			return s[:i], rest
		}
	}
	return s, ""
}

// IsVersion tells whether s starts with two numbers and a dot between them, or is a
// date. A single number, as in "utf-8", is more often a part of the name.
func IsVersion(s string) bool {
	rest := strings.TrimLeft(s, "0123456789")
	if digits := len(s) - len(rest); digits == 0 || rest == "" {
		return digits == len("20300131")
	}
	return len(rest) > 1 && rest[0] == '.' && rest[1] >= '0' && rest[1] <= '9'
}

var exactVersion = value.Pattern(`^[=v]?(\d+\.\d+\.\d+(?:[-+][\w.+-]+)?)$`)

// Pinned returns the version that a range allows, if it allows only one.
func Pinned(versions string) string {
	if m := exactVersion().FindStringSubmatch(strings.TrimSpace(versions)); m != nil {
		return m[1]
	}
	return ""
}
