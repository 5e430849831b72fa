// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"encoding/binary"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/spdx"
)

var (
	notSearched  = &draft.Stated{Info: []string{spdx.NoAssertion}}
	nothingFound = &draft.Stated{Info: []string{spdx.None}}
)

// summarize returns what some findings amount to.
func (l *Licenses) summarize(findings []spdx.Finding) *draft.Stated {
	if len(findings) == 0 {
		return nothingFound
	}
	l.key = l.key[:0]
	for _, f := range findings {
		kind := byte(f.Method)<<4 | byte(f.Role)<<1
		if f.Quoted {
			kind |= 1
		}
		l.key = append(append(append(l.key, kind), f.License...), 0)
		l.key = append(append(l.key, f.Comment...), 0)
		l.key = binary.AppendUvarint(l.key, uint64(f.Work))
	}
	v := l.summaries[string(l.key)]
	if v == nil {
		key := string(l.key)
		v = l.summarizeOnce(findings)
		l.summaries[key] = v
	}
	return v
}

func (l *Licenses) summarizeOnce(findings []spdx.Finding) *draft.Stated {
	v := &draft.Stated{}
	var info, notes, quoted prose.Set
	var claims, sure []claim
	size := 0
	for _, f := range findings {
		e := l.Parse(f.License)
		before := len(info.List)
		info.Add(leafNames(e)...)
		for _, name := range info.List[before:] {
			size += len(name) + len(" AND ")
		}
		if int64(size) > l.MaxFieldBytes && before > 0 {
			// No field holds part of an expression, so there is no conclusion.
			v.Info, v.Notes = info.List[:before], "The file names too many licenses to list or conclude. "+draft.CutNote
			v.Comment, v.TooMany = v.Notes, true
			return v
		}
		if l.noteRefs(f, e); f.Quoted {
			quoted.Add(leafNames(e)...)
			continue
		}
		if f.Method != spdx.MethodModified && f.Method != spdx.MethodUnknown {
			notes.Add(f.Comment)
		}
		claims = append(claims, claim{e, f.Method, f.Work})
		if !isExact(f) {
			continue
		}
		sure = append(sure, claim{e, f.Method, f.Work})
		v.Tagged = v.Tagged || f.Method == spdx.MethodTag
		v.Listed = v.Listed || f.Method == spdx.MethodText || slices.ContainsFunc(e.Leaves(), func(leaf *spdx.Expression) bool { return !isRef(leaf) })
	}
	concluded, restated := combine(claims)
	v.Info, v.Concluded, v.Notes = info.List, concluded.String(), l.Cut(strings.Join(notes.List, "\n"))
	if int64(len(v.Concluded)) > 2*l.MaxFieldBytes && len(claims) > 1 {
		v.Concluded, v.TooMany = "", true
		v.Comment = prose.JoinLines(v.Notes, "The file's licenses are too many to conclude. "+draft.CutNote)
		return v
	}

	if v.Sure = v.Concluded; len(sure) < len(claims) {
		withoutGuesses, _ := combine(sure)
		v.Sure = withoutGuesses.String()
	}

	var kept prose.Set
	kept.Add(leafNames(concluded)...)
	reason := func(names []string, why string) string {
		if names = slices.DeleteFunc(prose.Distinct(names), kept.Has); len(names) == 0 {
			return ""
		}
		return "Not concluded: " + prose.Listing(names) + why
	}
	v.Comment = prose.JoinLines(v.Notes,
		reason(restated, ", which the file states more exactly elsewhere."),
		reason(quoted.List, ", which the file only quotes."))
	return v
}

// isExact tells a finding that names its license from one such as "a BSD-style license".
func isExact(f spdx.Finding) bool { return f.Role <= spdx.RoleMention }

// claim is one statement of a license, with the way in which it is made.
type claim struct {
	*spdx.Expression
	method spdx.Method
	// work is as in [spdx.Finding].
	work int32
}

// combine joins claims with AND, in their order. It leaves out each that only
// restates a more exact one of its work, and returns the licenses of those apart. So the tag
// "GPL-2.0-or-later OR MIT" above the texts of both licenses stays a choice.
func combine(claims []claim) (all *spdx.Expression, restated []string) {
	// Tags come first, and never restate. Then come choices and exceptions, which
	// say more than a license's name, and last the texts.
	rank := func(c claim) int {
		switch {
		case c.method == spdx.MethodTag:
			return 0
		case c.Op != 0 || c.Exception != "":
			return 1
		case c.method == spdx.MethodText:
			return 3
		case c.License == anyGPL:
			return 4
		}
		return 2
	}
	order := make([]int, len(claims))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return rank(claims[i]) - rank(claims[j]) })

	kept := make([]*spdx.Expression, len(claims))
	stated := statedSet{}
	byWork := map[int32]statedSet{}
	for _, i := range order {
		c := claims[i]
		isCovered := stated.covers(c)
		if c.work != 0 {
			isCovered = byWork[c.work].covers(c) || byWork[0].covers(c)
		}
		switch {
		case stated[orderless(c.Expression)] && c.Op != 0:
		case c.method != spdx.MethodTag && isCovered:
			restated = append(restated, leafNames(c.Expression)...)
			continue
		default:
			kept[i] = c.Expression
			stated.add(c.Expression)
		}
		if byWork[c.work] == nil {
			byWork[c.work] = statedSet{}
		}
		byWork[c.work].add(c.Expression)
	}
	return spdx.Join(spdx.And, kept...), restated
}

// What a notice grants that names the GPL or the LGPL, and no version of it.
const (
	anyGPL  = "GPL-1.0-or-later"
	anyLGPL = "LGPL-2.0-or-later"
)

// statedSet holds the forms in which a weaker claim may repeat the claims so far.
type statedSet map[string]bool

func (s statedSet) add(e *spdx.Expression) {
	s[orderless(e)] = true
	for _, leaf := range e.Leaves() {
		s[leaf.String()], s[leaf.License], s["text of "+textOf(leaf.License)] = true, true, true
		if strings.HasPrefix(leaf.License, "GPL-") {
			s[anyGPL] = true
		}
	}
}

// covers tells whether all of a claim's licenses are stated already.
func (s statedSet) covers(c claim) bool {
	for _, leaf := range c.Leaves() {
		isText := c.method == spdx.MethodText && leaf.Exception == "" && s["text of "+textOf(leaf.License)]
		if !isText && !s[leaf.String()] {
			return false
		}
	}
	return true
}

// textOf returns what identifiers with one text share. The text of a GNU license
// cannot tell -only from -or-later.
func textOf(id string) string {
	for _, suffix := range []string{"-only", "-or-later", "-no-copyleft-exception", "-no-RFN", "-RFN", "-no-invariants", "-invariants"} {
		id = strings.TrimSuffix(id, suffix)
	}
	return id
}

// orderless returns one string for expressions that differ only in order.
func orderless(e *spdx.Expression) string {
	if e.Op == 0 {
		return e.String()
	}
	operands := make([]string, len(e.Operands))
	for i, operand := range e.Operands {
		operands[i] = orderless(operand)
	}
	slices.Sort(operands)
	return "(" + strings.Join(operands, " "+e.Op.String()+" ") + ")"
}

// leafNames returns each license of an expression, with its exception.
func leafNames(e *spdx.Expression) []string {
	var names []string
	for _, leaf := range e.Leaves() {
		names = append(names, leaf.String())
	}
	return names
}
