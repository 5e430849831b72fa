// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"embed"
	"io/fs"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/find/license/phrase"
)

//go:embed data/words.txt data/rules
var ruleFiles embed.FS

// A grammar is what this package looks up in the book of words and rules. The
// data explains each name.
type grammar struct {
	book *phrase.Book
	kind kinds
	word classes
	list lists

	notAName, forms, settings                             []*phrase.Rule
	versionBefore, version, secondVersion, later, edition []*phrase.Rule
	verdicts, series, choice, instead, brief, backward    []*phrase.Rule
	unknownTerm, unlistedField, presumptions              []*phrase.Rule
	address, legalAddress, projectAddress, ownAddress     []*phrase.Rule
}

type kinds struct {
	name, unlisted, solid, distinct, id, acronym, titled, styled, versioned, gnu, plain phrase.Kinds
	altered, filename, counted, previous, repeated, file, otherFile                     phrase.Kinds

	option, key, borrowing, hedge, boilerplate, offer, handover, unnamedGrant phrase.Kinds
	permission, restriction, proviso, dedication, disclaimer                  phrase.Kinds
	caveat, subject, self, unrelated, legal, term, terms, acknowledgment      phrase.Kinds
	pointer, ownPackage, eitherFile, elsewhere, deferral                      phrase.Kinds
	implied, variant, exception, negation                                     phrase.Kinds

	late      phrase.Kinds // those whose rules ask which names count
	operative phrase.Kinds // those that permit or forbid something
}

type classes struct {
	titleWord, nameFiller, edition, title, agreement, style, descriptive, announce         *phrase.Class
	only, again, article, and, or, nameTrim, unlistedEnd, unlistedBound, generic           *phrase.Class
	licenseFile, readme, file, extension, about, listing, grantedWord, condition, dangling *phrase.Class
}

type lists struct {
	numerals, commentLeaders, commentClosers, toolNames, toolEndings []string
	programEndings, documentEndings, licenseFileStarts               []string
	pageEndings, legalParts, projectPages                            []string
	badgeHosts, encyclopediaHosts, repositoryParts                   []string
}

var loadGrammar = sync.OnceValue(func() *grammar {
	b := phrase.Load(ruleSources()...)
	g := &grammar{
		book: b, kind: lookUpKinds(b), word: lookUpClasses(b), list: lookUpLists(b),
		notAName: b.Rules("not-a-name"), forms: b.Rules("form"), settings: b.Rules("setting"),
		versionBefore: b.Rules("version-before"), version: b.Rules("version"), secondVersion: b.Rules("second-version"),
		later: b.Rules("later"), edition: b.Rules("edition"),
		verdicts:     b.Rules(slices.Concat(verdictNames[denied:presumed], verdictNames[presumed+1:])...),
		presumptions: b.Rules("dismissal", verdictNames[presumed]), series: b.Rules("series"), choice: b.Rules("choice"),
		instead: b.Rules("instead"), brief: b.Rules("brief"), backward: b.Rules("backward"),
		unknownTerm: b.Rules("unknown-term"), unlistedField: b.Rules("unlisted-field"),
		address: b.Rules("address"), legalAddress: b.Rules("legal-address"),
		projectAddress: b.Rules("project-address"), ownAddress: b.Rules("own-address"),
	}
	if err := b.Err(); err != nil {
		panic("the embedded license rules are faulty: " + err.Error())
	}
	return g
})

// ruleSources returns the embedded files in the order of their names.
func ruleSources() []string {
	names, _ := fs.Glob(ruleFiles, "data/rules/*.txt")
	var sources []string
	for _, name := range append(names, "data/words.txt") {
		data, _ := ruleFiles.ReadFile(name)
		sources = append(sources, string(data))
	}
	return sources
}

func lookUpKinds(b *phrase.Book) kinds {
	of := b.Kind
	k := kinds{
		name: of("name"), unlisted: of("unlisted"), solid: of("solid"), distinct: of("distinct"), id: of("id"),
		acronym: of("acronym"), titled: of("titled"), styled: of("styled"), versioned: of("versioned"), gnu: of("gnu"),
		plain: of("plain"), altered: of("altered"), filename: of("filename"), counted: of("counted"),
		previous: of("previous"), repeated: of("repeated"), file: of("file"), otherFile: of("other-file"),

		option: of("option"), key: of("key"), borrowing: of("borrowing"), hedge: of("hedge"), boilerplate: of("boilerplate"),
		offer: of("offer"), handover: of("handover"), unnamedGrant: of("unnamed-grant"),
		permission: of("permission"), restriction: of("restriction"), proviso: of("proviso"),
		dedication: of("dedication"), disclaimer: of("disclaimer"), caveat: of("caveat"),
		subject: of("subject"), self: of("self"), unrelated: of("unrelated"),
		legal: of("legal"), term: of("term"), terms: of("terms"), acknowledgment: of("acknowledgment"),
		pointer: of("pointer"), ownPackage: of("package"), eitherFile: of("either-file"), elsewhere: of("elsewhere"),
		deferral: of("deferral"), implied: of("implied"), variant: of("variant"), exception: of("exception"), negation: of("negation"),
	}
	k.late = b.Needing(k.counted)
	k.operative = k.permission | k.restriction | k.proviso
	return k
}

func lookUpClasses(b *phrase.Book) classes {
	of := b.Class
	return classes{
		titleWord: of("title-word"), nameFiller: of("name-filler"), edition: of("edition"), title: of("title"),
		agreement: of("agreement"), style: of("style"), descriptive: of("descriptive"), announce: of("announce"),
		only: of("only"), again: of("again"), article: of("article"), and: of("and"), or: of("or"), nameTrim: of("name-trim"),
		unlistedEnd: of("unlisted-end"), unlistedBound: of("unlisted-bound"), generic: of("generic"),
		licenseFile: of("license-file"), readme: of("readme"), file: of("file"), extension: of("extension"),
		about: of("about"), listing: of("listing"), grantedWord: of("granted-word"), dangling: of("dangling"),
		condition: of("condition"),
	}
}

func lookUpLists(b *phrase.Book) lists {
	of := b.List
	return lists{
		numerals: of("numerals"), commentLeaders: of("comment-leaders"), commentClosers: of("comment-closers"),
		toolNames: of("tool-names"), toolEndings: of("tool-endings"), programEndings: of("program-endings"),
		documentEndings: of("document-endings"), licenseFileStarts: of("license-file-starts"),
		pageEndings: of("page-endings"), legalParts: of("legal-address-parts"), projectPages: of("project-pages"),
		badgeHosts: of("badge-hosts"), encyclopediaHosts: of("encyclopedia-hosts"), repositoryParts: of("repository-parts"),
	}
}

// dataLines yields the lines of a data file, less comments and empty ones.
func dataLines(data string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for line := range strings.Lines(data) {
			if line = strings.TrimSpace(line); line != "" && line[0] != '#' && !yield(line) {
				return
			}
		}
	}
}

// anyOf reports whether test(s, part) holds for one of parts.
func anyOf(s string, test func(s, part string) bool, parts []string) bool {
	for _, part := range parts {
		if test(s, part) {
			return true
		}
	}
	return false
}

func isLetter(c byte) bool { return c|0x20-'a' < 26 }
func isDigit(c byte) bool  { return c-'0' < 10 }
func isUpper(c byte) bool  { return c-'A' < 26 }
