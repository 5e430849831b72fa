// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/weigh"
	"github.com/spdxgen/spdxgen/spdx"
)

// search returns what detection finds in a license text that is no file of the tree.
func (l *Licenses) search(text string) detect.Result {
	if l.detector == nil {
		l.detector = detect.New(l.Detection)
	}
	return l.detector.Detect("LICENSE", []byte(text))
}

// Identify returns the licenses in a text if all are listed, or nil. whole says
// that the text holds their own wording, and not just a notice.
func (l *Licenses) Identify(text string) (license *spdx.Expression, whole bool) {
	var found []*spdx.Expression
	findings, _ := weigh.Findings(l.search(text).Licenses)
	for _, finding := range findings {
		e, err := spdx.ParseExpression(finding.License)
		if err != nil || strings.Contains(finding.License, "Ref-") {
			return nil, false
		}
		found, whole = append(found, e), whole || finding.Method == spdx.MethodText
	}
	return spdx.Join(spdx.And, found...), whole
}
