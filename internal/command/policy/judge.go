// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// judge applies a policy to single licenses. It knows the document's LicenseRefs.
type judge struct {
	*Policy
	// refs are by their identifiers in lower case.
	refs map[string]ref
	// beatsDeniedClass and beatsAllowedClass are the patterns that outrank a class.
	beatsDeniedClass, beatsAllowedClass []pattern
	answers                             map[string]Kind
}

// ref is what the document says of a LicenseRef.
type ref struct {
	kind spdx.RefKind
	name string
	// original is the listed license of which it is a changed text.
	original string
	// terms is set if its text is known.
	terms *class.Terms
}

func newJudge(p *Policy, doc *spdx.Document) *judge {
	j := &judge{
		Policy: p, refs: map[string]ref{}, answers: map[string]Kind{},
		beatsAllowedClass: p.denied.without(pattern.matchesAll),
	}
	if len(p.denied.classes) > 0 {
		j.beatsDeniedClass = p.allowed.without(pattern.spansClasses)
	}
	for _, l := range doc.ExtractedLicenses {
		j.refs[strings.ToLower(l.ID)] = refOf(l)
	}
	for _, file := range doc.Files {
		for i := range file.Findings {
			if f := &file.Findings[i]; f.Method == spdx.MethodModified {
				j.noteOriginal(f)
			}
		}
	}
	return j
}

func refOf(l spdx.ExtractedLicense) ref {
	// An id that a person chose stands for what they say, whatever line was quoted for it.
	if l.ID == license.RefID(l.Text) {
		if terms := class.OfText(l.Text); terms != nil {
			return ref{name: terms.Name, terms: terms}
		}
	}
	return ref{kind: l.Kind, name: Stated(l.Name)}
}

func (j *judge) noteOriginal(f *spdx.Finding) {
	key := strings.ToLower(f.License)
	r := j.refs[key]
	if r.terms == nil {
		r.kind = cmp.Or(r.kind, spdx.RefModified)
		r.original = cmp.Or(r.original, f.Nearest)
		j.refs[key] = r
	}
}

func isRef(leaf *spdx.Expression) bool { return strings.Contains(leaf.License, "LicenseRef-") }

func (j *judge) ref(leaf *spdx.Expression) ref { return j.refs[strings.ToLower(leaf.License)] }

// original returns the listed license of which leaf is a changed text, or nil.
func (j *judge) original(leaf *spdx.Expression) *spdx.Expression {
	e, err := spdx.ParseExpression(j.ref(leaf).original)
	if err != nil || e.Op != 0 || isRef(e) {
		return nil
	}
	return e
}

// moved returns the class that the config gives a license. The closest entry
// decides, and the graver class wins a tie.
func (j *judge) moved(leaf *spdx.Expression) (to class.Class, ok bool) {
	best := 0
	for _, m := range j.moves {
		c, score := m.to, strength(m.patterns, leaf, false)
		if score == 0 {
			c, score = c.With(leaf.Exception), strength(m.patterns, leaf, true)
		}
		if score > best || score == best && score > 0 && class.Compare(c, to) < 0 {
			to, best = c, score
		}
	}
	return to, best > 0
}

func (j *judge) classOf(leaf *spdx.Expression) class.Class {
	if to, ok := j.moved(leaf); ok {
		return to
	}
	if j.ref(leaf).kind == spdx.RefPublicDomain {
		return class.PublicDomain
	}
	if terms := j.ref(leaf).terms; terms != nil {
		return terms.Class
	}
	return class.Of(leaf)
}

// fearedClass is the leaf's class, or where it has none, the one that its words
// point to. Such a class can deny a license, and never allows one.
func (j *judge) fearedClass(leaf *spdx.Expression) class.Class {
	if _, isMoved := j.moved(leaf); isMoved || j.classOf(leaf) != class.None {
		return j.classOf(leaf)
	}
	kind, base := j.ref(leaf).kind, cmp.Or(j.original(leaf), &spdx.Expression{License: leaf.License})
	if kind == spdx.RefProprietary || kind == spdx.RefRestriction {
		return class.Restricted
	}
	if c := j.classOf(base); class.Compare(c, class.None) < 0 {
		return c
	}
	return class.None
}

