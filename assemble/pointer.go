// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxInheritedBytes bounds an expression that files take from elsewhere, so that one
// odd license file cannot swell every entry of a document.
const maxInheritedBytes = 2 << 10

const pointsNowhere = "The file points to a license file that its package does not hold."

// followPointers concludes the license of each file that names none for sure and
// sends its reader to a license file.
func (b *builder) followPointers() {
	f := follower{b, map[place]pointee{}, map[*entry]pointee{}}
	for e := range b.entries() {
		if e.Detected.Extra == nil || e.settled || e.verdict.listed || e.verdict.tagged || e.verdict.overfull {
			continue
		}
		var best pointee
		var from detect.Pointer
		for _, pointer := range e.Detected.Extra.Pointers {
			if p := f.follow(place{e.owner, folderOf(e.Name), pointer.Target}); p.file != e && p.worth() > best.worth() {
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

// place is a pointer's target as seen from a folder of a package.
type place struct {
	owner          *unit
	folder, target string
}

// follower follows each pointer, and reads each license file, once.
type follower struct {
	*builder
	byPlace map[place]pointee
	byFile  map[*entry]pointee
}

// follow looks for a license file from a folder upwards. It never leaves the
// package: a vendored file does not mean the LICENSE of the project around it.
func (f follower) follow(at place) pointee {
	p, known := f.byPlace[at]
	if known {
		return p
	}
	files := slices.DeleteFunc(at.owner.volume.lookFor(at.folder, at.target), func(e *entry) bool { return e.owner != at.owner })
	switch {
	case len(files) == 1:
		if p, known = f.byFile[files[0]]; !known {
			p = f.read(files)
			f.byFile[files[0]] = p
		}
	case len(files) > 1:
		p = f.read(files)
	case at.folder == "" || at.folder == at.owner.folder || manifest.IsVendorFolder(path.Base(at.folder)):
		p = pointee{reason: pointsNowhere}
	default:
		// Trying every level of an absurdly deep folder would take quadratic time.
		const deepest = 1024
		parent := parentOf(at.folder)
		p = f.follow(place{at.owner, folderOf(parent[:min(len(parent), deepest)]), at.target})
	}
	f.byPlace[at] = p
	return p
}

func (f follower) read(files []*entry) pointee {
	license, sources, _ := f.licenseOf(files, files[0].owner)
	switch expression := license.String(); {
	case license == nil:
		return pointee{file: files[0], reason: "The file points to " + files[0].out.Name + ", in which no license was found."}
	case len(expression) > maxInheritedBytes:
		return pointee{file: files[0], reason: "The file points to " + listing(sources) + ", with too many licenses to conclude."}
	default:
		return pointee{files[0], license, expression, "Concluded from " + listing(sources) + ", to which the file points."}
	}
}

// lookFor returns the files that a pointer's target can mean, seen from a folder.
func (v *volume) lookFor(folder, target string) []*entry {
	if target == "" {
		return slices.Clone(v.licenseFiles[folder])
	}
	name := path.Join(folder, strings.TrimLeft(strings.ReplaceAll(target, `\`, "/"), "/"))
	if e := cmp.Or(v.find(name), v.licenseStems[looseName(name)], v.linkTarget(name)); e != nil {
		return []*entry{e}
	}
	return nil
}

// looseName returns what the spellings of a license file's name share. People
// write LICENSE for LICENSE.txt and the reverse, in any letter case.
func looseName(name string) string {
	folder, base := path.Split(name)
	base = strings.ToLower(base)
	if extension := path.Ext(base); slices.Contains(proseExtensions, extension) {
		base = strings.TrimSuffix(base, extension)
	}
	return folder + strings.ReplaceAll(base, "licence", "license")
}

// linkTarget returns the file that a symbolic link in the volume leads to, or nil.
func (v *volume) linkTarget(name string) *entry {
	at := v.omittedUnder(name)
	if len(at) == 0 || at[0].Name != name || at[0].Reason != scan.Symlink || path.IsAbs(at[0].Detail) {
		return nil
	}
	return v.find(path.Join(folderOf(name), at[0].Detail))
}
