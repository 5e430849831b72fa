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
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/find/expression"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// tagValue is what the rest of a license tag's line means.
type tagValue struct {
	finding spdx.Finding // without its lines
	length  int          // of the expression in the line
	fault   error        // why it is no valid expression
	listed  int          // how many listed licenses it names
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
	if t.colon && (v.unfinished || nextLineStartsWithOperator(text[t.end:])) {
		if whole, wholeEnd, lines := d.continueTag(text, t, v); whole != nil {
			v, end, lastLine = whole, wholeEnd, t.line+lines
		}
	}
	finding := v.finding
	finding.StartLine, finding.EndLine, finding.Quoted = t.line, lastLine, t.quoted || v.placeholder
	switch {
	case v.fault == nil:
	case !t.colon && (t.quoted || !v.wellFormed || v.listed == 0):
		return t.value // the tag's name in a sentence
	case !strings.Contains(t.name, "Identif") && isNoValue(text[t.value:end]):
		return end
	case t.quoted && v.leading != "" && !v.wellFormed:
		finding.License, finding.Comment, finding.Kind, finding.Name = v.leading, "", "", ""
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

// nextLineStartsWithOperator says whether the line after the line end that text
// starts with goes on with AND, OR or WITH.
func nextLineStartsWithOperator(text []byte) bool {
	line := bytes.TrimLeft(bytes.TrimPrefix(text[:min(len(text), 80)], newline), commentMarks)
	return bytes.HasPrefix(line, []byte("AND ")) || bytes.HasPrefix(line, []byte("OR ")) || bytes.HasPrefix(line, []byte("WITH "))
}

// continueTag joins the next lines to an expression, as long as that makes it
// valid or adds a listed license. whole is nil if no line does.
func (d *Detector) continueTag(text []byte, t tag, v *tagValue) (whole *tagValue, end int, lines int32) {
	const maxLines, maxLineBytes = 16, 256
	joined, at := bytes.Clone(text[t.value:t.value+v.length]), t.end
	for n := int32(1); n <= maxLines && at < len(text) && text[at] == '\n'; n++ {
		if !v.unfinished && !nextLineStartsWithOperator(text[at:]) {
			break
		}
		line, _, _ := bytes.Cut(text[at+1:min(len(text), at+maxLineBytes)], newline)
		if bytes.Contains(bytes.ToLower(line), []byte(tagTrigger)) {
			break // a tag of its own
		}
		at += 1 + len(line)
		joined = append(append(joined, ' '), bytes.TrimLeft(line, commentMarks)...)
		longer := d.tagValue(joined)
		addsLicense := longer.listed > v.listed && (longer.wellFormed || longer.unfinished && isExpressionLine(line))
		if v = longer; v.fault == nil || addsLicense {
			whole, end, lines = v, at, n
		} else if n >= lines+maxIdleLines {
			break
		}
	}
	return whole, end, lines
}

// maxIdleLines bounds the lines in a row that continueTag reads in vain.
const maxIdleLines = 4

// isExpressionLine says whether every other word of a line is an operator.
func isExpressionLine(line []byte) bool {
	words := strings.Fields(string(bytes.TrimLeft(line, commentMarks)))
	operators := 0
	for _, word := range words {
		if expression.IsOperator(word) {
			operators++
		}
	}
	return len(words) <= 2*operators+1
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
func trimExpression(line []byte) (written string, end int) {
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
	if whole := line[start : start+len(lower)]; namesAnotherLicense(s, whole[len(s):]) {
		s = string(whole)
	}
	surplus := strings.Count(s, ")") - strings.Count(s, "(")
	trimmed := strings.TrimRightFunc(s, func(r rune) bool {
		if r == ')' {
			surplus--
			return surplus >= 0
		}
		closesPlaceholder := r == '}' && strings.Contains(s, "{")
		return !closesPlaceholder && !strings.ContainsRune("+(>?", r) && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	return trimmed, start + len(trimmed)
}

// namesAnotherLicense says whether rest, which follows the expression written
// in a tag's line, goes on with the id of a further license, as in "MIT; GPL-2.0".
func namesAnotherLicense(written string, rest []byte) bool {
	words := strings.FieldsFunc(string(rest[:min(len(rest), 128)]), func(r rune) bool {
		return r == ' ' || r < utf8.RuneSelf && strings.IndexByte("\t\"'`,;/*#()[]", byte(r)) >= 0
	})
	for _, word := range words {
		if word = strings.Trim(word, ".-+"); word != "" && !expression.IsOperator(word) {
			entry, listed := spdx.LookupLicense(word)
			return listed && entry.ID == word && !strings.Contains(written, word)
		}
	}
	return false
}

func parseTagValue(line []byte, o Options) *tagValue {
	const label = "SPDX-License-" + "Identifier: "
	written, length := trimExpression(line)
	v := &tagValue{length: length}
	v.finding = spdx.Finding{Method: spdx.MethodTag, Confidence: 100, Text: cutText(strings.TrimSpace(label+written), o.MaxFieldBytes)}
	reading := expression.Read(written, expression.Options{Label: label, MaxDepth: o.MaxExpressionDepth, Cut: length > maxTagBytes-cutNoteBytes})
	current, replaced := withSuccessors(reading.Expression)
	v.finding.License, v.fault, v.listed = current.String(), reading.Fault, reading.Listed()
	if v.fault == nil {
		if len(replaced) > 0 {
			v.finding.Comment = "The list has replaced the deprecated " + strings.Join(replaced, " and ") + "."
		}
		return v
	}

	var unlisted *spdx.UnlistedError
	v.wellFormed = errors.As(v.fault, &unlisted)
	v.unfinished = expression.IsUnfinished(written)
	v.placeholder = v.listed == 0 && strings.ContainsAny(written, "<{$%@")
	v.leading = leadingExpression(written)
	if len(reading.Unknown) > 0 {
		v.finding.Kind = spdx.RefUnlisted
	}
	if len(reading.Unknown) == 1 {
		v.finding.Name = reading.Unknown[0].Name
	}
	outcome := "kept"
	if current.Op != 0 || v.listed > 0 {
		outcome, v.finding.Confidence = "read", 90
	}
	v.finding.Comment = fmt.Sprintf("the license tag %s is not valid (%v); it is %s as %s", shortQuote(written), v.fault, outcome, cutText(v.finding.License, maxShownExpression))
	return v
}

// maxShownExpression bounds the expression in a warning.
const maxShownExpression = 400

// leadingExpression returns the longest valid expression that the first words
// of an invalid one make, or "".
func leadingExpression(written string) string {
	const maxWords = 48
	words := strings.Fields(strings.NewReplacer("(", " ( ", ")", " ) ").Replace(written))
	for n := min(len(words)-1, maxWords); n > 0; n-- {
		if e, err := spdx.ParseExpression(strings.TrimRight(strings.Join(words[:n], " "), ".,;:")); err == nil {
			return e.String()
		}
	}
	return ""
}

// shortQuote quotes scanned text for a message.
func shortQuote(s string) string {
	const most = 80
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "..."
	}
	return strconv.Quote(s)
}
