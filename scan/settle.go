// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// settle makes the tree of the members, once the workers are done. It leaves
// out just what a walk of the unpacked tree would: in order of name, a folder's
// entries are adjacent, so it keeps a stack of the folders that it is in.
func (v *survey) settle(members []member) error {
	if err := v.ctx.Err(); err != nil {
		return err
	}
	ignoreFiles := map[string]*File{}
	for i := range members {
		switch m := &members[i]; {
		case m.kind == folder.Folder:
			m.name += "/"
		case v.GitIgnore && m.kind == folder.Regular && base(m.name) == gitIgnoreName:
			ignoreFiles[strings.TrimSuffix(m.name, gitIgnoreName)] = m.file
		}
	}
	slices.SortFunc(members, func(a, b member) int { return strings.Compare(a.name, b.name) })
	stack := folderStack{survey: v, ignoreFiles: ignoreFiles}
	for _, m := range members {
		rules, err := stack.enter(m.name[:len(m.name)-len(base(m.name))])
		if err != nil {
			return err
		}
		if stack.isOut() || m.kind == folder.Folder {
			continue
		}
		switch omission, out := v.leavesOut(m.name, rules); {
		case out:
			v.omit(omission)
		case m.kind == folder.Symlink:
			v.omit(Omission{m.name, Symlink, m.target})
		case m.kind == folder.Special:
			v.omit(Omission{Name: m.name, Reason: Special})
		default:
			if err := v.list(m.name, m.file); err != nil {
				return err
			}
		}
	}
	for _, f := range v.tree.Files {
		if f.Content != nil && !v.callerKeeps(f.Name) {
			f.Content = nil
		}
	}
	return nil
}

// folderStack is the folders around the member at hand.
type folderStack struct {
	*survey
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
			return about(at.name+gitIgnoreName, s.Limits.tooLongToParse())
		}
		at.rules = at.rules.with(at.name, f.Content)
	}
	s.folders = append(s.folders, at)
	return nil
}
