// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"slices"
	"strings"
	"unicode"
)

// Of Chinese, Japanese, Korean, Russian and Ukrainian only these parts of words
// are known: "license", and "under" or "follows". The names of licenses are
// written in Latin letters there too.
var (
	foreignLicense = []string{"许可", "許可證", "协议", "協議", "授權條款", "ライセンス", "라이선스", "라이센스", "ицензи", "іцензі"}
	foreignUnder   = []string{"遵循", "采用", "採用", "基于", "基於", "のもと", "の下", "따릅", "따라", "под ", "під "}
)

var widePunctuation = map[rune]marks{'：': colon, '，': comma, '。': stop, '（': opening, '）': closing}

func containsAny(text string, parts []string) bool {
	return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
}

// isOtherScript reports whether r is a Cyrillic or East Asian letter.
func isOtherScript(r rune) bool {
	return (r >= 0x3040 || 0x400 <= r && r < 0x500) && unicode.IsLetter(r)
}

// foreignWord reads a run of such letters. It stands apart from the Latin words
// that it touches, since some of these languages are written without spaces.
func (l *lexer) foreignWord(start int) int {
	end := len(l.text) - len(strings.TrimLeftFunc(l.text[start:], isOtherScript))
	word, m := l.text[start:end], spaced
	// A run may be a whole clause, of which only the ends touch a name.
	const head, tail = 21, 9
	if containsAny(word[:min(len(word), head)], foreignLicense) || containsAny(word[max(len(word)-tail, 0):], foreignLicense) {
		word, m = "license", spaced|foreign
	}
	l.emit(word, start, end, m)
	l.pending = spaced
	return end
}

// isForeign reports whether a foreign word for a license goes with m.
func (p *passage) isForeign(m *mention) bool {
	return slices.ContainsFunc(p.between(max(m.first-1, 0), m.end+1), func(t token) bool { return t.has(foreign) })
}

// judgeForeign decides on such a name. One of the words also means a protocol,
// so the name must be no program's.
func (p *passage) judgeForeign(m *mention) verdict {
	k := kin(m.family.stem)
	if !m.distinct && !m.asID && !m.acronym && m.family.stem != "MIT" && k != "BSD" && k != "Apache" {
		return ignored
	}
	around := p.text[p.token(max(m.first-2, 0)).start:p.token(m.end).end]
	if containsAny(around, foreignUnder) || p.standsAlone(m) {
		return guessed
	}
	return ignored
}
