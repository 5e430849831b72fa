// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// tagValue is what the rest of a license tag's line means.
type tagValue struct {
	finding spdx.Finding // without its lines
	length  int          // of the expression in the line
	fault   error        // why it is no valid expression
	// unfinished says that the expression may go on in the next line.
	unfinished bool
	// leading is the longest valid expression that an invalid one starts with.
	leading string
	// wellFormed says that the only fault is an unlisted id.
	wellFormed bool
	// placeholder says that a template has yet to fill the value in.
	placeholder bool
}

// readLicenseTag takes a license tag, and returns where its value ends.
func (d *Detector) readLicenseTag(text []byte, t tag) int {
	v := d.tagValue(text[t.value:t.end])
	end, lastLine := t.value+v.length, t.line
	if v.unfinished && t.colon {
		if whole, wholeEnd, lines := d.continueTag(text, t, v); whole != nil {
			v, end, lastLine = whole, wholeEnd, t.line+lines
		}
	}
	finding := v.finding
	finding.StartLine, finding.EndLine, finding.Quoted = t.line, lastLine, t.quoted || v.placeholder
	switch {
	case v.fault == nil:
	case !t.colon:
		return t.value // the tag's name in a sentence
	case !strings.Contains(t.name, "Identif") && isNoValue(text[t.value:end]):
		return end
	case t.quoted && v.leading != "" && !v.wellFormed:
		finding.License, finding.Nearest, finding.Comment = v.leading, "", ""
	case t.quoted && (!v.wellFormed || v.placeholder):
		return end // code or prose about tags, which names no license
	default:
		d.found.warn(t.line, finding.Comment)
		var tooDeep *limit.Error
		if !t.quoted && d.found.extra.Err == nil && errors.As(v.fault, &tooDeep) {
			d.found.extra.Err = fmt.Errorf("line %d: the license tag %w", t.line, tooDeep)
		}
	}
	d.addFinding(finding)
	return end
}

// isNoValue says whether a value is one of the two that SPDX fields have for none.
func isNoValue(value []byte) bool { return string(value) == "NONE" || string(value) == "NOASSERTION" }

// continueTag joins the next lines to an unfinished expression, if that makes it valid.
func (d *Detector) continueTag(text []byte, t tag, v *tagValue) (whole *tagValue, end int, lines int32) {
	const maxLines, maxLineBytes = 4, 256
	joined, end := bytes.Clone(text[t.value:t.value+v.length]), t.end
	for lines = 1; lines <= maxLines && v.unfinished && end < len(text) && text[end] == '\n'; lines++ {
		line, _, _ := bytes.Cut(text[end+1:min(len(text), end+maxLineBytes)], newline)
		end += 1 + len(line)
		joined = append(append(joined, ' '), bytes.TrimLeft(line, commentMarks)...)
		if v = d.tagValue(joined); v.fault == nil {
			return v, end, lines
		}
	}
	return nil, 0, 0
}

// tagValue returns the meaning of the text after a license tag's colon.
func (d *Detector) tagValue(line []byte) *tagValue {
	if v, ok := d.tagValues[string(line)]; ok {
		return v
	}
	v := parseTagValue(line, d.options)
	if len(line) <= 256 {
		if d.tagValues == nil || len(d.tagValues) >= memoEntries {
			d.tagValues = make(map[string]*tagValue)
		}
		d.tagValues[string(line)] = v
	}
	return v
}

