// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxInheritedBytes bounds an expression that files take from elsewhere, so that one
// odd license file cannot swell every entry of a document.
const maxInheritedBytes = 2 << 10

const pointsNowhere = "The file points to a license file that its package does not hold."

// FollowPointers concludes the license of each file that names none for sure and
// sends its reader to a license file.
func (l *Licenses) FollowPointers() {
	f := follower{l, map[place]pointee{}, map[*draft.File]pointee{}}
	for e := range l.Files() {
		if e.Detected.Extra == nil || e.Overridden || e.Stated.Listed || e.Stated.Tagged || e.Stated.TooMany {
			continue
		}
		var best pointee
		var from detect.Pointer
		for _, pointer := range e.Detected.Extra.Pointers {
			if p := f.follow(place{e.Owner, draft.FolderOf(e.Name), pointer.Target}); p.file != e && p.worth() > best.worth() {
				best, from = p, pointer
			}
		}
		switch {
		case best.reason == "":
		case best.file == nil && len(e.Out.Findings) == 0:
			l.noteMissingTerms(e, from)
		case l.None:
		case best.license == nil:
			e.Out.LicenseComments = prose.JoinLines(e.Out.LicenseComments, best.reason)
		case e.Stated.Sure != "":
			concludeAs(e, spdx.Join(spdx.And, l.Parse(e.Stated.Sure), best.license).String(), best.reason)
		default:
			concludeAs(e, best.expression, best.reason)
		}
	}
}

// noteMissingTerms records that a file is under terms that are not in its package.
// NONE would tell an auditor that there is nothing to look for.
func (l *Licenses) noteMissingTerms(e *draft.File, pointer detect.Pointer) {
	if !slices.Equal(e.Out.LicenseInfoInFile, nothingFound.Info) {
		return // the config has said otherwise
	}
	text := "See " + cmp.Or(pointer.Target, "the license file") + "."
	id := l.extract(text, "This stands for a reference to a license file that is not in the package.").License
	e.Out.LicenseInfoInFile, e.Out.LicenseComments = []string{id}, prose.JoinLines(e.Out.LicenseComments, pointsNowhere)
	e.Out.Findings = []spdx.Finding{{
		License: id, Text: text, Comment: pointsNowhere, StartLine: pointer.Line, EndLine: pointer.Line, Method: spdx.MethodUnknown, Confidence: 50,
	}}
}

// pointee is where a pointer leads. Without a license, reason says why.
type pointee struct {
	file               *draft.File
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
	pkg         *draft.Package
	dir, target string
}

// follower follows each pointer, and reads each license file, once.
type follower struct {
	*Licenses
	byPlace map[place]pointee
	byFile  map[*draft.File]pointee
}

// follow looks for a license file from a folder upwards. It never leaves the
// package: a vendored file does not mean the LICENSE of the project around it.
func (f follower) follow(at place) pointee {
	p, known := f.byPlace[at]
	if known {
		return p
	}
	files := slices.DeleteFunc(lookFor(at.pkg.Tree, at.dir, at.target), func(e *draft.File) bool { return e.Owner != at.pkg })
	switch {
	case len(files) == 1:
		if p, known = f.byFile[files[0]]; !known {
			p = f.read(files)
			f.byFile[files[0]] = p
		}
	case len(files) > 1:
		p = f.read(files)
	case at.dir == "" || at.dir == at.pkg.Folder || manifest.IsVendorFolder(path.Base(at.dir)):
		p = pointee{reason: pointsNowhere}
	default:
		// Trying every level of an absurdly deep folder would take quadratic time.
		const deepest = 1024
		parent := draft.ParentOf(at.dir)
		p = f.follow(place{at.pkg, draft.FolderOf(parent[:min(len(parent), deepest)]), at.target})
	}
	f.byPlace[at] = p
	return p
}

func (f follower) read(files []*draft.File) pointee {
	license, sources, _ := f.licenseOf(files, files[0].Owner)
	switch expression := license.String(); {
	case license == nil:
		return pointee{file: files[0], reason: "The file points to " + files[0].Out.Name + ", in which no license was found."}
	case len(expression) > maxInheritedBytes:
		return pointee{file: files[0], reason: "The file points to " + prose.Listing(sources) + ", with too many licenses to conclude."}
	default:
		return pointee{files[0], license, expression, "Concluded from " + prose.Listing(sources) + ", to which the file points."}
	}
}

// lookFor returns the files that a pointer's target can mean, seen from a folder.
func lookFor(v *draft.Tree, folder, target string) []*draft.File {
	if target == "" {
		return slices.Clone(v.LicenseFiles[folder])
	}
	name := path.Join(folder, strings.TrimLeft(strings.ReplaceAll(target, `\`, "/"), "/"))
	if e := cmp.Or(v.Find(name), findLoosely(v, name), v.LinkTarget(name)); e != nil {
		return []*draft.File{e}
	}
	return nil
}

// findLoosely returns the first license file whose name is a spelling of name, or nil.
func findLoosely(v *draft.Tree, name string) *draft.File {
	loose := looseName(name)
	for _, e := range v.LicenseFiles[draft.FolderOf(name)] {
		if looseName(e.Name) == loose {
			return e
		}
	}
	return nil
}

// looseName returns what the spellings of a license file's name share. People
// write LICENSE for LICENSE.txt and the reverse, in any letter case.
func looseName(name string) string {
	folder, base := path.Split(name)
	base = strings.ToLower(base)
	if extension := path.Ext(base); slices.Contains(draft.ProseExtensions, extension) {
		base = strings.TrimSuffix(base, extension)
	}
	return folder + strings.ReplaceAll(base, "licence", "license")
}
