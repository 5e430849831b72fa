// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

// Group is the violations of one package under one license, or under one choice
// of licenses. What was not read is not grouped.
type Group struct {
	// Kind is the gravest among the violations.
	Kind    Kind
	Status  Status
	Package *spdx.Package
	// License is an expression, or "" if no license is at fault.
	License string
	Class   class.Class
	Message string
	Waiver  string
	// Path has the names of the packages by which Package came in, from the root on.
	Path []string
	// Members are the indexes of its violations in the result.
	Members []int
	// Files counts the distinct files among them.
	Files int

	feared   class.Class
	waivedBy *waiver
	remedy   string
}

// Groups returns the groups by their status, and then with the gravest class first.
func (r *Result) Groups() []Group {
	type key struct {
		pkg     *spdx.Package
		status  Status
		subject string
		waiver  *waiver
		kind    Kind
		unread  *spdx.File
	}
	var groups []Group
	places, origins := map[key]int{}, OriginsOf(r.Document)
	for i, v := range r.Violations {
		k := key{pkg: v.Package, status: v.Status, subject: v.subject.expression, waiver: v.waivedBy}
		if complaints[v.Kind] == "" || v.License == "" {
			k.kind = v.Kind // the branches of a choice may fail for different reasons
		}
		if v.Kind == Unread {
			k.unread = v.File
		}
		at, known := places[k]
		if !known {
			at, places[k] = len(groups), len(groups)
			groups = append(groups, Group{
				Kind: v.Kind, Status: v.Status, Package: v.Package, License: v.subject.expression, Class: v.subject.class,
				Message: v.subject.message, Waiver: v.Waiver, Path: origins.Path(v.Package), feared: v.subject.feared,
				waivedBy: v.waivedBy, remedy: v.Remedy,
			})
		}
		g := &groups[at]
		if v.File != nil && (!known || r.Violations[g.Members[len(g.Members)-1]].File != v.File) {
			g.Files++
		}
		if g.Members = append(g.Members, i); v.Kind.rank() < g.Kind.rank() {
			g.Kind = v.Kind
		}
	}
	slices.SortStableFunc(groups, func(a, b Group) int {
		return cmp.Or(cmp.Compare(a.Status, b.Status), cmp.Compare(a.section(), b.section()),
			class.Compare(a.feared, b.feared), cmp.Compare(a.Kind.rank(), b.Kind.rank()))
	})
	return groups
}

type section struct {
	heading string
	class   class.Class
}

const (
	noLicenseHeading = "No license"
	unreadHeading    = "Not read"
)

// sections has the gravest first.
var sections = []section{
	{"Restricted", class.Restricted},
	{"Network copyleft", class.NetworkCopyleft},
	{"Strong copyleft", class.StrongCopyleft},
	{"Weak copyleft", class.WeakCopyleft},
	{"No class", class.None},
	{noLicenseHeading, class.None},
	{unreadHeading, class.None},
	{"Permissive", class.Permissive},
	{"Public domain", class.PublicDomain},
}

func (g Group) section() int {
	return slices.IndexFunc(sections, func(s section) bool {
		switch {
		case g.Kind == Unread:
			return s.heading == unreadHeading
		case g.License == "":
			return s.heading == noLicenseHeading
		}
		return s.class == g.Class
	})
}

// Heading is the name of the group's class, or says that it has no license or was not read.
func (g Group) Heading() string { return sections[g.section()].heading }

// groupsBy returns the groups of each status.
func (r *Result) groupsBy() map[Status][]Group {
	groups := map[Status][]Group{}
	for _, g := range r.Groups() {
		groups[g.Status] = append(groups[g.Status], g)
	}
	return groups
}