// isChosen says that the policy accepts a LicenseRef knowingly: by its name or its class.
func (j *judge) isChosen(leaf *spdx.Expression) bool {
	return j.allowed.names(leaf) || j.allowed.has(j.classOf(leaf))
}

// isKnown says that a LicenseRef stands for known terms, and that the config has not taken them out of their class.
func (j *judge) isKnown(leaf *spdx.Expression) bool {
	return j.ref(leaf).terms != nil && j.classOf(leaf) != class.None
}

// isExtra says that a LicenseRef asks nothing of one who uses the work.
func (j *judge) isExtra(leaf *spdx.Expression) bool {
	return j.isKnown(leaf) && j.ref(leaf).terms.IsExtra
}

// fault returns what is wrong with one license, or "".
func (j *judge) fault(leaf *spdx.Expression) Kind {
	key := leaf.String()
	kind, known := j.answers[key]
	if !known {
		kind = j.findFault(leaf)
		j.answers[key] = kind
	}
	return kind
}

func (j *judge) findFault(leaf *spdx.Expression) Kind {
	if isRef(leaf) {
		return j.faultOfRef(leaf)
	}
	if kind, isListed := j.byName(leaf); isListed {
		return kind
	}
	// An "or later" is as good as the best version that it offers.
	later := conclude.LaterVersions(leaf)
	if _, isMoved := j.moved(leaf); isMoved || len(later) == 0 {
		return j.byClass(leaf)
	}
	best := Denied
	for _, version := range later {
		switch j.fault(version) {
		case "":
			return ""
		case NotAllowed:
			best = NotAllowed
		}
	}
	return best
}

// byName gives the answer of the entry that names a license most closely. A
// denial wins a tie. An exception has to be allowed by name, but does not lift a denial.
func (j *judge) byName(leaf *spdx.Expression) (kind Kind, found bool) {
	allowing, denying := j.allowed.patterns, j.denied.patterns
	if j.denied.has(j.fearedClass(leaf)) {
		allowing = j.beatsDeniedClass
	}
	if j.allowed.has(j.classOf(leaf)) {
		denying = j.beatsAllowedClass
	}
	allowed, denied := strength(allowing, leaf, false), strength(denying, leaf, true)
	if denied > 0 && denied >= allowed {
		return Denied, true
	}
	return "", allowed > 0
}

// byClass is for a license that no entry names.
func (j *judge) byClass(leaf *spdx.Expression) Kind {
	switch {
	case j.denied.has(j.fearedClass(leaf)):
		return Denied
	case j.allowed.isEmpty() || j.allowed.has(j.classOf(leaf)):
		return ""
	}
	return NotAllowed
}

func (j *judge) faultOfRef(leaf *spdx.Expression) Kind {
	kind, isListed := j.byName(leaf)
	if !isListed {
		kind = j.byClass(leaf)
	}
	to, _ := j.moved(leaf)
	switch original := j.original(leaf); {
	case kind == Denied || j.isChosen(leaf) || to != class.None:
		return kind
	case j.isExtra(leaf):
		return ""
	case j.isKnown(leaf):
		return kind
	case original != nil && j.fault(original) == Denied:
		return Denied // changing a license's words does not lift its denial
	case !j.failsOn(Unknown):
		return kind
	case j.ref(leaf).kind == spdx.RefModified:
		return Modified
	}
	return Unknown
}

// label is a license as messages name it: a LicenseRef with its kind and name.
func (j *judge) label(leaf *spdx.Expression) string {
	r := j.ref(leaf)
	about := cmp.Or(r.name, r.original)
	kind := string(r.kind)
	switch firstWord, _, _ := strings.Cut(kind, " "); {
	case about == "" || "LicenseRef-"+about == leaf.License:
		about = kind
	case !strings.Contains(strings.ToLower(about), firstWord):
		about = kind + ": " + about
	}
	if about == "" {
		return leaf.String()
	}
	return leaf.String() + " (" + shorten(about, maxNameRunes) + ")"
}
