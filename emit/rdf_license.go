// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// RDF has no license expressions: a license is an address, and each operator a node.

// licenses writes one property for each expression.
func (w *rdfWriter) licenses(property string, expressions ...string) {
	for _, s := range expressions {
		if isSpecial(s) {
			w.link(property, s)
			continue
		}
		e, parsed := w.expressions[s]
		if !parsed {
			e = w.parseExpression(s)
			w.expressions[s] = e
		}
		if e != nil {
			w.license(property, *e)
		}
	}
}

func (w *rdfWriter) license(property string, e spdx.Expression) {
	switch {
	case e.Op == spdx.And:
		w.licenseSet(property, "spdx:ConjunctiveLicenseSet", e.Operands)
	case e.Op == spdx.Or:
		w.licenseSet(property, "spdx:DisjunctiveLicenseSet", e.Operands)
	case e.Exception != "":
		w.nested(property, "spdx:WithExceptionOperator", func() {
			w.license("spdx:member", spdx.Expression{License: e.License, OrLater: e.OrLater})
			w.exception(e.Exception)
		})
	case e.OrLater:
		w.nested(property, "spdx:OrLaterOperator", func() { w.license("spdx:member", spdx.Expression{License: e.License}) })
	case isLicenseRef(e.License):
		w.link(property, e.License)
	default:
		w.resource(property, rdfLicenses, e.License)
	}
}

func (w *rdfWriter) exception(id string) {
	w.begin("spdx:licenseException")
	w.begin("spdx:ListedLicenseException", rdfLicenses, id)
	w.literal("spdx:licenseExceptionId", id)
	w.end()
	w.end()
}

func (w *rdfWriter) licenseSet(property, class string, members []*spdx.Expression) {
	w.nested(property, class, func() {
		for _, member := range members {
			w.license("spdx:member", *member)
		}
	})
}

func (w *rdfWriter) extractedLicense(l spdx.ExtractedLicense) {
	w.begin("spdx:hasExtractedLicensingInfo")
	w.begin("spdx:ExtractedLicensingInfo", w.base, xmlAddress(l.ID))
	w.literal("spdx:licenseId", line(l.ID))
	w.literal("spdx:extractedText", l.Text)
	w.literal("spdx:name", l.Name)
	w.literals("rdfs:seeAlso", l.CrossReferences, line)
	w.literal("rdfs:comment", text(l.Comment))
	w.end()
	w.end()
}

// isLicenseRef is true for a LicenseRef of this or of another document.
func isLicenseRef(id string) bool { return strings.Contains(id, "LicenseRef-") }
