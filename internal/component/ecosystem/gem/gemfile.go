// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"regexp"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

var gemfileSyntax = sync.OnceValue(func() (syntax struct{ gem, block, option, word, computed, opens *regexp.Regexp }) {
	syntax.gem = regexp.MustCompile(`^gem[ (]\s*["']([\w.-]+)["']`)
	syntax.block = regexp.MustCompile(`^group[ (](.*?)(?:,\s*optional:.*)?\sdo$`)
	syntax.opens = regexp.MustCompile(`^(if|unless|case|begin|def|while)\b|\sdo(\s*\|.*\|)?$`)
	syntax.option = regexp.MustCompile(`\bgroups?(?::|\s*=>)\s*(?:%[iw])?(\[[^\]]*\]|\([^)]*\)|[:"']\w+)`)
	syntax.word = regexp.MustCompile(`\w+`)
	syntax.computed = regexp.MustCompile(`\bgem[ (]|eval|\bload\b|\brequire`)
	return syntax
})

// developmentGems tells from a Gemfile which of the project's gems are only in
// the groups development and test. A Gemfile is a program, so a gem in doubt is
// needed at run time.
func developmentGems(gemfile string) func(name string) bool {
	syntax := gemfileSyntax()
	dev := map[string]bool{}
	var block gemGroups
	// depth counts the blocks that are open within the group's.
	depth := 0
	blockIndent := 0
	hasGemspec := false
	computed := false
	for line := range strings.Lines(blockComment().ReplaceAllString(gemfile, "")) {
		content := strings.TrimSpace(withoutComment(line))
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		if m := syntax.block.FindStringSubmatch(content); m != nil {
			block = block.with(m[1])
			blockIndent = indent
			depth = 0
		} else if m := syntax.gem.FindStringSubmatch(content); m != nil {
			groups := block
			if option := syntax.option.FindStringSubmatch(content); option != nil {
				groups = groups.with(option[1])
			}
			before, seen := dev[m[1]]
			dev[m[1]] = (before || !seen) && groups == gemGroups{development: true}
		} else if strings.HasPrefix(content, "end") {
			depth--
			if depth < 0 || indent <= blockIndent {
				block = gemGroups{}
			}
		} else {
			if syntax.opens.MatchString(content) {
				depth++
			}
			hasGemspec = hasGemspec || strings.HasPrefix(content, "gemspec")
			computed = computed || syntax.computed.MatchString(content)
		}
	}
	return func(name string) bool {
		if isDev, named := dev[name]; named {
			return isDev
		}
		return hasGemspec && !computed // it is a development dependency of the gemspec
	}
}

var blockComment = value.Pattern(`(?ms)^=begin\b.*?^=end\b`)

// withoutComment cuts a line of Ruby at the first "#" outside quotes.
func withoutComment(line string) string {
	var quote rune
	for i, c := range line {
		switch {
		case c == quote:
			quote = 0
		case quote == 0 && (c == '"' || c == '\''):
			quote = c
		case quote == 0 && c == '#':
			return line[:i]
		}
	}
	return line
}

// gemGroups says which kinds of group a gem is in.
type gemGroups struct{ development, other bool }

func (g gemGroups) with(list string) gemGroups {
	for _, group := range gemfileSyntax().word.FindAllString(list, -1) {
		if group == "development" || group == "test" {
			g.development = true
		} else {
			g.other = true
		}
	}
	return g
}
