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
// A file that offers two licenses and then prints the text of one is not under
// the choice and that license both. So a statement that only spells out one side
// takes the whole choice as its license. One that stands apart, such as another
// field of a Debian copyright file, keeps its own.
type choice struct {
	license    *spdx.Expression
	start, end int
	work       int32
	field      bool
}

// A chooser finds the choices among the statements of a file.
type chooser struct {
	all []statement
	// sides has the license that each statement offers, or nil if it can offer none.
	sides   []*spdx.Expression
	choices []*choice
}

// joinChoices gives each side of a choice the whole choice as its license.
func joinChoices(all []statement, tags []tag) {
	c := chooser{all: all}
	for _, tag := range tags {
		if tag.Op == spdx.Or {
			c.choices = append(c.choices, &choice{license: tag.Expression, end: math.MaxInt32, work: tag.work})
		}
	}
	mayOffer := func(s statement) bool { return isOffer(s) || s.topic == aLicense && s.license.Op == spdx.Or }
	if len(c.choices) == 0 && !slices.ContainsFunc(all, mayOffer) {
		return
	}
	for i := range all {
		c.sides = append(c.sides, sideOf(&all[i], all, tags))
	}
	for i := range all {
		c.read(i)
	}
	// From the last, so that a text comes before the notice that introduces it.
	var text statement
	var ofText *choice
	for i := len(all) - 1; i >= 0; i-- {
		s := &all[i]
		found := c.around(i)
		switch {
		case s.topic != aLicense:
			continue
		case s.isText():
			text = *s
			ofText = found
		case found == nil && ofText != nil && s.introduces(&text) && ofText.start < s.start:
			s.join(ofText)
			continue
		}
		if found == nil || c.restates(i) {
			continue
		}
		if s.method == spdx.MethodText {
			s.nearest = c.sides[i].License
		}
		if c.sides[i] != s.license {
			s.comment = ""
		}
		s.join(found)
	}
}

// introduces reports whether s is a notice that names the text just after it.
func (s *statement) introduces(text *statement) bool {
	return s.method == spdx.MethodNotice && s.license.String() == text.license.String() && text.start-s.end < shortReach
}

// join gives s the whole choice as its license.
func (s *statement) join(x *choice) {
	s.license = x.license
	s.role = spdx.RoleGrant
	s.family = ""
}

// sideOf returns the license for which s stands in a choice. An offer often
// names a side in short, and the notice or text that follows spells it out.
func sideOf(s *statement, all []statement, tags []tag) *spdx.Expression {
	if s.topic != aLicense || s.role >= spdx.RoleFallback {
		return nil
	}
	isFirm := func(t statement) bool { return t.topic == aLicense && !t.presumed && Binds(t.listedID()) }
	if s.presumed && (s.isUnlisted() || slices.ContainsFunc(all, isFirm)) {
		return nil
	}
	isWhole := s.license.Op != 0 || s.license.Exception != "" || s.isUnlisted() && !s.vague
	if group := relations().standIns[s.license.License]; group != "" && s.isText() {
		return sideInGroup(s, all, group)
	}
	if s.family == "" || isWhole {
		return s.license
	}
	for _, tag := range tags {
		for _, leaf := range tag.Leaves() {
			if InFamily(leaf.License, s.family) && SameWork(s.work, tag.work) {
				return leaf
			}
		}
	}
	side, fullest := s.license, s
	for i := range all {
		t := &all[i]
		if t.topic != aLicense || !SameWork(s.work, t.work) || !t.spellsOut(fullest) {
			continue
		}
		for _, leaf := range t.license.Leaves() {
			if InFamily(leaf.License, s.family) || t.isUnlisted() && InFamily(t.nearest, s.family) {
				side, fullest = leaf, t
			}
		}
	}
	isGrant := func(t statement) bool { return t.topic == aLicense && t.role == spdx.RoleGrant && !t.isUnlisted() }
	if fullest.role == spdx.RoleHint && slices.ContainsFunc(all, isGrant) {
		return nil
	}
	return side
}

// sideInGroup returns the side of a choice for which the text s is shipped, or else its own license.
func sideInGroup(s *statement, all []statement, group string) *spdx.Expression {
	for i := range all {
		if t := &all[i]; t.topic == aLicense && t.license.Op == spdx.Or {
			for _, leaf := range t.license.Leaves() {
				if InFamily(leaf.License, group) {
					return leaf
				}
			}
		}
	}
	return s.license
}

// spellsOut reports whether s is a fuller way to state a license than other.
func (s *statement) spellsOut(other *statement) bool {
	if s.role != other.role {
		return s.role < other.role
	}
	isWhole := func(s *statement) bool { return s.family == "" || s.family == s.license.License }
	return s.role == spdx.RoleGrant && !isWhole(other) && (isWhole(s) || other.isText() && !s.isText())
}

// restates reports whether statement i only refers to a side that another states.
func (c *chooser) restates(i int) bool {
	return c.all[i].role != spdx.RoleGrant && c.sides[i] != c.all[i].license
}

