// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package archive

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// HardLink is the kind of a member that is another name for an earlier one.
const HardLink = folder.Special + 1

// Member is an entry of an archive.
type Member struct {
	// Name is clean, but may start with a slash and hold "..".
	Name   string
	Target string // of a link
	Size   int64  // of a regular file
	// Layer and Place say where the content is: in which layer of an image, and
	// in which member.
	Layer string
	Place int
	// Facts is the caller's, for what it has found in the content. A hard link
	// gets those of its target.
	Facts any
	Kind  folder.Kind
}

// LinkTo makes a hard link a second name of target. If that is nil or a folder,
// the member stays of the kind [HardLink].
func (m Member) LinkTo(target *Member) Member {
	if target == nil || target.Kind == folder.Folder {
		return m
	}
	linked := *target
	linked.Name = m.Name
	return linked
}

// CleanName drops a name's empty and "." parts, and keeps a slash in front.
func CleanName(raw string) string {
	name := strings.TrimSuffix(strings.TrimPrefix(raw, "./"), "/")
	if !strings.HasPrefix(raw, "/") && !strings.HasPrefix(name, ".") && !strings.Contains(raw, "//") && !strings.Contains(raw, "/.") {
		return name
	}
	parts := slices.DeleteFunc(strings.Split(raw, "/"), func(part string) bool { return part == "" || part == "." })
	if name = strings.Join(parts, "/"); strings.HasPrefix(raw, "/") {
		return "/" + name
	}
	return name
}

// SafeName returns a clean name as one that stays under the root.
func SafeName(name string) string {
	if name != "" && name[0] != '/' && !strings.Contains(name, "..") {
		return name
	}
	parts := strings.Split(name, "/")
	for i, part := range parts {
		switch {
		case part == "..":
			parts[i] = "__parent__"
		case part == "" && i == len(parts)-1:
			parts[i] = "__unnamed__"
		case part == "":
			parts[i] = "__root__"
		}
	}
	return strings.Join(parts, "/")
}

// Index collects the entries that unpacking an archive would leave.
type Index struct {
	env     *Env
	members []Member
	byName  map[string]int
}

// NewIndex returns an empty index with room for some members.
func NewIndex(env *Env, room int) *Index {
	return &Index{env: env, members: make([]Member, 0, room), byName: make(map[string]int, room)}
}

// Add takes the next member, which replaces an earlier one of its name.
func (u *Index) Add(m Member) {
	if m.Kind == folder.Folder && (m.Name == "" || m.Name == "/") {
		return
	}
	if m.Kind == HardLink {
		i, found := u.byName[m.Target]
		if !found {
			i, found = u.byName[strings.TrimPrefix(m.Target, "/")]
		}
		if found {
			m = m.LinkTo(&u.members[i])
		}
	}
	i, repeated := u.byName[m.Name]
	if !repeated {
		u.byName[m.Name] = len(u.members)
		u.members = append(u.members, m)
		return
	}
	if m.Kind != folder.Folder || u.members[i].Kind != folder.Folder {
		u.env.Warn("%s: the archive has more than one member of this name; the last one counts", Show(m.Name))
	}
	u.members[i] = m
}

// Members returns the members, with those that would lie outside the root
// under names that no other has.
func (u *Index) Members() []Member {
	repeats := map[string]int{}
	for i := range u.members {
		m := &u.members[i]
		safe := SafeName(m.Name)
		if safe == m.Name {
			continue
		}
		if m.Kind != folder.Folder {
			wanted := safe
			for _, taken := u.byName[safe]; taken; _, taken = u.byName[safe] {
				repeats[wanted]++
				safe = fmt.Sprintf("%s~%d", wanted, repeats[wanted])
			}
			u.byName[safe] = i
			u.env.Warn("%s: this name does not lie under the archive's root; listed as %s", Show(cmp.Or(m.Name, ".")), Show(safe))
		}
		m.Name = safe
	}
	return u.members
}
