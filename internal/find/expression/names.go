// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package expression

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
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
func namedIn(text string) (named []*spdx.Expression, isOwnException bool) {
	words := strings.FieldsFunc(text, separatesNames)
	for i := range words {
		words[i] = strings.Trim(words[i], ".:-")
	}
	var rest []string // the words that are no identifiers
	for i := 0; i < len(words); {
		e, n := idAt(words[i:])
		besideOperator := i+n < len(words) && IsOperator(words[i+n]) || i > 0 && IsOperator(words[i-1])
		isDeliberate := n > 1 || len(words) == 1 || besideOperator || looksLikeID(words[i])
		if e != nil && isDeliberate {
			named, rest = append(named, e), append(rest, ";")
		} else {
			rest = append(rest, words[i])
		}
		i += n
	}
	for name, e := range license.Named(strings.Join(rest, " ")) {
		if strings.Contains(name, " ") || looksLikeID(name) {
			named = append(named, slices.DeleteFunc(e.Leaves(), func(leaf *spdx.Expression) bool { return !isListed(leaf) })...)
		}
	}
	isOwnException = len(words) == 3 && len(named) == 2 && strings.EqualFold(words[1], "WITH") && !isListed(named[1])
	return named, isOwnException && len(splitWords(text)) == len(words)
}

func separatesNames(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune(".-+_", r)
}

// idAt returns the license whose identifier the words start with, and how many
// words that and any exception take. If there is none, it returns nil and 1.
func idAt(words []string) (e *spdx.Expression, n int) {
	const withException = 3
	if len(words) >= withException && strings.EqualFold(words[1], "WITH") {
		if e, err := spdx.ParseExpression(strings.Join(words[:withException], " ")); err == nil {
			return e, withException
		}
	}
	if e, _ = spdx.ParseExpression(words[0]); e == nil {
		return idAtStart(words[0]), 1
	}
	if startsLaterClause(words[1:]) {
		if later := resolveName(words[0] + " or later"); later != nil {
			return later, 1
		}
	}
	return e, 1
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
