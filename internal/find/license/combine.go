// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// combine weighs the statements of one file against each other and against its
// tags, and leaves in each that counts the license that it comes to.
func combine(all []statement, tags []*spdx.Expression) []statement {
	all = attachExceptions(all, len(tags) > 0)
	nameTexts(all)
	known := knownLicenses(all, tags)
	refined := false
	for i := range all {
		refined = known.refine(&all[i]) || refined
	}
	if refined {
		known = knownLicenses(all, tags)
	}
	for i := range all {
		if s := &all[i]; s.kind == aLicense && s.rank != outweighed {
			known.weigh(s)
		}
	}
	choices := findChoices(all, tags)
	all = slices.DeleteFunc(all, func(s statement) bool { return s.kind != aLicense || s.rank == outweighed })
	for i := range all {
		s := &all[i]
		if choice := choices.around(s); choice != nil {
			if s.method == spdx.MethodText {
				s.nearest = s.license.License
			}
			s.license = choice.license
		}
	}
	return all
}

// nameTexts lets a text decide which of the MIT or BSD licenses is meant by the
// notice that leads to it: many call the MIT text "the X11 license".
func nameTexts(all []statement) {
	for i := range all {
		s := &all[i]
		if s.kind != aLicense || s.method != spdx.MethodNotice || s.license.Op != 0 || s.kin() != "MIT" && s.kin() != "BSD" {
			continue
		}
		n := slices.IndexFunc(all[i:], func(t statement) bool { return t.kind == aLicense && t.isText() })
		if n > 0 && all[i+n].start-s.end < longReach && all[i+n].method == spdx.MethodText && all[i+n].kin() == s.kin() {
			s.license, s.vague, s.comment = all[i+n].license, false, ""
			s.confidence = max(s.confidence, 90)
		}
	}
}

// attachExceptions joins each exception to the license that it modifies.
func attachExceptions(all []statement, tagged bool) []statement {
	listed := slices.ContainsFunc(all, func(s statement) bool { return s.kind == anException && s.value != "" })
	for i := range all {
		e := &all[i]
		if e.kind != anException || e.value == "" && listed {
			continue
		}
		host := hostOf(all, i)
		switch {
		case e.value == "" && (host != nil || tagged) || host == nil && !tagged && e.method == spdx.MethodText:
			// What is not listed, or modifies no license that the file names, gets a LicenseRef.
			e.kind, e.method = aLicense, spdx.MethodUnknown
			e.license = &spdx.Expression{License: RefID(e.text), Exception: e.value}
			e.comment = "An exception that is not on the SPDX list."
			if e.value != "" {
				e.comment = "An exception to a license that the file does not name."
			}
		case host == nil || e.value == "":
		case host.license.Exception == "":
			with := *host.license
			with.Exception = e.value
			host.license, host.rank = &with, min(host.rank, e.rank)
		case e.method == spdx.MethodText && !slices.ContainsFunc(all, func(s statement) bool { return s.kind == aLicense && s.license.Exception == e.value }):
			e.kind, e.vague = aLicense, host.vague
			e.license = &spdx.Expression{License: host.license.License, Exception: e.value}
		}
	}
	return all
}

// hostOf returns the license to which the exception all[i] belongs. It prefers
// a GNU license, then a firm and exact statement, then the nearest before it.
func hostOf(all []statement, i int) *statement {
	var host *statement
	best := 0
	for j := range all {
		s := &all[j]
		if s.kind != aLicense || s.license.Op != 0 || s.isUnlisted() {
			continue
		}
		cost := max(all[i].start-s.end, 4*(s.start-all[i].end), 0)
		if s.rank != firm || s.vague {
			cost += 3000
		}
		if isGNU(s.license.License) == (all[i].value == "LLVM-exception" || all[i].value == "Swift-exception") {
			cost += 50000
		}
		if len(all) > 12 && max(all[i].start-s.end, s.start-all[i].end) > maxOfferGap {
			continue // in a file of many licenses, only a near one can be meant
		}
		if host == nil || cost < best {
			host, best = s, cost
		}
	}
	return host
}

func (s *statement) isUnlisted() bool {
	return s.method == spdx.MethodUnknown || s.method == spdx.MethodModified
}

func (s *statement) isText() bool {
	return s.method == spdx.MethodText || s.method == spdx.MethodModified
}

// kin returns the family of licenses of which s speaks.
func (s *statement) kin() string {
	if s.isUnlisted() && s.nearest != "" {
		return kin(s.nearest)
	}
	leaf := s.license
	for leaf.Op != 0 {
		leaf = leaf.Operands[0]
	}
	return kin(leaf.License)
}

// weight orders the statements on one family: the lighter yields.
func (s *statement) weight() int {
	switch {
	case s.rank == lastResort:
		return 0
	case s.rank == supporting && s.vague:
		return 1
	case s.vague:
		return 2
	case s.rank == supporting:
		return 3
	}
	return fullWeight
}

const fullWeight = 4

var dedications = []string{"CC0-1.0", "CC-PDDC", "CC-PDM-1.0", "PDDL-1.0", "Unlicense"}

// knowledge is the best that a file says of each family of licenses.
type knowledge struct {
	best      []claim
	granted   []*spdx.Expression // the licenses of tags and exact notices
	commons   []string           // the Creative Commons terms of those, and of texts
	tagLeaves int                // how many of them are the tags'
	top       int                // the greatest weight
	hasText   bool
	dedicated bool // it has a listed dedication to the public domain
	hasFirm   bool // a listed license is firmly stated
}

