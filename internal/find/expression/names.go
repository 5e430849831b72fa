// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package expression

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/spdx"
)

const (
	// maxResolvedWords bounds a text in which names are looked for. A longer one
	// is searched for identifiers alone, which costs far less.
	maxResolvedWords = 64
	// maxNameWords bounds the words of one license's name.
	maxNameWords = 12
)

// laterWords follow "or" or "and" in the clause that allows later versions.
var laterWords = []string{"later", "newer", "higher", "greater", "above", "any"}

// startsLaterClause says whether words start like "or later" or "or (at your option)".
func startsLaterClause(words []string) bool {
	if len(words) < 2 || !isJoiner(words[0]) {
		return false
	}
	if len(words) > 2 && words[1] == "(" {
		return strings.EqualFold(words[2], "at")
	}
	return slices.Contains(laterWords, strings.ToLower(strings.TrimRight(words[1], ".,;")))
}

// namedIn returns the licenses that are named among the words of text.
// isOwnException says that text is a license WITH a LicenseRef and no more.
func namedIn(text string, byName bool) (named []*spdx.Expression, isOwnException bool) {
	words := strings.FieldsFunc(text, separatesNames)
	for i := range words {
		words[i] = strings.Trim(words[i], ".:-")
	}
	for i := 0; i < len(words); {
		e, n := nameAt(words[i:], byName)
		besideOperator := i+n < len(words) && IsOperator(words[i+n]) || i > 0 && IsOperator(words[i-1])
		isDeliberate := n > 1 || len(words) == 1 || besideOperator || looksLikeID(words[i])
		if e != nil && isDeliberate {
			named = append(named, e.Leaves()...)
		}
		i += n
	}
	isOwnException = len(words) == 3 && len(named) == 2 && strings.EqualFold(words[1], "WITH") && !isListed(named[1])
	return named, isOwnException && len(splitWords(text)) == len(words)
}

func separatesNames(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-+_", r)
}

// nameAt returns the license that the most of the first words name, and how many
// those are. If they name none, it returns nil and 1.
func nameAt(words []string, byName bool) (e *spdx.Expression, n int) {
	if IsOperator(words[0]) {
		return nil, 1
	}
	for n = min(len(words), maxNameWords); n > 0; n-- {
		name := strings.Join(words[:n], " ")
		switch {
		case IsOperator(words[n-1]):
			continue
		case byName:
			e = resolveName(name)
		case n == 1 || n == 3:
			e, _ = spdx.ParseExpression(name)
		}
		if e != nil {
			return e, n
		}
	}
	return idAtStart(words[0]), 1
}

// idAtStart returns the listed license whose id, with its version, starts a
// longer word such as "GPL-2.0-with-acme-exception" or "GPL-2.0-only+".
func idAtStart(word string) *spdx.Expression {
	const longestID = 64
	for end := min(len(word)-1, longestID); end > 0; end-- {
		if id := word[:end]; strings.IndexByte("-+_", word[end]) >= 0 && endsInVersion(id) {
			if word[end] == '+' && !strings.HasSuffix(id, "-only") {
				id += "+"
			}
			if e, err := spdx.ParseExpression(id); err == nil && isListed(e) {
				return e
			}
		}
	}
	return nil
}

func endsInVersion(id string) bool {
	id = strings.TrimSuffix(strings.TrimSuffix(id, "-only"), "-or-later")
	return id != "" && unicode.IsDigit(rune(id[len(id)-1]))
}

// looksLikeID tells an identifier from a word that only happens to be one, as
// "Intel" does in "Intel Proprietary".
func looksLikeID(word string) bool {
	return strings.ContainsAny(word, "0123456789-") || word == strings.ToUpper(word)
}
