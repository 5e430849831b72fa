// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// link is a relationship between two elements whose identifiers may still change.
type link struct {
	from, to *string
	kind     string
}

func (b *builder) link(from *string, kind string, to *string) {
	b.links = append(b.links, link{from, to, kind})
}

// addRelationships writes the relationships of the scan, and the config's
// relationships, annotations and reviews.
func (b *builder) addRelationships() {
	all := []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: b.units[0].ID}}
	for _, u := range b.units {
		if u.parent != nil {
			all = append(all, spdx.Relationship{From: u.parent.ID, Type: "CONTAINS", To: u.ID})
		}
	}
	for _, l := range b.links {
		if l.from != l.to {
			all = append(all, spdx.Relationship{From: *l.from, Type: l.kind, To: *l.to})
		}
	}
	if len(b.config.Relationships)+len(b.config.Annotations) > 0 {
		all = append(all, b.configRelationships()...)
	}
	b.doc.Relationships = withoutRepeats(all)
	for _, review := range b.config.Reviews {
		if review.Date.IsZero() {
			review.Date = b.doc.Created
		}
		b.doc.Reviews = append(b.doc.Reviews, review)
	}
}

// withoutRepeats keeps the first of equal relationships, with the comments of all.
func withoutRepeats(all []spdx.Relationship) []spdx.Relationship {
	var kept []spdx.Relationship
	places := map[[3]string]int{}
	for _, r := range all {
		key := [3]string{r.From, r.Type, r.To}
		if at, known := places[key]; !known {
			places[key], kept = len(kept), append(kept, r)
		} else if kept[at].Comment != r.Comment {
			kept[at].Comment = joinLines(kept[at].Comment, r.Comment)
		}
	}
	return kept
}

// element is what a name in the config stands for.
type element struct {
	id     string
	isFile bool
	// unit is set for a package.
	unit *unit
}

// configRelationships returns the config's relationships, and adds its annotations.
func (b *builder) configRelationships() []spdx.Relationship {
	var all []spdx.Relationship
	names := b.elementNames()
	for _, r := range b.config.Relationships {
		from := b.resolve(r.From, names)
		for _, ref := range r.To {
			to := b.resolve(ref, names)
			container, content := from, to
			if r.Type == "CONTAINED_BY" {
				container, content = to, from
			}
			// Validators and verify take this for the package's list of files.
			if strings.HasPrefix(r.Type, "CONTAIN") && container.unit != nil && content.isFile &&
				!slices.ContainsFunc(container.unit.Files, func(f *spdx.File) bool { return f.ID == content.id }) {
				b.mistakef(ref.Line, "the package %q does not hold that file; name the file in the path or files of its [[other-package]]", container.unit.Name)
			}
			all = append(all, spdx.Relationship{From: from.id, Type: r.Type, To: to.id, Comment: r.Comment})
		}
	}
	for _, a := range b.config.Annotations {
		if a.Element = b.resolve(a.On, names).id; a.Date.IsZero() {
			a.Date = b.doc.Created
		}
		b.doc.Annotations = append(b.doc.Annotations, a.Annotation)
	}
	return all
}

// elementNames returns every name for a package or snippet, and every identifier.
func (b *builder) elementNames() map[string][]element {
	root := b.units[0]
	names := map[string][]element{".": {{id: root.ID, unit: root}}}
	add := func(e element, keys ...string) {
		for _, key := range distinct(keys) {
			names[key] = append(names[key], e)
		}
	}
	for _, id := range []string{spdx.DocumentID, spdx.None, spdx.NoAssertion} {
		add(element{id: id}, id)
	}
	for _, u := range b.units {
		add(element{id: u.ID, unit: u}, append(u.names(), u.ID)...)
	}
	for _, s := range b.doc.Snippets {
		add(element{id: s.ID}, s.ID, s.Name)
	}
	for _, f := range b.doc.Files {
		names[f.ID] = append(names[f.ID], element{id: f.ID, isFile: true})
	}
	return names
}

// resolve finds the one element that the config means, or records a mistake.
func (b *builder) resolve(ref config.Ref, names map[string][]element) element {
	if strings.HasPrefix(ref.Name, "DocumentRef-") {
		return element{id: ref.Name}
	}
	found := names[ref.Name]
	if e := b.findFile(path.Clean(ref.Name)); e != nil {
		found = append(slices.Clip(found), element{id: e.out.ID, isFile: true})
	}
	switch {
	case len(found) == 1:
		b.configNamesFiles = b.configNamesFiles || found[0].isFile
		return found[0]
	case len(found) > 1:
		var ids []string
		for _, e := range found {
			ids = append(ids, e.id)
		}
		b.mistakef(ref.Line, "%q can mean %s; write ./path for a file, name@version for a package, or the identifier", ref.Name, listing(ids))
	default:
		known := slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return strings.HasPrefix(name, "SPDXRef-File-") })
		hint := config.Hint(ref.Name, known, "")
		b.mistakef(ref.Line, "there is no file, package or snippet %q; %s", ref.Name,
			cmp.Or(hint, b.fileHint(ref.Name, "write ./path for a file, a package's name, or \".\" for the root package")))
	}
	return element{}
}
