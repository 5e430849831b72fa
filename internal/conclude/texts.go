// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// texts are single licenses, compared by their texts: GPL-2.0-only is GPL-2.0-or-later.
type texts []*spdx.Expression

// textsOf returns the texts that may come with a license: those of its leaves, of the
// later versions that they allow, and the GPL 3, to which the LGPL 3 is an addition.
func textsOf(license *spdx.Expression) texts {
	var all texts
	for _, leaf := range license.Leaves() {
		all = append(append(all, leaf), LaterVersions(leaf)...)
		if textOf(leaf.License) == "LGPL-3.0" {
			all = append(all, &spdx.Expression{License: "GPL-3.0-only"})
		}
	}
	return all
}

func (t texts) has(leaf *spdx.Expression) bool {
	text := textOf(leaf.License)
	return leaf.Op == 0 && slices.ContainsFunc(t, func(other *spdx.Expression) bool { return textOf(other.License) == text })
}

func (t texts) hasFamily(family string) bool {
	return slices.ContainsFunc(t, func(leaf *spdx.Expression) bool { return license.InFamily(leaf.License, family) })
}

// textSet is [texts] for many questions about a license that may be long.
type textSet struct {
	texts map[string]bool
	// listed has its distinct listed licenses.
	listed texts
}

func newTextSet(license *spdx.Expression) *textSet {
	s := &textSet{texts: map[string]bool{}}
	s.add(textsOf(license)...)
	return s
}

func (s *textSet) add(leaves ...*spdx.Expression) {
	for _, leaf := range leaves {
		if !s.has(leaf) && !isRef(leaf) {
			s.listed = append(s.listed, leaf)
		}
		s.texts[textOf(leaf.License)] = true
	}
}

func (s *textSet) has(leaf *spdx.Expression) bool {
	return leaf.Op == 0 && s.texts[textOf(leaf.License)]
}

// holdsPartOf tells whether a statement names one of the texts, or their family if it names no more.
func (s *textSet) holdsPartOf(st statement) bool {
	return slices.ContainsFunc(st.license.Leaves(), func(leaf *spdx.Expression) bool {
		return s.has(leaf) || !st.isExact() && s.listed.hasFamily(familyOf(leaf))
	})
}

// familyOf returns "BSD" for BSD-3-Clause. A LicenseRef is alone in its family.
func familyOf(e *spdx.Expression) string {
	leaf := e.Leaves()[0]
	if isRef(leaf) {
		return leaf.License
	}
	family, _, _ := strings.Cut(leaf.License, "-")
	return family
}
