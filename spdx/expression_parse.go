// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// ParseExpression parses a license expression. It reads ids and operators in
// any letter case, and replaces deprecated GNU ids by their current form:
// GPL-2.0+ becomes GPL-2.0-or-later. Operands keep their order, less repeats.
//
// If the only fault is an id that is not on the list, the error is an
// [*UnlistedError]. NONE and NOASSERTION are not expressions.
func ParseExpression(s string) (*Expression, error) {
	return ParseExpressionDepth(s, limit.ExpressionDepth)
}

// ParseExpressionDepth is [ParseExpression] with a limit on nested parentheses
// other than the default, which a maxDepth of zero or less selects.
func ParseExpressionDepth(s string, maxDepth int) (*Expression, error) {
	if maxDepth <= 0 {
		maxDepth = limit.ExpressionDepth
	}
	p := expressionParser{rest: s, maxDepth: maxDepth}
	p.advance()
	if p.token == "" {
		return nil, errors.New("the license expression is empty")
	}
	e, err := p.compound(Or)
	switch {
	case err != nil:
		return nil, err
	case p.token != "":
		return nil, p.unexpected()
	case p.unlisted != nil:
		return nil, p.unlisted
	}
	return e, nil
}

// expressionParser descends recursively, with one token of look-ahead.
type expressionParser struct {
	previous, token, rest string // token is "" at the end
	depth, maxDepth       int
	unlisted              *UnlistedError // the first; a fault of syntax takes precedence
}

func (p *expressionParser) advance() {
	s := strings.TrimLeftFunc(p.rest, unicode.IsSpace)
	end := strings.IndexFunc(s, func(r rune) bool { return r == '(' || r == ')' || unicode.IsSpace(r) })
	switch end {
	case -1:
		end = len(s)
	case 0:
		end = 1
	}
	p.previous, p.token, p.rest = p.token, s[:end], s[end:]
}

func (p *expressionParser) at(word string) bool { return compareFolded(p.token, word) == 0 }

func (p *expressionParser) accept(word string) bool {
	if !p.at(word) {
		return false
	}
	p.advance()
	return true
}

// compound parses operands joined by op. AND binds more tightly than OR.
func (p *expressionParser) compound(op Operator) (*Expression, error) {
	var operands []*Expression
	for {
		var e *Expression
		var err error
		if op == Or {
			e, err = p.compound(And)
		} else {
			e, err = p.withException()
		}
		if err != nil {
			return nil, err
		}
		switch {
		case p.accept(op.String()):
			operands = append(operands, e)
		case operands == nil:
			return e, nil
		default:
			return Join(op, append(operands, e)...), nil
		}
	}
}

func (p *expressionParser) withException() (*Expression, error) {
	e, err := p.primary()
	if err != nil || !p.accept("WITH") {
		return e, err
	}
	if e.Op != 0 || e.Exception != "" {
		return nil, errors.New("WITH must follow a single license that has no exception yet")
	}
	id, err := p.word("an exception")
	if err != nil {
		return nil, err
	}
	if err := checkIDString(id); err != nil {
		return nil, err
	}
	e.Exception = id
	if entry, ok := LookupException(id); ok {
		e.Exception = entry.ID
	} else if p.unlisted == nil {
		p.unlisted = &UnlistedError{ID: id, Exception: true}
	}
	return e, nil
}

func (p *expressionParser) primary() (*Expression, error) {
	if !p.accept("(") {
		return p.license()
	}
	if p.depth++; p.depth > p.maxDepth {
		return nil, &limit.Error{What: "nested parentheses in a license expression", Max: int64(p.maxDepth), Flag: "max-expression-depth"}
	}
	e, err := p.compound(Or)
	if err != nil {
		return nil, err
	}
	if !p.accept(")") {
		return nil, p.unexpected()
	}
	p.depth--
	return e, nil
}

func (p *expressionParser) license() (*Expression, error) {
	word, err := p.word("a license")
	if err != nil {
		return nil, err
	}
	if hasPrefixFolded(word, licenseRefWord) || hasPrefixFolded(word, documentRefWord) {
		return parseReference(word)
	}
	id, orLater := strings.CutSuffix(word, "+")
	if id == "" {
		return nil, errors.New(`"+" must follow a license id without a space`)
	}
	if err := checkIDString(id); err != nil {
		return nil, err
	}
	if entry, ok := LookupLicense(id); ok {
		return currentLeaf(entry, orLater)
	}
	if p.unlisted == nil {
		p.unlisted = &UnlistedError{ID: id}
	}
	return &Expression{License: id}, nil
}

