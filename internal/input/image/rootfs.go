// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package image

import (
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// The names by which a layer deletes what the layers below it have.
const (
	whiteoutPrefix = ".wh."
	opaqueName     = ".wh..wh..opq" // all of a folder's entries
	aufsPrefix     = ".wh..wh."     // the rest of these is a storage driver's own data
)

var errLinkLoop = errors.New("its folder is behind a loop of symbolic links")

// maxLinks is the most symbolic links that are followed for one name, as on Linux.
const maxLinks = 40

// rootFS is the file system that a container runtime makes of an image's
// layers, with each file's facts in place of its content.
type rootFS struct {
	env     *archive.Env
	root    *node
	applied map[*archive.Member]bool // by a layer's first member
}

type node struct {
	member   *archive.Member // nil for a folder
	parent   *node
	children map[string]*node
}

func newRootFS(env *archive.Env) *rootFS {
	root := &node{}
	root.parent = root
	return &rootFS{env: env, root: root, applied: map[*archive.Member]bool{}}
}

// apply puts the next layer on top. Its whiteouts come first: wherever they
// stand in the layer, they apply to the layers below and not to their own.
func (r *rootFS) apply(members []archive.Member) error {
	if len(members) == 0 {
		return nil
	}
	if r.applied[&members[0]] { // A manifest may list one layer any number of times.
		if err := r.env.Budget.AddEntries(int64(len(members)), false); err != nil {
			return err
		}
	}
	r.applied[&members[0]] = true
	// A hard link may be to a file that its own layer deletes, as after a rename.
	older := map[string]*archive.Member{}
	for _, m := range members {
		if m.Kind == archive.HardLink {
			older[m.Target] = r.lookUp(m.Target)
		}
	}
	r.applyWhiteouts(members)
	for i := range members {
		if m := &members[i]; !isWhiteout(m.Name) {
			if err := r.add(m, older); err != nil {
				return archive.About(m.Name, err)
			}
		}
	}
	return nil
}

// inRoot splits a name as a runtime reads it, for which ".." ends at the root.
func inRoot(name string) (folder, last string) { return path.Split(path.Clean("/" + name)[1:]) }

func isWhiteout(name string) bool {
	last := path.Base(name)
	return last == opaqueName || strings.HasPrefix(last, whiteoutPrefix) && !strings.HasPrefix(last, aufsPrefix)
}

func (r *rootFS) applyWhiteouts(members []archive.Member) {
	if !slices.ContainsFunc(members, func(m archive.Member) bool { return isWhiteout(m.Name) }) {
		return
	}
	// A whiteout does not reach through a link that its layer replaces or deletes.
	gone := map[*archive.Member]bool{}
	for _, m := range members {
		folderName, last := inRoot(m.Name)
		if old := r.lookUp(folderName + strings.TrimPrefix(last, whiteoutPrefix)); old != nil && old.Kind == folder.Symlink {
			gone[old] = true
		}
	}
	for _, m := range members {
		if !isWhiteout(m.Name) {
			continue
		}
		folderName, last := inRoot(m.Name)
		switch parent, _ := r.resolve(folderName, false, gone); {
		case parent == nil:
		case last == opaqueName:
			parent.children = nil
		default:
			delete(parent.children, strings.TrimPrefix(last, whiteoutPrefix))
		}
	}
}

func (r *rootFS) add(m *archive.Member, older map[string]*archive.Member) error {
	folderName, last := inRoot(m.Name)
	if last == "" {
		return nil
	}
	if strings.Contains("/"+m.Name+"/", "/../") {
		r.env.Warn("%s: this name does not lie under the image's root; listed as %s", archive.Show(m.Name), archive.Show(folderName+last))
	}
	parent, err := r.resolve(folderName, true, nil)
	if err != nil {
		return err
	}
	switch old := parent.children[last]; {
	case m.Kind == folder.Folder && old != nil && old.member == nil:
	case m.Kind == folder.Folder:
		parent.put(last, nil)
	case m.Kind == archive.HardLink:
		linked := m.LinkTo(cmp.Or(r.lookUp(m.Target), older[m.Target]))
		parent.put(last, &linked)
	default:
		parent.put(last, m)
	}
	return r.env.Context.Err()
}

func (n *node) put(name string, m *archive.Member) *node {
	if n.children == nil {
		n.children = map[string]*node{}
	}
	n.children[name] = &node{member: m, parent: n}
	return n.children[name]
}

func (r *rootFS) lookUp(name string) *archive.Member {
	folderName, last := inRoot(name)
	if parent, _ := r.resolve(folderName, false, nil); parent != nil && parent.children[last] != nil {
		return parent.children[last].member
	}
	return nil
}

// resolve returns a folder, with symbolic links followed inside the root, as
// when a layer adds lib/x and lib is a link to usr/lib. To write there, it makes
// the folders that are missing; else it returns nil for them. The links in gone
// count as missing.
func (r *rootFS) resolve(name string, toWrite bool, gone map[*archive.Member]bool) (*node, error) {
	at, links := r.root, 0
	for name != "" {
		var part string
		part, name, _ = strings.Cut(name, "/")
		switch next := at.children[part]; {
		case part == "" || part == ".":
		case part == "..":
			at = at.parent
		case next != nil && next.member == nil:
			at = next
		case next != nil && next.member.Kind == folder.Symlink && !gone[next.member]:
			if links++; links > maxLinks {
				return nil, errLinkLoop
			}
			if name = next.member.Target + "/" + name; strings.HasPrefix(name, "/") {
				at = r.root
			}
		case !toWrite:
			return nil, nil
		default:
			if err := r.env.Budget.AddEntries(1, false); err != nil {
				return nil, err
			}
			at = at.put(part, nil)
		}
	}
	return at, nil
}

// members returns all entries under their final names.
func (r *rootFS) members() ([]archive.Member, error) {
	type pending struct {
		*node
		name string
	}
	var members []archive.Member
	for stack := []pending{{r.root, ""}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = slices.Delete(stack, len(stack)-1, len(stack))
		for name, n := range at.children {
			if strings.HasPrefix(name, aufsPrefix) {
				continue
			}
			m := archive.Member{Kind: folder.Folder}
			if n.member != nil {
				m = *n.member
			}
			if full := at.name + name; full != m.Name {
				// Links can make a name longer than any that a header had.
				if int64(len(full)) > r.env.Budget.NameBytes {
					return nil, archive.About(full, r.env.Budget.NameTooLong())
				}
				if err := r.env.Budget.AddEntries(int64(len(full)/limit.EntryNameBytes), false); err != nil {
					return nil, err
				}
				m.Name = full
			}
			if members = append(members, m); n.member == nil {
				stack = append(stack, pending{n, m.Name + "/"})
			}
		}
	}
	return members, nil
}
