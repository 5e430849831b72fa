// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// noteChangedTerms is for a file such as PATENTS. If it holds known terms and says more
// besides, all of it becomes the text of their LicenseRef, which is then unknown again.
func (b *builder) noteChangedTerms(e *draft.File) {
	if e.Content == nil || !pathrole.File(e.Name).Is(pathrole.AddedTerms) {
		return
	}
	isKnown := func(f spdx.Finding) bool { return f.License == license.RefID(f.Text) && class.OfText(f.Text) != nil }
	at, text := slices.IndexFunc(e.Out.Findings, isKnown), b.draft.Text(e)
	if at < 0 || text == "" || class.OfText(text) != nil {
		return
	}
	e.Out.Findings = slices.Clone(e.Out.Findings)
	changed := &e.Out.Findings[at]
	changed.Name = class.OfText(changed.Text).Name + ", changed"
	changed.Text = text
	changed.License = license.RefID(text)
	changed.Kind = spdx.RefModified
	changed.Role = spdx.RoleGrant
}
