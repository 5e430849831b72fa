// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"errors"
	"strings"
	"time"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
)

// Waiver excuses the violations that meet all of its conditions.
type Waiver struct {
	// Paths are patterns in gitignore syntax.
	Paths []string
	// Packages, PURLs and Versions may hold "*".
	Packages, PURLs, Versions []string
	// Licenses narrows the waiver to these licenses. Empty means any.
	Licenses []string
	// Kinds narrows it to these kinds of violation.
	Kinds []string
	// Expires is its last day, or zero.
	Expires time.Time
	Reason  string
	Line    int
}

// Move is an entry of [classes]: it puts a license, which may hold "*", into a class.
type Move struct {
	License string
	To      class.Class
	Line    int
}

func (p *parser) waiver(t *table) {
	t.require("reason")
	if !t.has("package") && !t.has("purl") {
		t.require("path")
	}
	p.file.Waivers = append(p.file.Waivers, Waiver{
		Paths:    values(t, "path", anywhere(parsePattern)),
		Packages: t.texts("package"),
		PURLs:    values(t, "purl", checked(checkPURLPattern)),
		Versions: t.texts("version"),
		Licenses: values(t, "license", anywhere(parseLicensePattern)),
		Kinds:    t.texts("kind"),
		Expires:  t.date("expires"),
		Reason:   t.text("reason"),
		Line:     t.Line,
	})
}

func (p *parser) classes(t *table) {
	for _, to := range class.All() {
		p.file.Moves = append(p.file.Moves, values(t, to.String(), func(s string, line int) (Move, error) {
			_, err := parseLicensePattern(s)
			return Move{s, to, line}, err
		})...)
	}
}

// parseLicensePattern leaves patterns and classes for the policy to check.
func parseLicensePattern(s string) (string, error) {
	if strings.Contains(s, "*") || strings.HasPrefix(strings.ToLower(s), "class:") {
		return s, nil
	}
	return parseSingleLicense(s)
}

func checkPURLPattern(s string) error {
	if !strings.HasPrefix(s, "pkg:") || !strings.Contains(s, "/") {
		return errors.New("a package URL looks like pkg:npm/name or pkg:npm/name@1.0.0")
	}
	return nil
}
