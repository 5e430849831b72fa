// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"slices"
	"strings"
)

// isAboutAPart tells whether some words speak of a part of a package, or of others' work in it.
func isAboutAPart(text string) bool {
	isAddress := func(field string) bool { return strings.Contains(field, "://") || strings.Contains(field, "@") }
	words := wordsOf(strings.Join(slices.DeleteFunc(strings.Fields(text), isAddress), " "))
	return names("a part").hasAny(words) || names("the work of others").hasAny(words) || namesAFile(text) ||
		names("beside the software").hasAny(words) && !names("the software").hasAny(words)
}

// isAboutTheRest tells whether a text ends by speaking of all that is not dealt with elsewhere.
func isAboutTheRest(text string) bool {
	const lastWords = 25
	words := wordsOf(text)
	words = words[max(0, len(words)-lastWords):]
	for i, word := range words {
		if names("the rest").has(word) || i > 0 && names("the rest").has(words[i-1]+"-"+word) {
			return !names("the work of others").hasAny(words)
		}
	}
	return false
}

// subjectOf returns the words of a sentence before those that grant a license, or "".
func subjectOf(sentence string) string {
	fields := strings.Fields(sentence)
	end := slices.IndexFunc(fields, func(field string) bool { return names("end of the subject").hasAny(wordsOf(field)) })
	return strings.Join(fields[:max(end, 0)], " ")
}

// grantsForAPart tells whether a sentence grants its license for less than the whole
// package, going by its subject: "The fonts are under the OFL".
func grantsForAPart(sentence string) bool {
	subject := subjectOf(sentence)
	if isAboutTheRest(subject) {
		return true
	}
	if words := wordsOf(subject); names("the whole").hasAny(words[:min(len(words), 2)]) && !namesAFile(subject) {
		return names("the work of others").hasAny(words)
	}
	return isAboutAPart(subject)
}

// namesAFile tells whether a text has the name of a source file or a folder.
func namesAFile(text string) bool {
	for field := range strings.FieldsSeq(strings.ToLower(text)) {
		field = strings.Trim(field, "`'\"()[]<>*,:;.")
		isPath := strings.Count(field, "/") > 1 || len(field) > 1 && strings.HasSuffix(field, "/")
		if !strings.Contains(field, "://") && (isPath || names("source files").has(field)) {
			return true
		}
	}
	return false
}
