// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// A rule is as its data file writes it.
type rule struct {
	id                            string
	patterns, samples, nearMisses []string
}

var ruleHeading = regexp.MustCompile(`^[a-z-]+\.[a-z0-9-]+`)

func rules() []rule {
	var all []rule
	for line := range strings.Lines(strings.Join(license.RuleSources(), "\n")) {
		if id := ruleHeading.FindString(line); id != "" {
			all = append(all, rule{id: id})
			continue
		}
		if len(line) < 5 || !strings.HasPrefix(line, "  ") {
			continue
		}
		switch r, text := &all[len(all)-1], strings.ReplaceAll(strings.TrimSpace(line[3:]), `\n`, "\n"); line[2] {
		case '=':
			r.patterns = append(r.patterns, text)
		case '+':
			r.samples = append(r.samples, text)
		case '-':
			r.nearMisses = append(r.nearMisses, text)
		}
	}
	return all
}

// A sample of these kinds must give a finding by itself, triggers and all.
var selfStanding = []string{"permission", "restriction", "proviso", "caveat", "dedication", "disclaimer", "terms", "elsewhere", "pointer", "package"}

func TestEveryRuleHasItsSamples(t *testing.T) {
	f, seen := license.NewFinder(0), map[string]bool{}
	for _, r := range rules() {
		if len(r.samples) == 0 || len(r.nearMisses) == 0 || seen[r.id] {
			t.Errorf("%s needs an id of its own, a sample and a near miss", r.id)
		}
		seen[r.id] = true
		var used []int
		for _, sample := range r.samples {
			text, want, stated := strings.Cut(sample, " => ")
			places := license.MatchingPatterns(r.id, text)
			if used = append(used, places...); len(places) == 0 {
				t.Errorf("%s does not match its sample %q", r.id, text)
			}
			kind, _, _ := strings.Cut(r.id, ".")
			if got := summary(find(f, "sample", text)); stated && got != want || got == "none" && slices.Contains(selfStanding, kind) {
				t.Errorf("%s: %q gives %s", r.id, sample, got)
			}
		}
		for place, pattern := range r.patterns {
			if !slices.Contains(used, place) {
				t.Errorf("%s has no sample for %s", r.id, pattern)
			}
		}
		for _, text := range r.nearMisses {
			if len(license.MatchingPatterns(r.id, text)) > 0 {
				t.Errorf("%s matches its near miss %q", r.id, text)
			}
		}
	}
	if len(seen) < 100 {
		t.Errorf("only %d rules were read", len(seen))
	}
}

// syntax is the words that the Go may compare with: those of the data files'
// syntax, and the parts of ids, tags and paths.
var syntax = strings.Fields(`list spell kinds if unless signal macro macro-value needs line-comment block-comment strong weak code word alone before after then
	exact open default guess www. /usr/ SPDX-License- Identifier:`)

// The engine's Go names no license, and compares with no word of a text.
func TestWordsAreInTheData(t *testing.T) {
	files, _ := filepath.Glob("*.go")
	more, _ := filepath.Glob("phrase/*.go")
	families := map[string]bool{}
	for entry := range spdx.Licenses() {
		if stem, _, _ := strings.Cut(entry.ID, "-"); len(stem) > 2 && stem != strings.ToLower(stem) && !license.IsPlainWord(stem) {
			families[stem] = true
		}
	}
	isWord, positions := regexp.MustCompile(`[A-Za-z]{2}`), token.NewFileSet()
	for _, name := range slices.DeleteFunc(append(files, more...), func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		file, err := parser.ParseFile(positions, name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, func(n ast.Node) bool {
			for _, operand := range comparedIn(n) {
				if s := stringOf(operand); isWord.MatchString(s) && !slices.Contains(syntax, s) {
					t.Errorf("%s compares with %q", positions.Position(operand.Pos()), s)
				}
			}
			for _, word := range regexp.MustCompile(`\w+`).FindAllString(stringOf(n), -1) {
				if families[word] {
					t.Errorf("%s names %s", positions.Position(n.Pos()), word)
				}
			}
			return true
		})
	}
}

func stringOf(n ast.Node) (s string) {
	if literal, ok := n.(*ast.BasicLit); ok && literal.Kind == token.STRING {
		s, _ = strconv.Unquote(literal.Value)
	}
	return s
}

// comparedIn returns what a node compares or searches for.
func comparedIn(n ast.Node) []ast.Expr {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if n.Op == token.EQL || n.Op == token.NEQ {
			return []ast.Expr{n.X, n.Y}
		}
	case *ast.CaseClause:
		return n.List
	case *ast.CompositeLit:
		if _, isList := n.Type.(*ast.ArrayType); isList && len(n.Elts) < 8 {
			return n.Elts
		}
	case *ast.CallExpr:
		switch f := n.Fun.(type) {
		case *ast.SelectorExpr:
			if from, ok := f.X.(*ast.Ident); ok && slices.Contains([]string{"strings", "bytes", "slices"}, from.Name) {
				return n.Args
			}
		case *ast.ArrayType:
			return n.Args
		case *ast.Ident:
			if f.Name == "hasPrefixFold" {
				return n.Args
			}
		}
	}
	return nil
}
