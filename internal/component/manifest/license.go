// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxLicenses bounds the licenses that are read from one package's metadata.
const maxLicenses = 1000

// resolve returns the expression for a license's id, name or address, or nil.
func resolve(name string) *spdx.Expression {
	if len(name) > maxValueBytes {
		return nil
	}
	name = strings.TrimSpace(name)
	expression, err := spdx.ParseExpression(name)
	if err != nil {
		resolved, ok := license.Resolve(name)
		if !ok {
			return nil
		}
		if expression, err = spdx.ParseExpression(resolved); err != nil {
			return nil
		}
	}
	for _, leaf := range expression.Leaves() {
		// Nothing in our document would define another document's license.
		if strings.HasPrefix(leaf.License, "DocumentRef-") {
			return nil
		}
	}
	return expression
}

// identify returns the licenses in a text if all are listed, or nil. whole
// says that the text holds their own wording, and not just a notice.
func (r *reader) identify(text string) (expression *spdx.Expression, whole bool) {
	if r.detector == nil {
		r.detector = detect.New(detect.Options{})
	}
	var found []*spdx.Expression
	for _, finding := range r.detector.Detect("LICENSE", []byte(text)).Licenses {
		expression, err := spdx.ParseExpression(finding.License)
		if err != nil || strings.Contains(finding.License, "Ref-") {
			return nil, false
		}
		found, whole = append(found, expression), whole || finding.Method == spdx.MethodText
	}
	return spdx.Join(spdx.And, found...), whole
}

// declare sets the license from a field with one or more values. A value that
// is on no list stays in the result, as text or as a LicenseRef.
func (e *entry) declare(op spdx.Operator, values ...string) {
	var named []string
	for _, value := range values {
		switch value = strings.TrimSpace(value); value {
		case "", "UNKNOWN", "NOASSERTION", "NONE":
		default:
			named = append(named, value)
		}
	}
	if len(named) > maxLicenses {
		e.LicenseText = cutText(strings.Join(named, "\n"))
		return
	}
	var parts []*spdx.Expression
	for _, value := range named {
		part := resolve(value)
		switch {
		case part == nil && len(named) == 1:
			e.LicenseText = cutText(value)
		case part == nil:
			part = e.extract(value, value)
		}
		parts = append(parts, part)
	}
	e.setLicense(spdx.Join(op, parts...))
}

func (e *entry) setLicense(expression *spdx.Expression) {
	if expression != nil {
		e.License = expression.String()
	}
}

// extract defines a LicenseRef for a license that is on no list.
func (e *entry) extract(name, text string) *spdx.Expression {
	text = cutText(text)
	ref := &spdx.Expression{License: license.RefID(text)}
	for _, known := range e.ExtractedLicenses {
		if known.ID == ref.License {
			return ref
		}
	}
	e.ExtractedLicenses = append(e.ExtractedLicenses, spdx.ExtractedLicense{ID: ref.License, Name: cleanValue(name), Text: text})
	return ref
}

func cutText(text string) string {
	if len(text) > limit.FieldBytes {
		text = text[:limit.FieldBytes] + "\n[The rest is cut.]"
	}
	return strings.Clone(strings.ToValidUTF8(text, ""))
}

// nameOrAddress returns the name of a license, or its address if that says more:
// "BSD License" may point to one of the BSD texts.
func nameOrAddress(name, address string) string {
	if name == "" || resolve(name) == nil && resolve(address) != nil {
		if u := parseURL(address); u != nil {
			return u.String()
		}
	}
	return name
}
