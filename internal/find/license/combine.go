// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// permissive is the group of licenses that a name such as "BSD-style" can introduce.
const permissive = "permissive"

// combine joins the statements of one file that belong together: a name and
// the text that it introduces, a license and its exception, the sides of a
// choice. It returns those that state a license. Which of them count is for
// package weigh to say.
func combine(all []statement, tags []tag) []statement {
	attachExceptions(all, tags)
	all = joinNamesToTexts(all)
	joinDedications(all)
	joinChoices(all, tags)
	return slices.DeleteFunc(all, func(s statement) bool { return s.topic != aLicense })
}

// joinNamesToTexts lets a text say what is meant by a name that leads to it, or back to it.
func joinNamesToTexts(all []statement) []statement {
	hasText := slices.ContainsFunc(all, func(s statement) bool { return s.topic == aLicense && s.isText() })
	if !hasText {
		return all
	}
	hasGNU := slices.ContainsFunc(all, func(s statement) bool { return s.topic == aLicense && isGNU(s.listedID()) })
	for i := range all {
		s := &all[i]
		if s.topic != aLicense || s.isText() {
			continue
		}
		if s.styled && s.vague && !hasGNU && InFamily(s.listedID(), permissive) {
			s.family = permissive
		}
		isJustBefore := func(t statement) bool { return t.topic == aLicense && t.isText() && s.start-t.end < longReach }
		if s.backward && s.refKind == spdx.RefUnlisted && slices.ContainsFunc(all[:i], isJustBefore) {
			s.role = spdx.RoleFallback
		}
		n := slices.IndexFunc(all[i:], func(t statement) bool { return t.topic == aLicense && t.isText() })
		if n < 0 || all[i+n].start-s.end >= longReach {
			continue
		}
		switch text := &all[i+n]; {
		case s.nameOnly && s.refKind == spdx.RefUnlisted && !slices.ContainsFunc(all[i+1:i+n], isOffer):
			s.role = spdx.RoleFallback
		case s.isLooseName() && text.method == spdx.MethodText && kin(text.listedID()) == kin(s.listedID()):
			s.license, s.vague, s.comment, s.confidence = text.license, false, "", max(s.confidence, 90)
			if s.role == spdx.RoleGuess {
				s.affirm()
			}
		}
	}
	return all
}

func isOffer(s statement) bool { return s.topic == aChoice || s.topic == anAlternative }

func (s *statement) isLooseName() bool {
	return s.method == spdx.MethodNotice && s.license.Op == 0 && slices.Contains(relations().loose, kin(s.license.License))
}

// joinDedications reads a dedication beside the address or title of a listed one as a grant of that.
func joinDedications(all []statement) {
	if !slices.ContainsFunc(all, func(s statement) bool { return s.refKind == spdx.RefPublicDomain }) {
		return
	}
	for i := range all {
		if s := &all[i]; s.topic == aLicense && s.role == spdx.RoleMention && InFamily(s.listedID(), publicDomain) {
			s.affirm()
		}
	}
}

// attachExceptions joins each exception to the license that it modifies.
func attachExceptions(all []statement, tags []tag) {
	listed := slices.ContainsFunc(all, func(s statement) bool { return s.topic == anException && s.value != "" })
	for i := range all {
		e := &all[i]
		if e.topic != anException || e.value == "" && listed {
			continue
		}
		host := hostOf(all, i)
		isStated := func(s statement) bool { return s.topic == aLicense && s.license.Exception == e.value }
		switch {
		case e.value == "":
			if host != nil || len(tags) > 0 {
				e.standAlone("Unlisted exception", "An exception that is not on the SPDX list.")
			}
		case host == nil:
			if e.worded {
				e.attachToTag(tags)
			}
		case host.license.Exception == "":
			host.license = &spdx.Expression{License: host.license.License, Exception: e.value}
			if host.role != spdx.RoleGrant {
				host.affirm()
			}
		case e.method == spdx.MethodText && !slices.ContainsFunc(all, isStated):
			e.topic, e.vague, e.role, e.family = aLicense, host.vague, host.role, host.family
			e.license = &spdx.Expression{License: host.license.License, Exception: e.value}
		}
	}
}

// attachToTag makes the exception s a finding in a file whose words name no license.
func (s *statement) attachToTag(tags []tag) {
	var host *spdx.Expression
	for _, tag := range tags {
		for _, leaf := range tag.Leaves() {
			if leaf.Exception == s.value {
				return
			}
			if host == nil && leaf.Exception == "" && isUsualHost(leaf.License, s.value) {
				host = leaf
			}
		}
	}
	if host == nil {
		s.standAlone(s.value+" to a license that is not named", "An exception to a license that the file does not name.")
		return
	}
	s.topic, s.license = aLicense, &spdx.Expression{License: host.License, Exception: s.value}
}

// standAlone gives the exception s a LicenseRef of its own.
func (s *statement) standAlone(name, comment string) {
	s.topic, s.method = aLicense, spdx.MethodUnknown
	s.license = &spdx.Expression{License: RefID(s.text), Exception: s.value}
	s.describe(spdx.RefUnlisted, name, comment)
}

// isUsualHost reports whether an exception is made for the license with that id.
func isUsualHost(id, exception string) bool {
	if host := relations().hosts[exception]; host != "" {
		return strings.HasPrefix(id, host+"-")
	}
	return isGNU(id)
}

// hostOf returns the license to which the exception all[i] belongs. It prefers
// the usual host, then an exact grant, then the nearest before it.
func hostOf(all []statement, i int) *statement {
	var host *statement
	e, best := &all[i], 0
	for j := range all {
		s := &all[j]
		if s.topic != aLicense || s.license.Op != 0 || s.isUnlisted() {
			continue
		}
		if !SameWork(e.work, s.work) {
			continue
		}
		if len(all) > 12 && max(e.start-s.end, s.start-e.end) > maxOfferGap {
			continue // in a file of many licenses, only a near one can be meant
		}
		cost := max(e.start-s.end, 4*(s.start-e.end), 0)
		if s.role != spdx.RoleGrant {
			cost += 3000
		}
		if s.presumed {
			cost += 3000
		}
		if !isUsualHost(s.license.License, e.value) {
			cost += 50000
		}
		if host == nil || cost < best {
			host, best = s, cost
		}
	}
	return host
}
