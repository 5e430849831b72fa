// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxOpinions bounds the distinct files of one document that go to the second
// opinion, which can take a second for each.
const maxOpinions = 8

type opinion struct {
	license    *spdx.Expression
	confidence float64
}

// WantsSecondOpinion tells whether [Options.SecondOpinion] is about to be asked:
// f is the root's main license file, and matches nothing. A caller can load what
// it needs while the scan runs. Other files may be asked about without this sign.
func WantsSecondOpinion(f *scan.File) bool {
	// An archive's top folder is known only later, and has a version in its name.
	if top, rest, nested := strings.Cut(f.Name, "/"); nested {
		if _, version := splitVersion(top); version == "" || strings.Contains(rest, "/") {
			return false
		}
	}
	return isMainLicenseFile(f.Name) && unplaced(f)
}

func isMainLicenseFile(name string) bool {
	return isProse(name, "LICENSE") || isProse(name, "LICENCE") || isProse(name, "COPYING")
}

// unplaced tells whether a file is long enough for a license, and neither matches
// one nor points to another file.
func unplaced(f *scan.File) bool {
	const shortestLicense = 200
	found := f.Detected
	return found.Searched && len(f.Content) >= shortestLicense &&
		!slices.ContainsFunc(found.Licenses, func(l spdx.Finding) bool { return l.Method != spdx.MethodUnknown }) &&
		(found.Extra == nil || len(found.Extra.Pointers) == 0)
}

// infer adds what is less than a declaration, and says that it is: the second
// opinion on a license file that matches nothing, and then the README.
func (b *builder) infer(d *declaration, u *unit, files []*entry) {
	if !u.hasFolder() {
		return // an installed package's copyright file is prose, and an image has hundreds
	}
	placed := slices.ContainsFunc(d.license.Leaves(), func(leaf *spdx.Expression) bool { return !isRef(leaf) })
	for _, e := range files {
		if e.settled || !unplaced(e.File) || placed && (u != b.units[0] || !isMainLicenseFile(e.Name)) {
			continue
		}
		switch o := b.ask(e); {
		case o.license == nil && e.verdict.concluded == "":
			d.notef("No license was recognised in %s.", e.out.Name)
		case o.license == nil:
		case d.license == nil:
			d.license = o.license
			fallthrough
		default:
			// Wording that we extracted stays the declaration: the opinion is not exact.
			d.notef("Inference: %s matches no listed text, and a second opinion (go-license-detector) takes it for %s with confidence %.2f.",
				e.out.Name, o.license, o.confidence)
		}
	}
	if d.license != nil {
		return
	}
	readmes := u.readmes()
	for _, e := range readmes {
		if license, _ := combine(b.claimsOf(e)); license != nil && e.verdict.listed {
			d.license = license
			d.notef("Inference: no manifest or license file declares a license, and %s states this one.", e.out.Name)
			return
		}
	}
	if len(readmes) > 0 && u == b.units[0] {
		if o := b.ask(readmes[0]); o.license != nil {
			d.license = o.license
			d.notef("Inference: no manifest or license file declares a license, and a second opinion (go-license-detector) reads this one in %s with confidence %.2f.",
				readmes[0].out.Name, o.confidence)
		}
	}
}

// ask returns the second opinion on a file, if there is one to be had.
func (b *builder) ask(e *entry) opinion {
	o, asked := b.opinions[e.Checksums]
	if asked || b.SecondOpinion == nil || e.Content == nil || len(b.opinions) == maxOpinions {
		return o
	}
	license, confidence := b.SecondOpinion(path.Base(e.Name), textenc.Decode(e.Content))
	if _, err := spdx.ParseExpression(license); err == nil {
		o = opinion{b.licenses.parse(license), confidence}
	}
	b.opinions[e.Checksums] = o
	return o
}