// expressionEnds are, besides the ends of a comment, what may follow an
// expression on its line. They are in lower case.
var expressionEnds = []string{
	`"`, "'", "`", `\`, "#", "](", "<br", "<p>", " //", " /*", " * ", " --", " - ", ". ", "; ", " <http", " http", " (http",
	" (see ", " see ", "copyright ", " (c) ", "©",
}

// trimExpression returns the expression that a line starts with, and where it ends.
func trimExpression(line []byte) (expression string, end int) {
	start := len(line) - len(bytes.TrimLeft(line, "\"'`[ \t"))
	lower := bytes.Clone(line[start:])
	for i, c := range lower {
		if 'A' <= c && c <= 'Z' {
			lower[i] = c | 0x20
		}
	}
	lower = cutAtAny(lower, commentClosers)
	// A word such as "copyright" ends an expression only after it has begun.
	if first := bytes.IndexByte(lower, ' '); first > 0 && bytes.HasSuffix(lower[:first], []byte("copyright")) {
		lower[first-1] = '_'
	}
	s := string(line[start : start+len(cutAtAny(lower, expressionEnds))])
	surplus := strings.Count(s, ")") - strings.Count(s, "(")
	trimmed := strings.TrimRightFunc(s, func(r rune) bool {
		if r == ')' {
			surplus--
			return surplus >= 0
		}
		return !strings.ContainsRune("+(>?", r) && (r != '}' || !strings.Contains(s, "{")) && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	return trimmed, start + len(trimmed)
}

func parseTagValue(line []byte, o Options) *tagValue {
	const label = "SPDX-License-" + "Identifier: "
	written, length := trimExpression(line)
	v := &tagValue{length: length}
	v.finding = spdx.Finding{Method: spdx.MethodTag, Confidence: 100, Text: cutText(strings.TrimSpace(label+written), o.MaxFieldBytes)}
	expression, err := spdx.ParseExpressionDepth(written, o.MaxExpressionDepth)
	if length > maxTagBytes-cutNoteBytes {
		err = fmt.Errorf("it is longer than %d KiB", maxTagBytes>>10)
	}
	if err == nil {
		current, replaced := withSuccessors(expression)
		if v.finding.License = current.String(); len(replaced) > 0 {
			v.finding.Comment = "The list has replaced the deprecated " + strings.Join(replaced, " and ") + "."
		}
		return v
	}

	var unlisted *spdx.UnlistedError
	words := strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(written))
	v.fault, v.wellFormed = err, errors.As(err, &unlisted)
	v.placeholder = strings.ContainsAny(written, "<{$%@")
	v.unfinished = len(words) == 0 || isOperator(words[len(words)-1]) || strings.Count(written, "(") > strings.Count(written, ")")
	v.finding.License = license.RefID(v.finding.Text)
	outcome := "it is kept as " + v.finding.License
	if len(words) <= maxRepairWords && !v.placeholder {
		v.leading = leadingExpression(words)
		v.finding.Nearest = v.leading
		if repaired := repair(written, words, o.MaxExpressionDepth); repaired != "" && !v.unfinished {
			v.finding.License, v.finding.Confidence, outcome = repaired, 90, "it is read as "+repaired
		}
		if _, listed := spdx.LookupLicense(v.leading); !listed || !strings.HasPrefix(v.finding.License, "LicenseRef-") {
			v.finding.Nearest = ""
		}
	}
	v.finding.Comment = fmt.Sprintf("the license tag %s is not valid (%v); %s", shortQuote(written), err, outcome)
	return v
}

// maxRepairWords bounds an invalid expression that is worth a closer look.
const maxRepairWords = 48

func isOperator(word string) bool {
	return strings.EqualFold(word, "AND") || strings.EqualFold(word, "OR") || strings.EqualFold(word, "WITH")
}

func leadingExpression(words []string) string {
	for n := len(words) - 1; n > 0; n-- {
		if e, err := spdx.ParseExpression(strings.TrimRight(strings.Join(words[:n], " "), ".,;:")); err == nil {
			return e.String()
		}
	}
	return ""
}

// repair returns a valid expression for an invalid one whose structure is
// clear, or "". An operand that is no listed id becomes the license that it
// plainly names, else a LicenseRef. A license with an unlisted exception is one
// operand: its terms are not those of the license alone.
func repair(written string, words []string, maxDepth int) string {
	var parts, operand []string
	endOperand := func() {
		if text := strings.Join(operand, " "); text != "" {
			parts, operand = append(parts, "("+repairOperand(text)+")"), nil
		}
	}
	for i, word := range words {
		isLater := i+1 < len(words) && laterWords[strings.ToLower(words[i+1])]
		if word == "(" || word == ")" || strings.EqualFold(word, "AND") || strings.EqualFold(word, "OR") && !isLater {
			endOperand()
			parts = append(parts, word)
		} else {
			operand = append(operand, word)
		}
	}
	endOperand()
	e, err := spdx.ParseExpressionDepth(strings.Join(parts, " "), maxDepth+1)
	if err != nil {
		// Parentheses may be part of a name.
		if resolved, ok := license.Resolve(written); ok && len(parts) > 1 && !strings.HasPrefix(written, "(") {
			return resolved
		}
		return ""
	}
	if e.Op == 0 && strings.HasPrefix(e.License, "LicenseRef-") {
		return "" // nothing was saved
	}
	return e.String()
}

// laterWords follow "or" in the clause that allows later versions.
var laterWords = map[string]bool{"later": true, "newer": true, "higher": true, "any": true, "above": true}

func repairOperand(text string) string {
	if _, err := spdx.ParseExpression(text); err == nil {
		return text
	}
	if !strings.Contains(strings.ToLower(text), " with ") {
		if resolved, ok := license.Resolve(text); ok {
			return resolved
		}
	}
	return license.RefID(text)
}

// shortQuote quotes scanned text for a message.
func shortQuote(s string) string {
	const most = 80
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "..."
	}
	return strconv.Quote(s)
}
