// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// hardLink is the kind of a member that is another name for an earlier one.
const hardLink = folder.Special + 1

// member is an entry of an archive.
type member struct {
	// name is clean, but may start with a slash and hold "..".
	name   string
	target string // of a link
	// file has the facts of a regular file. For a hard link they are at first
	// those of the member that it links to.
	file *File
	// content is the place in the archive of the member that has the bytes.
	content int
	kind    folder.Kind
}

// cleanName drops a name's empty and "." parts, and keeps a slash in front.
func cleanName(raw string) string {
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

// safeName returns a clean name as one that stays under the root.
func safeName(name string) string {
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

// unpacked is the entries that unpacking an archive would leave.
type unpacked struct {
	survey  *survey
	members []member
	byName  map[string]int
}

func newUnpacked(v *survey) *unpacked { return &unpacked{survey: v, byName: map[string]int{}} }

// add takes the next member, which replaces an earlier one of its name.
func (u *unpacked) add(m member) {
	if m.kind == folder.Folder && (m.name == "" || m.name == "/") {
		return
	}
	if m.kind == hardLink {
		i, found := u.byName[m.target]
		if !found {
			i, found = u.byName[strings.TrimPrefix(m.target, "/")]
		}
		var target *member
		if found {
			target = &u.members[i]
		}
		m = u.survey.link(m, target)
	}
	i, repeated := u.byName[m.name]
	if !repeated {
		u.byName[m.name] = len(u.members)
		u.members = append(u.members, m)
		return
	}
	if m.kind != folder.Folder || u.members[i].kind != folder.Folder {
		u.survey.warn("%s: the archive has more than one member of this name; the last one counts", show(m.name))
	}
	u.members[i] = m
}

// link returns a hard link as what it links to, which may be missing.
func (v *survey) link(m member, target *member) member {
	if target != nil && target.kind != folder.Folder {
		linked := *target
		linked.name = m.name
		return linked
	}
	m.kind, m.file, m.content = folder.Regular, &File{Name: safeName(m.name)}, -1
	v.failFile(m.file, fmt.Errorf("it is a hard link to %s, which is no earlier file of the archive", show(m.target)))
	return m
}

// safeMembers returns the members, with those that would lie outside the root
// under names that no other has.
func (u *unpacked) safeMembers() []member {
	repeats := map[string]int{}
	for i := range u.members {
		m := &u.members[i]
		safe := safeName(m.name)
		if safe == m.name {
			continue
		}
		if m.kind != folder.Folder {
			wanted := safe
			for _, taken := u.byName[safe]; taken; _, taken = u.byName[safe] {
				repeats[wanted]++
				safe = fmt.Sprintf("%s~%d", wanted, repeats[wanted])
			}
			u.byName[safe] = i
			u.survey.warn("%s: this name does not lie under the archive's root; listed as %s", show(cmp.Or(m.name, ".")), show(safe))
		}
		m.name = safe
	}
	return u.members
}
