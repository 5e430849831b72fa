// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/custom"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// CustomLicenses are license texts to find besides those of the SPDX list, each
// under a LicenseRef. They are safe for concurrent use.
type CustomLicenses struct{ set *custom.Set }

// ReadLicenseDirs reads the texts in the folders and their subfolders. A text
// gets the id that its front matter states, or else its file's name. The layout
// of ScanCode's LicenseDB is understood.
func ReadLicenseDirs(dirs ...string) (*CustomLicenses, error) {
	set, err := custom.Read(dirs...)
	if err != nil {
		return nil, err
	}
	return &CustomLicenses{set}, nil
}

// Lookup returns the definition of a LicenseRef, in any letter case. c may be nil.
func (c *CustomLicenses) Lookup(id string) (spdx.ExtractedLicense, bool) {
	if c == nil || c.set == nil {
		return spdx.ExtractedLicense{}, false
	}
	return c.set.Lookup(id)
}

// findLicenses returns what a window's text says of its license.
//
// A custom text is blanked out before the rest is read, so that its sentences
// make no LicenseRefs of their own. A listed license that it grants or holds
// is still reported, so that no policy misses it.
func (d *Detector) findLicenses(in license.Input) license.Found {
	text := in.Text
	plain := d.licenses.Find(in)
	if d.custom == nil {
		return plain
	}
	matches := d.custom.Find(text)
	if len(matches) == 0 {
		return plain
	}
	blanked := bytes.Clone(text)
	var findings []spdx.Finding
	line, counted := int32(1), 0
	for _, m := range matches {
		f := d.customFinding(m)
		f.StartLine = line + int32(bytes.Count(text[counted:m.Start], newline))
		f.EndLine = f.StartLine + int32(bytes.Count(text[m.Start:m.End], newline))
		findings, line, counted = append(findings, f), f.EndLine, m.End
		for i := m.Start; i < m.End; i++ {
			if blanked[i] != '\n' {
				blanked[i] = ' '
			}
		}
	}
	listed := listedWithin(plain.Findings, findings)
	in.Hits = slices.DeleteFunc(slices.Clone(in.Hits), func(at int32) bool { return blanked[at] != text[at] })
	in.Text = blanked
	rest := d.licenses.Find(in)
	rest.Findings = slices.Concat(rest.Findings, findings, listed)
	slices.SortStableFunc(rest.Findings, func(a, b spdx.Finding) int { return cmp.Compare(a.StartLine, b.StartLine) })
	rest.Findings = slices.CompactFunc(rest.Findings, func(a, b spdx.Finding) bool { return a.License == b.License && a.StartLine == b.StartLine })
	return rest
}

func (d *Detector) customFinding(m custom.Match) spdx.Finding {
	f := spdx.Finding{
		License: m.License.ID, Name: m.License.Name, Text: cutText(m.License.Text, d.options.MaxFieldBytes),
		Method: spdx.MethodText, Confidence: m.Confidence, Comment: m.License.Comment,
	}
	if m.Differing > 0 {
		f.Comment += fmt.Sprintf(" The file differs from it in %d of the words.", m.Differing)
	}
	return f
}

// listedWithin returns the listed licenses that are granted, or whose text
// stands, in the lines of the custom texts, which ascend.
func listedWithin(findings, texts []spdx.Finding) (listed []spdx.Finding) {
	for _, f := range findings {
		i, _ := slices.BinarySearchFunc(texts, f.StartLine, func(t spdx.Finding, line int32) int { return cmp.Compare(t.EndLine, line) })
		isWithin := i < len(texts) && texts[i].StartLine <= f.EndLine
		if !isWithin || f.Role != spdx.RoleGrant || f.Method == spdx.MethodURL {
			continue
		}
		e, _ := spdx.ParseExpression(f.License)
		if strings.Contains(f.License, "LicenseRef-") {
			e = spdx.Join(spdx.And, slices.DeleteFunc(e.Leaves(), func(leaf *spdx.Expression) bool { return strings.Contains(leaf.License, "LicenseRef-") })...)
			f.Kind, f.Name = "", ""
		}
		if f.License = e.String(); e != nil {
			listed = append(listed, f)
		}
	}
	return listed
}