type claim struct {
	kin     string
	license *spdx.Expression
	weight  int
}

// on returns the best claim on a family, which is new and empty if there is none.
func (k *knowledge) on(kin string) *claim {
	for i := range k.best {
		if k.best[i].kin == kin {
			return &k.best[i]
		}
	}
	k.best = append(k.best, claim{kin: kin})
	return &k.best[len(k.best)-1]
}

func (k *knowledge) note(kin string, license *spdx.Expression, weight int) {
	if c := k.on(kin); weight > c.weight {
		c.license, c.weight = license, weight
	}
	k.top = max(k.top, weight)
	if terms := commonsTerms(license.License); weight == fullWeight && !slices.Contains(k.commons, terms) {
		k.commons = append(k.commons, terms)
	}
}

// commonsTerms returns the id of a Creative Commons attribution license up to
// its version, such as "CC-BY-NC-", and "" for any other.
func commonsTerms(id string) string {
	if n := strings.IndexAny(id, "0123456789"); n > 0 && strings.HasPrefix(id, "CC-BY-") {
		return id[:n]
	}
	return ""
}

// addsTerms reports whether s names Creative Commons terms that the file does not
// state in full. BY and BY-NC are one family, but neither restates the other.
func (k *knowledge) addsTerms(s *statement) bool {
	terms := commonsTerms(s.license.License)
	return terms != "" && !s.vague && !slices.Contains(k.commons, terms)
}

func knownLicenses(all []statement, tags []*spdx.Expression) *knowledge {
	k := new(knowledge)
	for _, tag := range tags {
		for _, leaf := range tag.Leaves() {
			k.note(kin(leaf.License), leaf, fullWeight)
			k.granted = append(k.granted, leaf)
		}
	}
	k.tagLeaves = len(k.granted)
	for i := range all {
		s := &all[i]
		if s.kind != aLicense || s.rank == outweighed {
			continue
		}
		k.hasText = k.hasText || s.isText()
		k.hasFirm = k.hasFirm || s.rank == firm && s.method != spdx.MethodUnknown
		if s.isUnlisted() {
			k.note(s.kin(), s.license, s.weight())
			continue
		}
		for _, leaf := range s.license.Leaves() {
			k.note(kin(leaf.License), leaf, s.weight())
			k.dedicated = k.dedicated || len(all) < 12 && slices.Contains(dedications, leaf.License)
			if !s.isText() && s.weight() == fullWeight {
				k.granted = append(k.granted, leaf)
			}
		}
	}
	return k
}

// weigh marks s as outweighed if the file says the same thing better, and gives
// it the better license.
func (k *knowledge) weigh(s *statement) {
	if s.method == spdx.MethodText {
		k.decideText(s)
		return
	}
	best, weight := k.on(s.kin()), s.weight()
	switch {
	case k.addsTerms(s):
	case best.weight > weight && s.license.Op == 0 && (s.license.Exception == "" || s.license.Exception == best.license.Exception):
		s.license, s.rank, s.restates = best.license, outweighed, true
	case best.weight > weight && s.vague && s.license.Op == 0 && !strings.HasPrefix(best.license.License, "LicenseRef-"):
		s.license = &spdx.Expression{License: best.license.License, Exception: s.license.Exception}
	case s.rank == lastResort && k.top > 0,
		s.rank == supporting && k.tagLeaves > 0 && s.method != spdx.MethodURL && (s.vague || s.isUnlisted()),
		s.rank == supporting && s.vague && k.hasFirm,
		s.styled && s.vague && k.hasText && k.on("GPL").weight == 0,
		s.dedication && k.dedicated,
		s.rank == supporting && s.isUnlisted() && k.hasText:
		s.rank = outweighed
	}
}

// refine gives a notice what a tag or a fuller notice adds to the same license:
// an exception, the terms on invariant sections, or later versions. It reports
// whether that changes the license.
func (k *knowledge) refine(s *statement) bool {
	own := s.license
	if s.kind != aLicense || s.isText() || own.Op != 0 || own.Exception != "" || !isGNU(own.License) {
		return false
	}
	for i, leaf := range k.granted {
		id := strings.Replace(strings.Replace(leaf.License, "-no-invariants", "", 1), "-invariants", "", 1)
		if id == own.License && i < k.tagLeaves || s.brief && id == strings.TrimSuffix(own.License, "-only")+"-or-later" {
			s.license = leaf
			return !isOperand(own, leaf)
		}
	}
	return false
}

// decideText lets a notice or a tag say what a listed text cannot: whether
// later versions may be used, and with what exception.
func (k *knowledge) decideText(s *statement) {
	stem, isBare := strings.CutSuffix(s.license.License, "-only")
	if !isBare {
		return
	}
	for _, leaf := range k.granted {
		if leaf.License == stem+"-only" || leaf.License == stem+"-or-later" {
			if s.license.Exception != "" {
				leaf = &spdx.Expression{License: leaf.License, Exception: s.license.Exception}
			}
			s.license = leaf
			return
		}
	}
	s.comment = strings.TrimSpace("The text alone cannot decide between -only and -or-later. " + s.comment)
}
