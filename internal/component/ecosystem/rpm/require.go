// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/ecosystem/rpm/rpmdb"
)

// The bits of a requirement's flags that compare versions.
const (
	rpmComparison = 0b1110
	rpmEqual      = 0b1000
)

// rpmProvides returns each capability of a package, without and with its
// version. Two Pythons both provide python(abi), and only the version tells them apart.
func rpmProvides(h *rpmdb.Header) []string {
	names := h.Texts(rpmdb.ProvideName)
	versions := h.Texts(rpmdb.ProvideVersion)
	all := append([]string{h.Text(rpmdb.Name)}, names...)
	for i, name := range names {
		if version := at(versions, i); version != "" {
			all = append(all, name+" = "+version)
		}
	}
	return all
}

// rpmRequirements returns what a package needs of others. own is what it
// provides itself, and installed what all packages do.
func rpmRequirements(h *rpmdb.Header, own, installed map[string]bool) (all [][]string) {
	versions := h.Texts(rpmdb.RequireVersion)
	flags := h.Numbers(rpmdb.RequireFlags)
	for i, name := range h.Texts(rpmdb.RequireName) {
		switch {
		case strings.HasPrefix(name, "rpmlib("): // a feature of RPM itself
		case strings.HasPrefix(name, "("):
			rich := richDependency{words: rpmWords(name), installed: installed}
			all = append(all, rich.operand(0)...)
		case at(flags, i)&rpmComparison == rpmEqual:
			all = append(all, []string{name + " = " + at(versions, i), name})
		default:
			all = append(all, []string{name})
		}
	}
	return slices.DeleteFunc(all, func(names []string) bool {
		// The first that is installed meets the requirement.
		i := slices.IndexFunc(names, func(name string) bool { return own[name] || installed[name] })
		return i >= 0 && own[names[i]]
	})
}

// rpmWords splits a requirement into names, operators and the brackets that
// group. Those in a name, as in perl(Carp), stay in it.
func rpmWords(requirement string) (words []string) {
	for field := range strings.FieldsSeq(requirement) {
		for strings.HasPrefix(field, "(") {
			words = append(words, "(")
			field = field[1:]
		}
		closing := max(0, strings.Count(field, ")")-strings.Count(field, "("))
		if name := field[:len(field)-closing]; name != "" {
			words = append(words, name)
		}
		words = append(words, slices.Repeat([]string{")"}, closing)...)
	}
	return words
}

// maxRichDepth bounds the brackets around a name. Real ones have three at most.
const maxRichDepth = 16

// richDependency reads a requirement such as "(a >= 1 or (b if c))".
type richDependency struct {
	words     []string
	installed map[string]bool
}

func (d *richDependency) next() (word string) {
	if len(d.words) > 0 {
		word = d.words[0]
		d.words = d.words[1:]
	}
	return word
}

// operand reads a name with its version, or a group. It returns the
// requirements that follow from it, each as the names that meet it.
func (d *richDependency) operand(depth int) [][]string {
	word := d.next()
	switch {
	case word == "" || word == ")" || depth > maxRichDepth:
		return nil
	case word != "(":
		if comparison := at(d.words, 0); comparison != "" && strings.Trim(comparison, "<=>") == "" {
			d.next()
			d.next()
		}
		return [][]string{{word}}
	}
	result := d.operand(depth + 1)
	holds := true
	for operator := d.next(); operator != "" && operator != ")"; operator = d.next() {
		right := d.operand(depth + 1)
		switch operator {
		case "and":
			result = append(result, right...)
		case "or":
			result = d.either(result, right)
		case "if", "unless":
			holds = d.isMet(right) == (operator == "if")
			if !holds {
				result = nil
			}
		case "else":
			if !holds {
				result = right
			}
		}
		// "with" and "without" only narrow which package meets the left side.
	}
	return result
}

func (d *richDependency) either(left, right [][]string) [][]string {
	if len(left) == 1 && len(right) == 1 {
		return [][]string{append(left[0], right[0]...)}
	}
	if !d.isMet(left) && d.isMet(right) {
		return right
	}
	return left
}

func (d *richDependency) isMet(requirements [][]string) bool {
	return !slices.ContainsFunc(requirements, func(names []string) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return d.installed[name] })
	})
}
