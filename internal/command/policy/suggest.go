// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/internal/text/wildcard"
	"github.com/spdxgen/spdxgen/spdx"
)

// WaiverFor returns a [[waiver]] table that would excuse a group and no other. Its
// reason is left blank, so that a config refuses it until a person has given one.
//
// It names the user's own files one by one. It names a third party's package as a
// whole, so that it outlives an upgrade, unless it would then excuse more.
func (r *Result) WaiverFor(g Group) string {
	w := r.faultOf(g)
	if g.Kind == Unread || r.isOfOwnFiles(g) {
		w.Paths = r.pathsOf(g)
		return tableOf(w)
	}
	if purl := PURL(g.Package); purl != "" {
		w.PURLs = []string{purlPattern(purl)}
	} else {
		w.Packages = []string{wildcard.Escape(g.Package.Name)}
	}
	if place := folderOf(g.Package); len(w.PURLs) == 0 && place != "" {
		w.Paths = []string{pathPattern(place)} // as many folders have the same name
	}
	// Without a license it would excuse whatever a later version has.
	if g.Package.Version != "" && (len(w.Licenses) == 0 || r.excusesMore(w, g)) {
		w.Versions = []string{wildcard.Escape(g.Package.Version)}
	}
	if place := folderOf(g.Package); place != "" && r.excusesMore(w, g) {
		w.Paths = []string{pathPattern(place)}
	}
	if g.Files > 0 && !r.leavesDeclaration(g) && r.excusesMore(w, g) {
		w.Paths = r.pathsOf(g)
	}
	return tableOf(w)
}

// faultOf returns a waiver with the licenses of a group, or where they do not tell it from others, its kind.
func (r *Result) faultOf(g Group) Waiver {
	var w Waiver
	for _, i := range g.Members {
		if license := r.Violations[i].License; license != "" && !strings.Contains(license, " AND ") && !strings.Contains(license, " OR ") {
			w.Licenses = append(w.Licenses, license)
		}
	}
	slices.Sort(w.Licenses)
	w.Licenses = slices.Compact(w.Licenses)
	if len(w.Licenses) == 0 || g.Kind == Undeclared {
		w.Kinds = []string{string(g.Kind)}
	}
	return w
}

func (r *Result) isOfOwnFiles(g Group) bool {
	return isOwn(r.Document, g.Package) && g.Files > 0 && !r.leavesDeclaration(g)
}

// leavesDeclaration says that the package would still be at fault as a whole if the group's files were excused.
func (r *Result) leavesDeclaration(g Group) bool {
	isShown := func(i int) bool {
		file := r.Violations[i].File
		return file != nil && declares(file, g.Package)
	}
	isDeclared := func(leaf *spdx.Expression) bool { return leaf.String() == r.Violations[g.Members[0]].License }
	declared := new(conclude.Review).Parse(g.Package.LicenseDeclared)
	return !repeatsItsFiles(g.Package) && slices.ContainsFunc(declared.Leaves(), isDeclared) && !slices.ContainsFunc(g.Members, isShown)
}

func (r *Result) pathsOf(g Group) []string {
	var paths []string
	for _, i := range g.Members {
		if file := r.Violations[i].File; file != nil {
			paths = append(paths, pathPattern(rawName(file)))
		}
	}
	return slices.Compact(paths)
}

// folderOf returns the folder or archive that holds all of a package's files, as patterns match it, or "".
func folderOf(pkg *spdx.Package) string {
	if len(pkg.Files) == 0 {
		return ""
	}
	first := pkg.Files[0]
	for _, place := range []string{pkg.Folder, pkg.FileName + "/"} {
		if strings.HasPrefix(place, "./") && strings.HasPrefix(first.Name, place) {
			return filename.Decode(place, first.Comment)
		}
	}
	return ""
}

// excusesMore tells whether a waiver for a package covers a violation that is not in the group.
func (r *Result) excusesMore(given Waiver, g Group) bool {
	var p Policy
	given.Reason = "to try it"
	if p.Waive(given) != nil {
		return false
	}
	var review conclude.Review
	return slices.ContainsFunc(r.violationsOf(r.owners.current(g.Package)), func(i int) bool {
		v := r.Violations[i]
		if _, isMember := slices.BinarySearch(g.Members, i); isMember || v.Status != g.Status {
			return false
		}
		files := v.Package.Files
		if v.File != nil {
			files = []*spdx.File{v.File}
		}
		return p.waivers[0].covers(v, r.owners.of(v), files, &review)
	})
}

// violationsOf returns the violations that have an owner with the same purl, or
// without one, with the same name and place.
func (r *Result) violationsOf(o owner) []int {
	keyOf := func(o owner) string {
		if o.purl != "" {
			return purlKey(o.purl)
		}
		return strings.ToLower(o.name) + "\n" + o.place
	}
	if r.byOwner == nil {
		r.byOwner = map[string][]int{}
		for i, v := range r.Violations {
			for _, o := range r.owners.of(v) {
				r.byOwner[keyOf(o)] = append(r.byOwner[keyOf(o)], i)
			}
		}
	}
	return r.byOwner[keyOf(o)]
}

// purlPattern matches every version of a purl. It is unescaped where that changes nothing.
func purlPattern(purl string) string {
	name, _ := splitPURL(purl)
	if again, _ := splitPURL(name); again == name {
		return wildcard.Escape(name)
	}
	return wildcard.Escape(purlSigns.Replace(name))
}

func pathPattern(name string) string { return "/" + patternSigns.ReplaceAllString(name, `\$0`) }

var (
	patternSigns = regexp.MustCompile(`[*?[\\]| $`)
	purlSigns    = strings.NewReplacer("%", "%25", "@", "%40", "?", "%3F", "#", "%23")
)

func tableOf(w Waiver) string {
	var b strings.Builder
	write := func(key string, values []string) {
		if len(values) > 0 {
			fmt.Fprintf(&b, "%s = %s\n", key, tomlValue(values))
		}
	}
	b.WriteString("[[waiver]]\n")
	write("purl", w.PURLs)
	write("package", w.Packages)
	write("version", w.Versions)
	write("path", w.Paths)
	write("license", w.Licenses)
	write("kind", w.Kinds)
	b.WriteString(`reason = ""`)
	return b.String()
}

// tomlValue writes one string as it is, and several as a list.
func tomlValue(values []string) string {
	// mostInLine keeps a long list easy to review, with a line for each value.
	const mostInLine = 3
	quoted := make([]string, len(values))
	for i, value := range values {
		quoted[i] = tomlString(value)
	}
	switch {
	case len(quoted) == 1:
		return quoted[0]
	case len(quoted) <= mostInLine:
		return "[" + strings.Join(quoted, ", ") + "]"
	}
	return "[\n  " + strings.Join(quoted, ",\n  ") + ",\n]"
}
