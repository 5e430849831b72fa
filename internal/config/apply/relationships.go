// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package apply

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// element is what a name in the config stands for.
type element struct {
	id     string
	isFile bool
	// pkg is set for a package.
	pkg *draft.Package
}

// Relationships returns the config's relationships, and adds its annotations.
func (a *Config) Relationships() []spdx.Relationship {
	if len(a.config.Relationships)+len(a.config.Annotations) == 0 {
		return nil
	}
	var all []spdx.Relationship
	names := a.elementNames()
	for _, r := range a.config.Relationships {
		from := a.resolve(r.From, names)
		for _, ref := range r.To {
			to := a.resolve(ref, names)
			container, content := from, to
			if r.Type == "CONTAINED_BY" {
				container, content = to, from
			}
			// Validators and verify take this for the package's list of files.
			if strings.HasPrefix(r.Type, "CONTAIN") && container.pkg != nil && content.isFile &&
				!slices.ContainsFunc(container.pkg.Files, func(f *spdx.File) bool { return f.ID == content.id }) {
				a.mistakef(ref.Line, "the package %q does not hold that file; name the file in the path or files of its [[other-package]]", container.pkg.Name)
			}
			all = append(all, spdx.Relationship{From: from.id, Type: r.Type, To: to.id, Comment: r.Comment})
		}
	}
	for _, note := range a.config.Annotations {
		if note.Element = a.resolve(note.On, names).id; note.Date.IsZero() {
			note.Date = a.Out.Created
		}
		a.Out.Annotations = append(a.Out.Annotations, note.Annotation)
	}
	return all
}

// elementNames returns every name for a package or snippet, and every identifier.
func (a *Config) elementNames() map[string][]element {
	root := a.Root()
	names := map[string][]element{".": {{id: root.ID, pkg: root}}}
	add := func(e element, keys ...string) {
		for _, key := range prose.Distinct(keys) {
			names[key] = append(names[key], e)
		}
	}
	for _, id := range []string{spdx.DocumentID, spdx.None, spdx.NoAssertion} {
		add(element{id: id}, id)
	}
	for _, u := range a.Packages {
		add(element{id: u.ID, pkg: u}, append(namesOf(u), u.ID)...)
	}
	for _, s := range a.Out.Snippets {
		add(element{id: s.ID}, s.ID, s.Name)
	}
	for _, f := range a.Out.Files {
		names[f.ID] = append(names[f.ID], element{id: f.ID, isFile: true})
	}
	return names
}

// resolve finds the one element that the config means, or records a mistake.
func (a *Config) resolve(ref config.Ref, names map[string][]element) element {
	if strings.HasPrefix(ref.Name, "DocumentRef-") {
		return element{id: ref.Name}
	}
	found := names[ref.Name]
	if e := a.findFile(path.Clean(ref.Name)); e != nil {
		found = append(slices.Clip(found), element{id: e.Out.ID, isFile: true})
	}
	switch {
	case len(found) == 1:
		a.namesFiles = a.namesFiles || found[0].isFile
		return found[0]
	case len(found) > 1:
		var ids []string
		for _, e := range found {
			ids = append(ids, e.id)
		}
		a.mistakef(ref.Line, "%q can mean %s; write ./path for a file, name@version for a package, or the identifier", ref.Name, prose.Listing(ids))
	default:
		known := slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return strings.HasPrefix(name, "SPDXRef-File-") })
		hint := config.Hint(ref.Name, known, "")
		a.mistakef(ref.Line, "there is no file, package or snippet %q; %s", ref.Name,
			cmp.Or(hint, a.fileHint(ref.Name, "write ./path for a file, a package's name, or \".\" for the root package")))
	}
	return element{}
}

// CheckIDs refuses an identifier in the config that another element has.
func (a *Config) CheckIDs() {
	if len(a.config.IDs) == 0 {
		return
	}
	names := a.elementNames()
	for _, id := range a.config.IDs {
		if len(names[id.Name]) > 1 {
			a.mistakef(id.Line, "id: another element has the identifier %s; choose another", id.Name)
		}
	}
}
