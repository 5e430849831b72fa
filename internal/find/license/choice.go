// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"math"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// maxOfferGap is how far apart, in bytes, two parts of one offer may stand.
const maxOfferGap = 2500

// A choice is an OR expression, and the bytes in which the file offers it.
//
// A file that offers "GPL or BSD" and then prints the BSD text is not under the
// choice and the BSD license both. So a statement that only spells out one
// operand takes the whole choice as its license. One that stands apart, such as
// another field of a Debian copyright file, keeps its own.
type choice struct {
	license    *spdx.Expression
	start, end int
	field      bool
}

type choices []*choice

func findChoices(all []statement, tags []*spdx.Expression) choices {
	var c choices
	for _, tag := range tags {
		if tag.Op == spdx.Or {
			c = append(c, &choice{license: tag, end: math.MaxInt32})
		}
	}
	for i := range all {
		switch s := &all[i]; s.kind {
		case aLicense:
			if s.rank != outweighed && s.license.Op == spdx.Or {
				c.offer(all, i, i)
			}
		case anAlternative:
			after := nearestLicense(all, i, 1, nil)
			for after >= 0 && all[after].restates && all[after].start >= s.end {
				after = nearestLicense(all, after, 1, nil)
			}
			if after >= 0 {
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
	if a := nearestLicense(all, i-1, 1, nil); a >= 0 && c.around(&all[a]) == nil {
		b := nearestLicense(all, a, 1, all[a].license)
		if b >= 0 && all[b].isUnlisted() {
			// Other terms may stand between the two that the offer names.
			if named := nearestLicense(all, b, 1, all[a].license); named >= 0 && all[named].method == spdx.MethodNotice {
				b = named
			}
		}
		c.offer(all, a, b)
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
		if s.kind != aLicense || s.method == spdx.MethodURL || s.rank == outweighed && !s.restates {
			continue
		}
		if but == nil || !isOperand(s.license, but) {
			return j
		}
		if direction < 0 && s.method == spdx.MethodField {
			break
		}
	}
	return -1
}

// offer records the choice between all[a] and all[b], merged with those of
// which they are already parts.
func (c *choices) offer(all []statement, a, b int) {
	if a < 0 || b < 0 {
		return
	}
	merged := &choice{start: all[a].start, end: all[b].end, field: all[b].method == spdx.MethodField}
	for _, s := range []*statement{&all[a], &all[b]} {
		if old := c.around(s); old != nil {
			merged.license = spdx.Join(spdx.Or, merged.license, old.license)
			merged.start, merged.end = min(merged.start, old.start), max(merged.end, old.end)
			*c = slices.DeleteFunc(*c, func(x *choice) bool { return x == old })
		}
		merged.license = spdx.Join(spdx.Or, merged.license, s.license)
	}
	*c = append(*c, merged)
}

// around returns the choice of which s states a part, or nil.
func (c choices) around(s *statement) *choice {
	var near *choice
	for _, x := range c {
		distance := max(x.start-s.end, s.start-x.end)
		if distance >= 0 && (s.method == spdx.MethodField || !s.isText() && distance > maxOfferGap) || !isOperand(s.license, x.license) {
			continue
		}
		if distance < 0 {
			return x
		}
		if near == nil && (!x.field || s.start > x.start) {
			near = x
		}
	}
	return near
}

// isOperand reports whether e, or each alternative in it, is whole or an alternative in whole.
func isOperand(e, whole *spdx.Expression) bool {
	switch {
	case e.Op == spdx.Or:
		return !slices.ContainsFunc(e.Operands, func(operand *spdx.Expression) bool { return !isOperand(operand, whole) })
	case whole.Op == spdx.Or:
		return slices.ContainsFunc(whole.Operands, func(operand *spdx.Expression) bool { return isOperand(e, operand) })
	}
	return e == whole || e.Op == 0 && e.License == whole.License && e.Exception == whole.Exception
}
