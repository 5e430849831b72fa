// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package class

import (
	_ "embed" // for the table
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/ruledata"
)

// Terms are a text that is not on the SPDX list, and whose class is known.
type Terms struct {
	// Name is for people, such as "Google's patent grant".
	Name  string
	Class Class
	// IsExtra says that they only add a permission, or bind only contributors.
	IsExtra bool

	// has must all match the text's words, about each sentence's, and never not at all.
	has          []*regexp.Regexp
	about, never *regexp.Regexp
}

var (
	//go:embed terms.txt
	termsTable string

	termsRows  = sync.OnceValue(func() []ruledata.Entry { return ruledata.Read(termsTable) })
	knownTerms = sync.OnceValue(func() (all []Terms) {
		for _, row := range termsRows() {
			all = append(all, readTerms(row))
		}
		return all
	})
)

// OfText returns the known terms that are all of a text, or nil.
func OfText(text string) *Terms {
	words := wordsOfText(text)
	all := knownTerms()
	if i := slices.IndexFunc(all, func(t Terms) bool { return t.matches(text, words) }); i >= 0 && words != " " {
		return &all[i]
	}
	return nil
}

func (t Terms) matches(text, words string) bool {
	isMissing := func(needed *regexp.Regexp) bool { return !needed.MatchString(words) }
	if slices.ContainsFunc(t.has, isMissing) || (t.never != nil && t.never.MatchString(words)) {
		return false
	}
	if t.about == nil {
		return true
	}
	sentences := strings.Split(sentenceEnd().ReplaceAllString(text, "\x00$1"), "\x00")
	return !slices.ContainsFunc(sentences, t.isAboutSomethingElse)
}

func (t Terms) isAboutSomethingElse(sentence string) bool {
	const longestHeading = 4
	words := wordsOfText(sentence)
	return len(strings.Fields(words)) > longestHeading && !t.about.MatchString(words)
}

var (
	// A sentence does not end at "Inc. and", nor at "Inc. (the".
	sentenceEnd = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[.!?]["”)*]*\s+["“*#\s]*([A-Z\d])`) })
	word        = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL\pN]+`) })
	wordOrSign  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[\pL\pN]+|[{|}*]`) })
)

// wordsOfText returns the words in lower case, with a space before and after each.
func wordsOfText(text string) string {
	var b strings.Builder
	b.WriteByte(' ')
	for _, w := range word().FindAllString(strings.ToLower(text), -1) {
		b.WriteString(w + " ")
	}
	return b.String()
}

func readTerms(row ruledata.Entry) Terms {
	t := Terms{IsExtra: row.Kind == "extra"}
	t.Class, _ = Parse(row.Options[0]) // a test makes sure that it is one
	var whole string
	for _, line := range row.Lines {
		switch key, value, _ := strings.Cut(line, ": "); key {
		case "name":
			t.Name = value
		case "text":
			whole += patternOf(value)
		case "may":
			whole += "(?:" + patternOf(value) + ")?"
		case "has":
			t.has = append(t.has, regexp.MustCompile(" "+patternOf(value)))
		case "about":
			t.about = regexp.MustCompile(" " + patternOf(value))
		case "never":
			t.never = regexp.MustCompile(" " + patternOf(value))
		}
	}
	if whole != "" {
		t.has = append(t.has, regexp.MustCompile("^ "+whole+"$"))
	}
	return t
}

// patternOf turns a passage of the table into a regular expression for the words of a text.
func patternOf(passage string) string {
	signs := map[string]string{"{": "(?:", "|": "|", "}": ")", "*": `[^ ]+ `}
	var b strings.Builder
	for _, token := range wordOrSign().FindAllString(strings.ToLower(passage), -1) {
		if sign, isSign := signs[token]; isSign {
			b.WriteString(sign)
		} else {
			b.WriteString(token + " ")
		}
	}
	return b.String()
}
