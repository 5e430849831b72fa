// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package cpe writes names of the Common Platform Enumeration, version 2.3, by
// which the National Vulnerability Database lists a product's faults.
package cpe

import "strings"

// Name returns the CPE of a version of an application. product is "vendor:product"
// as the database spells it, and comes from a table: it is never guessed.
//
// The result is "" if there is no product or no version, since a CPE without a
// version matches the faults of every release.
func Name(product, version string) string { return WithUpdate(product, version, "") }

// WithUpdate is [Name] for a product whose versions the database splits in two,
// as OpenSSH's 9.6p1 into "9.6" and "p1".
func WithUpdate(product, version, update string) string {
	if len(version) > 1 && version[0] == 'v' && isDigit(version[1]) {
		version = version[1:]
	}
	vendor, name, _ := strings.Cut(product, ":")
	parts := []string{quote(vendor), quote(name), quote(version), "*"}
	if update != "" {
		parts[3] = quote(update)
	}
	for _, part := range parts {
		if part == "" {
			return ""
		}
	}
	return "cpe:2.3:a:" + strings.Join(parts, ":") + ":*:*:*:*:*:*"
}

// Product returns the "vendor:product" from which [Name] made a CPE.
func Product(name string) string {
	parts := strings.Split(name, ":")
	if len(parts) < 5 {
		return ""
	}
	return strings.ReplaceAll(parts[3]+":"+parts[4], `\`, "")
}

// quote returns a value as a part of a CPE, or "" if no CPE can hold it.
func quote(value string) string {
	if value == "-" { // which means "not applicable"
		return ""
	}
	var quoted strings.Builder
	for _, c := range []byte(strings.ToLower(value)) {
		switch {
		case c <= ' ' || c > '~':
			return ""
		case isDigit(c), 'a' <= c && c <= 'z', c == '.', c == '-', c == '_':
		default:
			quoted.WriteByte('\\')
		}
		quoted.WriteByte(c)
	}
	return quoted.String()
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