// word takes the next token, which must be neither an operator nor a parenthesis.
func (p *expressionParser) word(what string) (string, error) {
	switch {
	case p.token == "":
		return "", fmt.Errorf("%s is missing after %s", what, quoteToken(p.previous))
	case slices.ContainsFunc([]string{"(", ")", "AND", "OR", "WITH"}, p.at):
		return "", fmt.Errorf("%s is missing before %s", what, quoteToken(p.token))
	}
	p.advance()
	return p.previous, nil
}

// unexpected describes the token that stands where an operand has ended.
func (p *expressionParser) unexpected() error {
	switch {
	case p.token == "":
		return errors.New(`a "(" is not closed`)
	case p.at(")"):
		return errors.New(`a ")" closes nothing`)
	case p.at("+"):
		return errors.New(`"+" must follow a license id without a space`)
	case p.at("WITH"):
		return errors.New("a license can have only one exception; join two licenses with AND")
	}
	return &missingOperatorError{p.previous, p.token, p.unlisted != nil}
}

const (
	licenseRefWord  = "LicenseRef-"
	documentRefWord = "DocumentRef-"
)

// parseReference reads LicenseRef-x or DocumentRef-d:LicenseRef-x.
func parseReference(word string) (*Expression, error) {
	document, license := "", word
	if hasPrefixFolded(word, documentRefWord) {
		document, license, _ = strings.Cut(word[len(documentRefWord):], ":")
		if document == "" || !hasPrefixFolded(license, licenseRefWord) {
			return nil, fmt.Errorf("%s must have the form DocumentRef-name:LicenseRef-name", quoteToken(word))
		}
		if err := checkIDString(document); err != nil {
			return nil, err
		}
		document = documentRefWord + document + ":"
	}
	if len(license) == len(licenseRefWord) {
		return nil, fmt.Errorf("a name is missing after %s", quoteToken(word))
	}
	if err := checkIDString(license); err != nil {
		return nil, err
	}
	return &Expression{License: document + licenseRefWord + license[len(licenseRefWord):]}, nil
}

func hasPrefixFolded(s, prefix string) bool {
	return len(s) >= len(prefix) && compareFolded(s[:len(prefix)], prefix) == 0
}

func checkIDString(id string) error {
	for _, r := range id {
		isAlphanumeric := r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r))
		if isAlphanumeric || r == '-' || r == '.' {
			continue
		}
		hint := `an id has only letters, digits, "-" and "."`
		if strings.ContainsRune("/,;|&", r) {
			hint = "join licenses with AND or OR"
		}
		return fmt.Errorf("%s has the character %q; %s", quoteToken(id), r, hint)
	}
	return nil
}

// gnuWithException maps the deprecated ids that name a license and an exception at once.
var gnuWithException = [...]struct{ id, license, exception string }{
	{"GPL-2.0-with-autoconf-exception", "GPL-2.0", "Autoconf-exception-2.0"},
	{"GPL-2.0-with-bison-exception", "GPL-2.0", "Bison-exception-2.2"},
	{"GPL-2.0-with-classpath-exception", "GPL-2.0", "Classpath-exception-2.0"},
	{"GPL-2.0-with-font-exception", "GPL-2.0", "Font-exception-2.0"},
	{"GPL-2.0-with-GCC-exception", "GPL-2.0", "GCC-exception-2.0"},
	{"GPL-3.0-with-autoconf-exception", "GPL-3.0", "Autoconf-exception-3.0"},
	{"GPL-3.0-with-GCC-exception", "GPL-3.0", "GCC-exception-3.1"},
}

// currentLeaf returns the leaf for a listed license, with a GNU id in its current form.
func currentLeaf(entry ListEntry, orLater bool) (*Expression, error) {
	e := &Expression{License: entry.ID, OrLater: orLater}
	if strings.HasSuffix(entry.ID, "-or-later") {
		e.OrLater = false
	} else if base, only := strings.CutSuffix(entry.ID, "-only"); only && orLater {
		return nil, fmt.Errorf("%s+ contradicts itself; write %[1]s or %s-or-later", entry.ID, base)
	}
	if !entry.Deprecated {
		return e, nil
	}
	for _, row := range gnuWithException {
		if row.id == entry.ID {
			e.License, e.Exception = row.license, row.exception
		}
	}
	suffix := "-only"
	if orLater {
		suffix = "-or-later"
	}
	if current, ok := LookupLicense(e.License + suffix); ok {
		e.License, e.OrLater = current.ID, false
	}
	return e, nil
}
