// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// The endings by which an id says whether later versions may be used.
const (
	onlySuffix  = "-only"
	laterSuffix = "-or-later"
)

// A family is the versions of one license.
type family struct {
	stem     string            // an id less its version
	versions map[string]string // from a plain version to an id, less onlySuffix
	newest   string
	fallback string // the expression for a name without a version, if there is one
	guess    bool   // the fallback is no more than likely
	gnu      bool   // its ids end in onlySuffix or laterSuffix
	open     bool   // the name alone fits other families too
	exact    bool   // the id is also a plain word
	distinct bool   // each name of several words can mean nothing but a license
}

// splitID returns an id's stem and its plain version, if it has one.
func splitID(id string) (stem, version string) {
	id = strings.TrimSuffix(strings.TrimSuffix(id, onlySuffix), laterSuffix)
	parts := strings.Split(id, "-")
	for i, part := range parts {
		isVersion := len(part) > 2 && isDigit(part[0]) && strings.Contains(part, ".")
		if i > 0 && isVersion && !isUpper(part[len(part)-1]) {
			return strings.Join(slices.Delete(parts, i, i+1), "-"), plainVersion(part)
		}
	}
	return id, ""
}

func (f *family) add(id, version string) {
	if version == "" {
		f.fallback = id
		return
	}
	f.newest = id
	id, f.gnu = strings.CutSuffix(id, onlySuffix)
	if f.versions == nil {
		f.versions = map[string]string{}
	}
	f.versions[version] = id
	f.versions[strings.TrimRightFunc(version, isLetterRune)] = id // 1.3 is the last of 1.3a and 1.3c
}

func isLetterRune(r rune) bool { return r < 0x80 && isLetter(byte(r)) }

// spelled returns the plain form of a version as the family knows it: 20 may be 2.0.
func (f *family) spelled(version string) string {
	if len(version) == 2 && isDigit(version[1]) {
		if dotted := plainVersion(version[:1] + "." + version[1:]); f.versions[dotted] != "" {
			return dotted
		}
	}
	return plainVersion(version)
}

func (f *family) leaf(id string, later bool) *spdx.Expression {
	switch {
	case f.gnu && later:
		id += laterSuffix
	case f.gnu:
		id += onlySuffix
	}
	return &spdx.Expression{License: id}
}

// statement returns the license of the family that m names. It has none if the
// list has no such version.
func (f *family) statement(m *mention) statement {
	s := statement{method: spdx.MethodNotice, confidence: 95}
	switch id := f.versions[m.version]; {
	case id != "":
		s.license = f.leaf(id+m.edition, m.later)
		if m.later && !f.gnu {
			// The "+" operator would say this, but the official validators refuse it.
			s.comment = "The text allows later versions too."
		}
		if m.another != "" {
			s.license = spdx.Join(spdx.Or, s.license, f.leaf(f.versions[m.another], false))
		}
	case m.version != "" && relations().slips[f.stem+"-"+m.version] != "":
		meant := names().families[strings.ToLower(relations().slips[f.stem+"-"+m.version])]
		s.license, s.confidence = meant.leaf(meant.versions[m.version], m.later), 60
		s.comment = "The text names version " + m.version + " of the " + f.stem + ", which only the " + meant.stem + " has."
	case m.version != "" && f.parent().versions[m.version] != "":
		s = f.parent().statement(m)
		s.confidence, s.comment = 75, "The SPDX list has no version "+m.version+" of "+f.stem+"; this is the license that it ports."
	case m.version != "" && f.fallback != f.stem && f.versions != nil:
		s.nearest, s.confidence = f.newest, 60
		s.comment = "The SPDX list has no version " + m.version + " of " + f.stem + "."
	case f.fallback != "":
		return f.versionless()
	case len(f.versions) == 1 && !f.open:
		s.license = &spdx.Expression{License: f.newest}
	default:
		s.nearest, s.vague, s.confidence = f.newest, true, 60
		s.comment = "No version of " + f.stem + " is named."
	}
	return s
}

// parent returns the family of which f is a country's port, or an empty one.
func (f *family) parent() *family {
	if n := strings.LastIndexByte(f.stem, '-'); f.distinct && n == len(f.stem)-3 && narrowFamily(f.newest) == f.stem[:n] {
		if parent := names().families[strings.ToLower(f.stem[:n])]; parent != nil {
			return parent
		}
	}
	return new(family)
}

// versionless returns what the family's name means by itself.
func (f *family) versionless() statement {
	s := statement{method: spdx.MethodNotice, confidence: 95, vague: f.fallback != f.stem}
	s.license, _ = spdx.ParseExpression(f.fallback)
	switch {
	case f.gnu:
		s.confidence, s.comment = 85, "No version is named, so any may be chosen."
	case f.guess:
		s.confidence, s.comment = 50, "The text does not say which "+f.stem+" license; this is the most common one."
	case s.vague:
		s.confidence, s.comment = 75, "No version is named; this is the one in common use."
	}
	return s
}

// kin returns what the ids of related licenses share: mostly their first part.
func kin(id string) string {
	stem, _, _ := strings.Cut(id, "-")
	if other := relations().kin[stem]; other != "" {
		return other
	}
	return stem
}

// narrowFamily returns id up to its version if relatives with other terms cannot stand for it.
func narrowFamily(id string) string {
	if !anyOf(id, strings.HasPrefix, relations().narrow) {
		return ""
	}
	if n := strings.IndexAny(id, "0123456789"); n > 0 {
		return id[:n-1]
	}
	return id
}

// familyOf returns the family within which a mention or a guess of id yields.
func familyOf(id string, vague bool) string {
	if narrow := narrowFamily(id); narrow != "" && !vague {
		return narrow
	}
	return kin(id)
}

// InFamily reports whether the license with that id is one that a finding of
// the given [spdx.Finding.Family] can mean.
func InFamily(id, family string) bool {
	r := relations()
	switch {
	case family == "":
		return false
	case family == binding:
		return Binds(id)
	case r.groups[family] != nil:
		return slices.Contains(r.groups[family], id) || slices.Contains(r.groups[family], kin(id))
	case narrowFamily(family) == family:
		return narrowFamily(id) == family
	}
	plain := id
	for _, edition := range r.editions {
		plain = strings.Replace(plain, edition, "", 1)
	}
	return kin(id) == family || id == family || plain == family || strings.HasPrefix(id, family+"-")
}

// isGNU reports whether id is of a family whose ids say if later versions may be used.
func isGNU(id string) bool {
	return strings.HasSuffix(id, onlySuffix) || strings.HasSuffix(id, laterSuffix)
}
