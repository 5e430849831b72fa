// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

const pointsNowhere = "The file points to a license file that its package does not hold."

// followPointers concludes the license of each file that names none for sure and
// sends its reader to a license file.
func (b *builder) followPointers() {
	type place struct {
		owner          *unit
		folder, target string
	}
	found := map[place]pointee{}
	for e := range b.entries() {
		if e.Detected.Extra == nil || e.settled || e.verdict.listed || e.verdict.tagged || e.verdict.overfull {
			continue
		}
		var best pointee
		var from detect.Pointer
		for _, pointer := range e.Detected.Extra.Pointers {
			at := place{e.owner, folderOf(e.Name), pointer.Target}
			p, known := found[at]
			if !known {
				p = b.follow(e.owner, at.folder, at.target)
				found[at] = p
			}
			if p.file != e && p.worth() > best.worth() {
				best, from = p, pointer
			}
		}
		switch {
		case best.reason == "":
		case best.file == nil && len(e.out.Findings) == 0:
			b.noteMissingTerms(e, from)
		case b.Conclude == ConcludeNone:
		case best.license == nil:
			e.out.LicenseComments = joinLines(e.out.LicenseComments, best.reason)
		case e.verdict.sure != "":
			e.conclude(spdx.Join(spdx.And, b.licenses.parse(e.verdict.sure), best.license).String(), best.reason)
		default:
			e.conclude(best.expression, best.reason)
		}
	}
}

// noteMissingTerms records that a file is under terms that are not in its package.
// NONE would tell an auditor that there is nothing to look for.
func (b *builder) noteMissingTerms(e *entry, pointer detect.Pointer) {
	if !slices.Equal(e.out.LicenseInfoInFile, nothingFound.info) {
		return // the config has said otherwise
	}
	text := "See " + cmp.Or(pointer.Target, "the license file") + "."
	id := b.licenses.extract(text, "This stands for a reference to a license file that is not in the package.").License
	e.out.LicenseInfoInFile, e.out.LicenseComments = []string{id}, joinLines(e.out.LicenseComments, pointsNowhere)
	e.out.Findings = []spdx.Finding{{
		License: id, Text: text, Comment: pointsNowhere, StartLine: pointer.Line, EndLine: pointer.Line, Method: spdx.MethodUnknown, Confidence: 50,
	}}
}

// pointee is where a pointer leads. Without a license, reason says why.
type pointee struct {
	file               *entry
	license            *spdx.Expression
	expression, reason string
}

// worth ranks the pointers of one file.
func (p pointee) worth() int {
	switch {
	case p.license != nil:
		return 3
	case p.file != nil:
		return 2
	case p.reason != "":
		return 1
	}
	return 0
}

// follow looks for a license file from a folder upwards. It never leaves the
// package: a vendored file does not mean the LICENSE of the project around it.
func (b *builder) follow(owner *unit, folder, target string) pointee {
	for ; ; folder = parentOf(folder) {
		files := slices.DeleteFunc(owner.volume.lookFor(folder, target), func(e *entry) bool { return e.owner != owner })
		if len(files) > 0 {
			license, sources, _ := b.licenseOf(files, owner)
			if license == nil {
				return pointee{file: files[0], reason: "The file points to " + files[0].out.Name + ", in which no license was found."}
			}
			return pointee{files[0], license, license.String(), "Concluded from " + listing(sources) + ", to which the file points."}
		}
		if folder == "" || folder == owner.folder {
			return pointee{reason: pointsNowhere}
		}
	}
}

// lookFor returns the files that a pointer's target can mean, seen from a folder.
// People write LICENSE for LICENSE.txt and the reverse, in any letter case.
func (v *volume) lookFor(folder, target string) []*entry {
	if target == "" {
		return slices.Clone(v.licenseFiles[folder])
	}
	name := path.Join(folder, strings.TrimLeft(strings.ReplaceAll(target, `\`, "/"), "/"))
	if e := v.find(name); e != nil {
		return []*entry{e}
	}
	stem := func(name string) string {
		name = strings.ToLower(name)
		if extension := path.Ext(name); slices.Contains(proseExtensions, extension) {
			name = strings.TrimSuffix(name, extension)
		}
		return strings.ReplaceAll(name, "licence", "license")
	}
	wanted := stem(name)
	for _, e := range v.licenseFiles[folderOf(name)] {
		if stem(e.Name) == wanted {
			return []*entry{e}
		}
	}
	if e := v.linkTarget(name); e != nil {
		return []*entry{e}
	}
	return nil
}

// linkTarget returns the file that a symbolic link in the volume leads to, or nil.
func (v *volume) linkTarget(name string) *entry {
	at := v.omittedUnder(name)
	if len(at) == 0 || at[0].Name != name || at[0].Reason != scan.Symlink || path.IsAbs(at[0].Detail) {
		return nil
	}
	return v.find(path.Join(folderOf(name), at[0].Detail))
}
