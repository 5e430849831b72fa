// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// maxOfferGap is how far apart, in bytes, two parts of one offer may stand.
const maxOfferGap = 2500

// choices are the OR expressions of a file. No two share an operand.
//
// A file that offers "GPL or BSD" and then prints the BSD text is not under
// the choice and the BSD license both. So each statement of one operand takes
// the whole choice as its license.
type choices []*spdx.Expression

func findChoices(all []statement, tags []*spdx.Expression) choices {
	var c choices
	for _, tag := range tags {
		c.add(tag)
	}
	for i := range all {
		switch s := &all[i]; s.kind {
		case aLicense:
			if s.rank != outweighed {
				c.add(s.license)
			}
		case anAlternative:
			if after := nearestLicense(all, i, 1, nil); after >= 0 {
				c.offer(all, nearestLicense(all, i, -1, all[after].license), after)
			}
		case aChoice:
			c.offerAround(all, i)
		}
	}
	return c
}

// offerAround joins the two licenses of which the offer all[i] speaks: those of
// the sentence before it if that has two, and else the next two.
func (c *choices) offerAround(all []statement, i int) {
	if b := nearestLicense(all, i, -1, nil); b >= 0 && all[i].start-all[b].end < shortReach {
		if a := nearestLicense(all, b, -1, all[b].license); a >= 0 && all[a].start == all[b].start {
			c.offer(all, a, b)
			return
		}
	}
	for i > 0 && all[i-1].end > all[i].start && all[i-1].kind == aLicense {
		i-- // to what the offer's own sentence names
	}
	if a := nearestLicense(all, i-1, 1, nil); a >= 0 && c.around(all[a].license) == nil {
		c.offer(all, a, nearestLicense(all, a, 1, all[a].license))
	}
}

// nearestLicense returns the index of the next statement from all[i] in a
// direction that has a license other than but, or -1 if none is near enough.
func nearestLicense(all []statement, i, direction int, but *spdx.Expression) int {
	for j := i + direction; j >= 0 && j < len(all); j += direction {
		s := &all[j]
		if from := j - direction; from >= 0 && max(s.start-all[from].end, all[from].start-s.end) > maxOfferGap {
			break
		}
		if s.kind == aLicense && s.method != spdx.MethodURL && s.license.String() != but.String() && (s.rank != outweighed || s.restates) {
			return j
		}
	}
	return -1
}

func (c *choices) offer(all []statement, a, b int) {
	if a >= 0 && b >= 0 {
		c.add(spdx.Join(spdx.Or, all[a].license, all[b].license))
	}
}

// add records e if it is a choice, merged with those that it overlaps.
func (c *choices) add(e *spdx.Expression) {
	if e.Op != spdx.Or {
		return
	}
	for _, operand := range e.Operands {
		if old := c.around(operand); old != nil {
			e = spdx.Join(spdx.Or, old, e)
			*c = slices.DeleteFunc(*c, func(x *spdx.Expression) bool { return x == old })
		}
	}
	*c = append(*c, e)
}

// around returns the choice of which e is a part, or nil.
func (c choices) around(e *spdx.Expression) *spdx.Expression {
	if e.Op == spdx.Or {
		e = e.Operands[0]
	}
	for _, choice := range c {
		for _, operand := range choice.Operands {
			if operand.Op == 0 && e.Op == 0 && operand.License == e.License && operand.Exception == e.Exception {
				return choice
			}
		}
	}
	return nil
}
