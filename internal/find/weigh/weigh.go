// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package weigh decides which of a file's findings count. Detection reports
// all that a file says; here the more exact statement wins.
//
//  1. A finding that leaves its license open within a family yields to a
//     stronger finding of that family. "Under the GPL" adds nothing to a
//     GPL-2.0-only tag, and the bare text of the GPL takes "or later" from the
//     notice above it.
//  2. A hint, such as "see the GPL", yields to a grant of any listed license.
//  3. A fallback or a pointer yields to any other finding.
//
// A finding speaks for one work. Of another's, it may only say which license of
// a family is meant, where that makes nothing milder.
package weigh

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// Dropped is a finding that does not count.
type Dropped struct {
	spdx.Finding
	// Reason is a clause such as "the file states MIT more exactly".
	Reason string
}

// Findings returns the findings of one file that count, in their order, and
// those that do not. Quoted findings are kept, and outweigh only each other.
// It does not change all, but may return it.
func Findings(all []spdx.Finding) (kept []spdx.Finding, dropped []Dropped) {
	if len(all) < 2 || !slices.ContainsFunc(all, mayYield) {
		return all, nil
	}
	stated := collect(all, false)
	quoted := stated
	if slices.ContainsFunc(all, func(f spdx.Finding) bool { return f.Quoted }) {
		quoted = collect(all, true)
	}
	kept = make([]spdx.Finding, 0, len(all))
	for _, f := range all {
		against := stated
		if f.Quoted {
			against = quoted
		}
		if weighed, reason := against.weigh(f); reason == "" {
			kept = append(kept, weighed)
		} else {
			dropped = append(dropped, Dropped{f, reason})
		}
	}
	return kept, dropped
}

func mayYield(f spdx.Finding) bool { return f.Family != "" || f.Role >= spdx.RoleHint }

// rank orders findings by how much they say. The lowest says most.
func rank(f spdx.Finding) int {
	const tag, exact, short, bareText, perRole = 0, 1, 2, 3, 4
	switch {
	case f.Role != spdx.RoleGrant:
		return int(f.Role) * perRole
	case f.Method == spdx.MethodTag:
		return tag
	case f.Family == "" || f.Family == f.License:
		return exact
	case f.Method == spdx.MethodText:
		return bareText
	}
	return short
}

// A claim is one license that a file names, with its best rank.
type claim struct {
	*spdx.Expression
	id   string // the listed license that it is, or that a LicenseRef is a changed form of
	rank int
	work int32
	// eased says that it is one side of a choice, or has an exception.
	eased bool
}

// A voice is what one finding says, less its license.
type voice struct {
	work        int32
	role        spdx.Role
	listedGrant bool
}

// evidence is what the findings of a file claim.
type evidence struct {
	claims []claim
	voices []voice
	best   map[question]*claim // once it has been asked
}

// A question asks for the best claim on a family that can speak for a work.
type question struct {
	family  string
	work    int32
	isGrant bool
}

func collect(all []spdx.Finding, withQuoted bool) *evidence {
	e := &evidence{best: map[question]*claim{}}
	type key struct {
		license string
		rank    int
		work    int32
	}
	seen := map[key]bool{}
	for _, f := range all {
		k := key{f.License, rank(f), f.Work}
		if (f.Quoted && !withQuoted) || seen[k] {
			continue
		}
		seen[k] = true
		v := voice{work: f.Work, role: f.Role}
		expression, _ := spdx.ParseExpression(f.License)
		for _, leaf := range expression.Leaves() {
			id := leaf.License
			if _, listed := spdx.LookupLicense(id); !listed {
				id = f.Nearest
			}
			isGrant := f.Role == spdx.RoleGrant || f.Role == spdx.RoleGuess
			v.listedGrant = v.listedGrant || (isGrant && (id != "" || f.Method == spdx.MethodTag))
			if id != "" {
				e.claims = append(e.claims, claim{leaf, id, k.rank, f.Work, expression.Op == spdx.Or || leaf.Exception != ""})
			}
		}
		e.voices = append(e.voices, v)
	}
	return e
}

// answers reports whether c can say what a finding of the family and the work in q means.
func (c *claim) answers(q question) bool {
	if !license.InFamily(c.id, q.family) {
		return false
	}
	return license.SameWork(c.work, q.work) || (!q.isGrant && (!c.eased || !license.Binds(c.id)))
}

// bestFor returns the first of the strongest claims on the family of f, or nil.
func (e *evidence) bestFor(f spdx.Finding) *claim {
	q := question{f.Family, f.Work, f.Role == spdx.RoleGrant}
	best, known := e.best[q]
	if !known {
		for i := range e.claims {
			if c := &e.claims[i]; (best == nil || c.rank < best.rank) && c.answers(q) {
				best = c
			}
		}
		e.best[q] = best
	}
	return best
}

// weigh returns f as it counts, or the reason why it does not.
func (e *evidence) weigh(f spdx.Finding) (spdx.Finding, string) {
	if best := e.bestFor(f); best != nil && best.rank < rank(f) {
		if own, err := spdx.ParseExpression(f.License); err == nil && own.Op == 0 {
			return yield(f, own, best)
		}
	}
	if f.Role < spdx.RoleHint {
		return f, ""
	}
	for _, v := range e.voices {
		// A lone disclaimer or a dedication asks for nothing, whoever made it.
		isHarmless := f.Kind == spdx.RefDisclaimer || f.Kind == spdx.RefPublicDomain
		switch {
		case !license.SameWork(v.work, f.Work) && !isHarmless:
		case f.Role == spdx.RoleHint && v.listedGrant:
			return f, "the file grants a license by name"
		case f.Role >= spdx.RoleFallback && v.role < spdx.RoleFallback:
			return f, "the file says more elsewhere"
		}
	}
	return f, ""
}

// yield lets f, whose license is own, give way to a better claim on its family.
// A grant stays and takes the better license, as does a finding that adds an exception.
func yield(f spdx.Finding, own *spdx.Expression, best *claim) (spdx.Finding, string) {
	addsException := own.Exception != "" && own.Exception != best.Exception
	_, listed := spdx.LookupLicense(own.License)
	switch {
	case !listed || f.Role != spdx.RoleGrant && !addsException:
		return f, "the file states " + best.String() + " more exactly"
	case best.License != best.id: // changed terms do not replace a listed license
		return f, ""
	case addsException:
		f.License = (&spdx.Expression{License: best.License, Exception: own.Exception}).String()
	default:
		f.License = best.String()
	}
	f.Role, f.Family, f.Comment = spdx.RoleGrant, "", ""
	return f, ""
}
