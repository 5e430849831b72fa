// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"slices"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// LeaveOutDevelopment takes the packages that only development needs out of the
// inventory of a tree, and returns their number. The tree that it returns is
// what a scan gives that excludes their files by pattern.
func (inventory *Inventory) LeaveOutDevelopment(tree *scan.Tree) (*scan.Tree, int) {
	files := NewTree(tree, Settings{})
	dropped := map[*Component]bool{}
	out := make([]bool, len(tree.Files))
	// Parents come first, so the innermost package decides.
	for _, c := range inventory.Components {
		if c.Development {
			dropped[c] = true
		}
		if start, _ := files.Search(c.Dir); c.Dir != "" {
			for i := range files.Under(c.Dir) {
				out[start+i] = c.Development
			}
		}
	}
	// A file that two packages list stays if one of them does.
	for _, development := range []bool{true, false} {
		for _, c := range inventory.Components {
			for _, name := range c.Files {
				if i, ok := files.Search(name); ok && c.Development == development {
					out[i] = development
				}
			}
		}
	}
	for i, f := range tree.Files {
		if nested := inventory.Nested[f.Nested]; nested != nil {
			held := nested.WithNested()
			out[i] = !slices.ContainsFunc(held, func(c *Component) bool { return !c.Development })
			if out[i] {
				for _, c := range held {
					dropped[c] = true
				}
				delete(inventory.Nested, f.Nested)
			}
		}
		if out[i] {
			delete(inventory.Unread, f.Name)
		}
	}
	inventory.Drop(dropped, false)
	rest := without(files, out)
	rest.Warnings = aboutKept(rest, rest.Warnings)
	inventory.Warnings = append(aboutKept(rest, inventory.Warnings), inventory.Doubts...)
	return rest, len(dropped)
}

// aboutKept returns the warnings that do not start with the name of something excluded.
func aboutKept(tree *scan.Tree, warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(warnings), func(warning string) bool {
		name, _, _ := strings.Cut(warning, ": ")
		i := sort.Search(len(tree.Omitted), func(i int) bool { return tree.Omitted[i].Name > name }) - 1
		if i < 0 || tree.Omitted[i].Reason != scan.Excluded {
			return false
		}
		return strings.HasPrefix(name+"/", strings.TrimSuffix(tree.Omitted[i].Name, "/")+"/")
	})
}

// without returns the tree less the files that out marks, with a pattern for
// each folder that goes whole and for each other file.
func without(files *Tree, out []bool) *scan.Tree {
	rest := *files.Tree
	rest.Files = nil
	rest.Exclude = slices.Clone(rest.Exclude)
	var omitted []scan.Omission
	for i := 0; i < len(out); {
		f := files.Files[i]
		if !out[i] {
			rest.Files = append(rest.Files, f)
			i++
			continue
		}
		end := i
		for end < len(out) && out[end] {
			end++
		}
		for start := i; i < end; {
			name, count := outermost(files, i, start, end)
			pattern := "/" + LiteralPattern(name)
			rest.Exclude = append(rest.Exclude, pattern)
			omitted = append(omitted, scan.Omission{Name: name, Reason: scan.Excluded, Detail: pattern})
			i += count
		}
	}
	rest.Omitted = slices.Concat(omitted, rest.Omitted)
	slices.SortStableFunc(rest.Omitted, func(a, b scan.Omission) int { return strings.Compare(a.Name, b.Name) })
	// What was left out inside a folder that now goes whole is no news.
	var folder string
	rest.Omitted = slices.DeleteFunc(rest.Omitted, func(o scan.Omission) bool {
		if folder != "" && strings.HasPrefix(o.Name, folder) {
			return o.Reason != scan.Unreadable
		}
		if o.Reason == scan.Excluded && strings.HasSuffix(o.Name, "/") {
			folder = o.Name
		}
		return false
	})
	return &rest
}

// outermost returns the outermost folder around file i whose files all lie from
// start to before end, or else the file, and the number of files that it has.
func outermost(files *Tree, i, start, end int) (name string, count int) {
	all := files.Files
	name = all[i].Name
	for at := range len(name) {
		if name[at] != '/' {
			continue
		}
		folder := name[:at+1]
		holds := func(i int) bool { return i >= 0 && i < len(all) && strings.HasPrefix(all[i].Name, folder) }
		if !holds(start-1) && !holds(end) {
			return folder, len(files.Under(folder))
		}
	}
	return name, 1
}

// LiteralPattern escapes what has a meaning in gitignore syntax.
func LiteralPattern(name string) string {
	var b strings.Builder
	for i := range len(name) {
		if strings.IndexByte(`\*?[`, name[i]) >= 0 || (name[i] == ' ' && i == len(name)-1) {
			b.WriteByte('\\')
		}
		b.WriteByte(name[i])
	}
	return b.String()
}

// Drop takes packages out, with the edges to them. With noted, a package that
// loses an edge is marked as incomplete.
func (inventory *Inventory) Drop(dropped map[*Component]bool, noted bool) {
	isDropped := func(c *Component) bool { return dropped[c] }
	inventory.Components = slices.DeleteFunc(inventory.Components, isDropped)
	for _, c := range inventory.All() {
		for dropped[c.Parent] {
			c.Parent = c.Parent.Parent
		}
		if noted && slices.ContainsFunc(c.DependsOn, func(d *Component) bool { return dropped[d] && !c.Indirect[d] }) {
			c.Completeness = spdx.Incomplete
		}
		c.DependsOn = slices.DeleteFunc(c.DependsOn, isDropped)
		c.DevDependsOn = slices.DeleteFunc(c.DevDependsOn, isDropped)
	}
	for _, nested := range inventory.Nested {
		nested.Drop(dropped, noted)
	}
}
