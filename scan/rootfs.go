// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// The names by which a layer deletes what the layers below it have.
const (
	whiteoutPrefix = ".wh."
	opaqueName     = ".wh..wh..opq" // all of a folder's entries
	aufsPrefix     = ".wh..wh."     // the rest of these is a storage driver's own data
)

var errLinkLoop = errors.New("its folder is behind a loop of symbolic links")

// rootFS is the file system that a container runtime makes of an image's
// layers, with each file's facts in place of its content.
type rootFS struct {
	survey  *survey
	budget  *budget
	root    *node
	layer   int              // counts from 1
	applied map[*member]bool // by a layer's first member
}

type node struct {
	*member  // nil for a folder
	parent   *node
	children map[string]*node
	// written is the last layer that wrote the node or something under it, and
	// cleared the last that deleted all older nodes under it.
	written, cleared int
}

func newRootFS(v *survey, b *budget) *rootFS {
	root := &node{}
	root.parent = root
	return &rootFS{survey: v, budget: b, root: root, applied: map[*member]bool{}}
}

// apply puts the next layer on top.
func (r *rootFS) apply(members []member) error {
	if len(members) == 0 {
		return nil
	}
	if r.applied[&members[0]] { // A manifest may list one layer any number of times.
		if err := r.budget.entries(len(members), false); err != nil {
			return err
		}
	}
	r.applied[&members[0]] = true
	r.layer++
	for i := range members {
		if err := r.add(&members[i]); err != nil {
			return about(members[i].name, err)
		}
	}
	return nil
}

// inRoot splits a name as a runtime reads it, for which ".." ends at the root.
func inRoot(name string) (folder, last string) { return path.Split(path.Clean("/" + name)[1:]) }

func (r *rootFS) add(m *member) error {
	folderName, last := inRoot(m.name)
	if last == "" {
		return nil
	}
	if strings.Contains("/"+m.name+"/", "/../") {
		r.survey.warn("%s: this name does not lie under the image's root; listed as %s", show(m.name), show(folderName+last))
	}
	hidden, isWhiteout := strings.CutPrefix(last, whiteoutPrefix)
	isWhiteout = isWhiteout && !strings.HasPrefix(last, aufsPrefix)
	parent, err := r.resolve(folderName, !isWhiteout)
	if parent == nil {
		return err
	}
	old := parent.children[last]
	switch {
	case isWhiteout:
		r.deleteOlder(parent, hidden)
	case last == opaqueName:
		r.clear(parent)
	case m.kind == folder.Folder && old != nil && old.member == nil:
		old.written = r.layer
	case m.kind == folder.Folder:
		r.put(parent, last, nil)
	case m.kind == hardLink:
		linked := r.survey.link(*m, r.lookUp(m.target))
		r.put(parent, last, &linked)
	default:
		r.put(parent, last, m)
	}
	return r.survey.ctx.Err()
}

func (r *rootFS) put(parent *node, name string, m *member) *node {
	if parent.children == nil {
		parent.children = map[string]*node{}
	}
	n := &node{member: m, parent: parent, written: r.layer}
	parent.children[name] = n
	return n
}

// deleteOlder deletes an entry, but for what the layer at hand wrote: a
// whiteout applies to the layers below, wherever it stands in its own.
func (r *rootFS) deleteOlder(parent *node, name string) {
	if n := parent.children[name]; n != nil && n.written < r.layer {
		delete(parent.children, name)
	} else if n != nil {
		r.clear(n)
	}
}

func (r *rootFS) clear(n *node) {
	if n.cleared < r.layer {
		n.cleared = r.layer
		for name := range n.children {
			r.deleteOlder(n, name)
		}
	}
}

func (r *rootFS) lookUp(name string) *member {
	folderName, last := inRoot(name)
	if parent, _ := r.resolve(folderName, false); parent != nil && parent.children[last] != nil {
		return parent.children[last].member
	}
	return nil
}

// resolve returns a folder, with symbolic links followed inside the root, as
// when a layer adds lib/x and lib is a link to usr/lib. To write there, it makes
// the folders that are missing; else it returns nil for them.
func (r *rootFS) resolve(name string, toWrite bool) (*node, error) {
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
		case next != nil && next.kind == folder.Symlink:
			if links++; links > maxLinks {
				return nil, errLinkLoop
			}
			if name = next.target + "/" + name; strings.HasPrefix(name, "/") {
				at = r.root
			}
		case !toWrite:
			return nil, nil
		default:
			if err := r.budget.entries(1, false); err != nil {
				return nil, err
			}
			at = r.put(at, part, nil)
		}
	}
	for n := at; toWrite && n != r.root; n = n.parent {
		n.written = r.layer
	}
	return at, nil
}

// members returns all entries under their final names.
func (r *rootFS) members() ([]member, error) {
	type pending struct {
		*node
		name string
	}
	var members []member
	for stack := []pending{{r.root, ""}}; len(stack) > 0; {
		at := stack[len(stack)-1]
		stack = slices.Delete(stack, len(stack)-1, len(stack))
		for name, n := range at.children {
			if strings.HasPrefix(name, aufsPrefix) {
				continue
			}
			m := member{kind: folder.Folder}
			if n.member != nil {
				m = *n.member
			}
			if full := at.name + name; full != m.name {
				// Links can make a name longer than any that a header had.
				if int64(len(full)) > r.budget.NameBytes {
					return nil, about(full, r.budget.nameTooLong())
				}
				if err := r.budget.entries(len(full)/entryNameBytes, false); err != nil {
					return nil, err
				}
				m.name = full
			}
			if members = append(members, m); n.member == nil {
				stack = append(stack, pending{n, m.name + "/"})
			}
		}
	}
	return members, nil
}
