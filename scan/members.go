// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/requirements"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// listMembers makes the tree of the members, once the workers are done. It leaves
// out just what a walk of the unpacked tree would: in order of name, a folder's
// entries are adjacent, so it keeps a stack of the folders that it is in.
func (b *builder) listMembers(members []archive.Member) error {
	if err := b.ctx.Err(); err != nil {
		return err
	}
	ignoreFiles := map[string]*File{}
	for i := range members {
		switch m := &members[i]; {
		case m.Kind == folder.Folder:
			m.Name += "/"
		case b.GitIgnore && m.Kind == folder.Regular && base(m.Name) == gitIgnoreName:
			ignoreFiles[strings.TrimSuffix(m.Name, gitIgnoreName)] = fileOf(m)
		}
	}
	slices.SortFunc(members, func(a, b archive.Member) int { return strings.Compare(a.Name, b.Name) })
	stack := folderStack{builder: b, ignoreFiles: ignoreFiles}
	for _, m := range members {
		rules, err := stack.enter(m.Name[:len(m.Name)-len(base(m.Name))])
		if err != nil {
			return err
		}
		if stack.isOut() || m.Kind == folder.Folder {
			continue
		}
		switch omission, out := b.leavesOut(m.Name, rules); {
		case out:
			b.omit(omission)
		case m.Kind == folder.Symlink:
			b.omit(Omission{m.Name, Symlink, m.Target})
		case m.Kind == folder.Special:
			b.omit(Omission{Name: m.Name, Reason: Special})
		case m.Kind == archive.HardLink:
			err = b.unreadable(m.Name, fmt.Errorf("it is a hard link to %s, which is no earlier file of the archive", show(m.Target)))
		default:
			err = b.list(m.Name, fileOf(&m))
		}
		if err != nil {
			return err
		}
	}
	for _, f := range b.tree.Files {
		if f.Content != nil && !b.callerKeeps(f.Name) && !requirements.Resembles(f.Content) {
			f.Content = nil
		}
	}
	return nil
}

// fileOf returns the facts of a regular member. For a hard link they are at
// first those of the member that it links to.
func fileOf(m *archive.Member) *File {
	f, _ := m.Facts.(*File)
	return f
}

// folderStack is the folders around the member at hand.
type folderStack struct {
	*builder
	ignoreFiles map[string]*File // by folder
	folders     []visit
	out         string // the outermost folder that is left out, if any
}

func (s *folderStack) isOut() bool { return s.out != "" }

// enter moves to a folder, and returns the rules for its entries.
func (s *folderStack) enter(name string) (*ignoreRules, error) {
	if s.isOut() && strings.HasPrefix(name, s.out) {
		return nil, nil
	}
	s.out = ""
	if len(s.folders) == 0 {
		if err := s.push(visit{}); err != nil {
			return nil, err
		}
	}
	shared, last := 0, s.folders[len(s.folders)-1].name
	for shared < min(len(name), len(last)) && name[shared] == last[shared] {
		shared++
	}
	for len(s.folders[len(s.folders)-1].name) > shared {
		s.folders = s.folders[:len(s.folders)-1]
	}
	for {
		top := s.folders[len(s.folders)-1]
		if len(top.name) == len(name) {
			return top.rules, s.ctx.Err()
		}
		top.name = name[:len(top.name)+strings.IndexByte(name[len(top.name):], '/')+1]
		if omission, out := s.leavesOut(top.name, top.rules); out {
			s.omit(omission)
			s.out = top.name
			return nil, nil
		}
		if err := s.push(top); err != nil {
			return nil, err
		}
	}
}

func (s *folderStack) push(at visit) error {
	if f := s.ignoreFiles[at.name]; f != nil {
		if f.Size > s.Limits.ParseBytes {
			return about(at.name+gitIgnoreName, s.limits.TooLongToParse())
		}
		at.rules = at.rules.with(at.name, f.Content)
	}
	s.folders = append(s.folders, at)
	return nil
}