func (c *chooser) read(i int) {
	switch s := &c.all[i]; s.topic {
	case aLicense:
		if c.sides[i] != nil && c.sides[i].Op == spdx.Or {
			c.offer(i, i)
		}
	case anAlternative:
		after := c.nearest(i, 1, nil)
		for after >= 0 && c.restates(after) && c.all[after].start >= s.end {
			after = c.nearest(after, 1, nil)
		}
		if after >= 0 {
			before := c.nearest(i, -1, c.sides[after])
			if before >= 0 && s.start-c.all[before].end < longReach && c.all[after].start < s.end {
				// "It may also be used under ..." is said of the work above, whoever says it.
				c.all[after].work = c.all[before].work
			}
			c.offer(before, after)
		}
	case aChoice:
		if !c.offerSentenceBefore(i) && !c.offerNextTwo(i) {
			c.offerLastTwo(i)
		}
	}
}

// offerSentenceBefore joins the licenses of the sentence before the offer i, if that has several.
func (c *chooser) offerSentenceBefore(i int) (offered bool) {
	b := c.nearest(i, -1, nil)
	if b < 0 || c.all[i].start-c.all[b].end >= shortReach {
		return false
	}
	a := b
	for next := b; next >= 0 && c.all[next].end > c.all[b].start; next = c.nearest(next, -1, c.sides[next]) {
		a = next
	}
	for next := a + 1; next <= b; next++ {
		if c.sides[next] != nil && c.all[next].method != spdx.MethodURL {
			c.offer(a, next)
		}
	}
	return a < b
}

// offerNextTwo joins the two licenses that the offer i names or that follow it.
// It reports whether any license does.
func (c *chooser) offerNextTwo(i int) bool {
	for i > 0 && c.all[i-1].end > c.all[i].start && c.all[i-1].topic == aLicense {
		i-- // to what the offer's own sentence names
	}
	a := i
	if c.sides[i] == nil || c.all[i].method == spdx.MethodURL {
		a = c.nearest(i, 1, nil)
	}
	if a < 0 || c.around(a) != nil {
		return a >= 0
	}
	b := c.nearest(a, 1, c.sides[a])
	if b >= 0 && c.all[b].isUnlisted() {
		// Other terms may stand between the two that the offer names.
		if named := c.nearest(b, 1, c.sides[a]); named >= 0 && c.all[named].method == spdx.MethodNotice {
			b = named
		}
	}
	c.offer(a, b)
	return true
}

// offerLastTwo joins the two licenses before an offer that comes last.
func (c *chooser) offerLastTwo(i int) {
	if b := c.nearest(i, -1, nil); b >= 0 && c.all[i].start-c.all[b].end < shortReach && c.around(b) == nil {
		c.offer(c.nearest(b, -1, c.sides[b]), b)
	}
}

// nearest returns the index of the next statement from i in a direction that
// offers a license other than but, or -1 if none is near enough.
func (c *chooser) nearest(i, direction int, but *spdx.Expression) int {
	for j := i + direction; j >= 0 && j < len(c.all); j += direction {
		s := &c.all[j]
		if from := j - direction; from >= 0 && max(s.start-c.all[from].end, c.all[from].start-s.end) > maxOfferGap {
			break
		}
		if c.sides[j] == nil || s.method == spdx.MethodURL {
			continue
		}
		if but == nil || !isOperand(c.sides[j], but) {
			return j
		}
		if direction < 0 && s.method == spdx.MethodField {
			break
		}
	}
	return -1
}

// offer records the choice between statements a and b, merged with those of
// which they are already parts.
func (c *chooser) offer(a, b int) {
	if a < 0 || b < 0 || !SameWork(c.all[a].work, c.all[b].work) {
		return
	}
	if x, y := c.sides[a], c.sides[b]; x.Op == 0 && x.License == y.License {
		return // with and without its exception, it is one license
	}
	merged := &choice{
		start: min(c.all[a].start, c.all[b].start), end: max(c.all[a].end, c.all[b].end),
		work: max(c.all[a].work, c.all[b].work), field: c.all[b].method == spdx.MethodField,
	}
	for _, i := range []int{a, b} {
		if old := c.around(i); old != nil {
			merged.license = spdx.Join(spdx.Or, merged.license, old.license)
			merged.start, merged.end = min(merged.start, old.start), max(merged.end, old.end)
			c.choices = slices.DeleteFunc(c.choices, func(x *choice) bool { return x == old })
		}
		merged.license = spdx.Join(spdx.Or, merged.license, c.sides[i])
	}
	c.choices = append(c.choices, merged)
}

// around returns the choice of which statement i states a side, or nil.
func (c *chooser) around(i int) *choice {
	var near *choice
	s := &c.all[i]
	for _, x := range c.choices {
		if c.sides[i] == nil || !SameWork(s.work, x.work) || !isOperand(c.sides[i], x.license) {
			continue
		}
		distance := max(x.start-s.end, s.start-x.end)
		if distance >= 0 && s.method == spdx.MethodField || distance > maxOfferGap && (!s.isText() || c.hasText(x, c.sides[i])) {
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

// hasText reports whether the text of a side stands within a choice. A further
// copy of it is then another work's, as in a file of third-party notices.
func (c *chooser) hasText(x *choice, side *spdx.Expression) bool {
	for j := range c.all {
		if s := &c.all[j]; s.isText() && x.start <= s.start && s.end <= x.end && c.sides[j] != nil && isOperand(side, c.sides[j]) {
			return true
		}
	}
	return false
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
