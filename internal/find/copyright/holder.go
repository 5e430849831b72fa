// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package copyright

// readHolder reads the holders from token first on. head is what is known of
// the statement before them.
func (l *lexer) readHolder(first int, head facts) names {
	h := names{span: spanAt(first)}
	h.set(detached, l.at(first).has(newLine))
	i := first
	for more := true; more && l.mayGoOn(&h, i, head); {
		i, more = l.holderStep(&h, i, head)
	}
	h.set(reserved, l.confirms(askReservation, i, 0) || l.confirms(askReservation, i-1, 0))
	h.set(tidy, h.has(reserved) || l.at(i).has(newLine|cleanStop) || l.at(i-1).has(period))
	if !h.has(hasGroup) && l.isBlank(h.span) {
		h.facts &^= nameCounts
	}
	return h
}

// mayGoOn says whether token i, should it start a line, is still in the statement.
func (l *lexer) mayGoOn(h *names, i int, head facts) bool {
	if !l.at(i).has(newLine) {
		return true
	}
	f := head | h.facts
	f.set(dangling, h.end < i && l.at(i-1).has(link))
	return l.confirms(askLine, i, f)
}

// holderStep takes token i, and any that go with it, into h. It returns the
// next token, and whether the holder may go on.
func (l *lexer) holderStep(h *names, i int, head facts) (next int, more bool) {
	f := head | h.facts
	switch t := l.at(i).traits; {
	case t.has(period):
		if h.end == i {
			h.include(i)
		}
		return i + 1, l.confirms(askPeriod, i, f)
	case t.has(opening):
		return l.aside(h, i)
	case t.has(name) && l.confirms(askSentence, i, f) && !l.leadsToProof(i):
		return i, false
	}
	v, next := l.ask(askHolder, i, f)
	return l.apply(h, v, span{i, next})
}

// apply does to the tokens what an answer says. It returns the next token, and
// whether the names may go on.
func (l *lexer) apply(n *names, v answer, tokens span) (next int, more bool) {
	switch v {
	case no:
		return tokens.first, false
	case discard:
		*n = names{span: spanAt(n.first)}
		return tokens.first, false
	case take, takeLast:
		n.include(tokens.end - 1)
	case count, countLast, joinGroup:
		for i := tokens.first; i < tokens.end; i++ {
			l.count(n, i)
		}
		if v == joinGroup {
			n.facts |= hasGroup
		}
	}
	return tokens.end, v != takeLast && v != countLast
}

// isBlank says whether the tokens only name what belongs there, as "name of author" does.
func (l *lexer) isBlank(s span) bool {
	slots := 0
	for t := range l.each(s) {
		switch {
		case t.traits&(slot|group) == slot:
			slots++
		case t.has(address) || t.has(name|lower) && !t.has(link|slot):
			return false
		}
	}
	return slots > 0
}

// aside takes the brackets or quotation marks that open at token first, if they
// hold a name, an address or years.
func (l *lexer) aside(h *names, first int) (next int, more bool) {
	const maxTokens = 24
	inner, depth := *h, 0
	for i := first; i < first+maxTokens; i++ {
		switch t := l.at(i).traits; {
		case t.has(opening):
			depth++
		case t.has(closing):
			if depth--; depth == 0 {
				*h = inner
				h.include(i)
				return i + 1, true
			}
		case t.has(newLine|stop) && inner.has(hasAddress) && !h.has(hasAddress):
			*h = inner // the bracket was left open
			return i, t.has(newLine)
		case t.has(stop|markWord|markSign|newParagraph) || t&(prose|pair) == prose:
			return first, false
		case !t.has(link):
			l.count(&inner, i)
		}
	}
	return first, false
}
