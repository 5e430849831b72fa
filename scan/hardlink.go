// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"cmp"
	"errors"
	"io"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// rereadBytes is the largest file that is read again for its hard links.
const rereadBytes = 4 << 20

// readLinks gives hard links the facts that depend on a file's name: its types,
// and whether its content is kept. A tar names a link only after the content
// has passed, so this takes a second pass, as far as the last such file. Where
// there can be none, a link has the facts found under its first name.
func (t tarball) readLinks(v *survey, members []member, isWhole bool) error {
	links := map[int][]*member{} // by the place of their content
	for i := range members {
		m := &members[i]
		if m.kind != folder.Regular || m.file.Name == m.name || v.notes[m.file] != nil || v.excludes(m.name) {
			continue
		}
		lacksContent := m.file.Content == nil && m.file.Size <= v.Limits.ParseBytes && v.keeps(m.name)
		switch canReread := isWhole && t.in.at != nil && m.file.Size <= rereadBytes; {
		case canReread && (lacksContent || !v.HashOnly):
			links[m.content] = append(links[m.content], m)
		case lacksContent:
			v.warn("%s: hashed but not parsed: it is a hard link to %s, whose content had passed", show(m.name), show(m.file.Name))
		}
	}
	if len(links) == 0 {
		return nil
	}
	quiet := &survey{scanner: v.scanner, team: v.team, tree: &Tree{}, prefix: v.prefix} // Its warnings were given.
	feed := v.newFeeder()
	defer feed.close()
	errDone := errors.New("all links are read")
	err := t.walk(quiet, v.budget.apart(), t.in.again(), func(first member, it item) error {
		if links[first.content] == nil {
			return nil
		}
		content, err := io.ReadAll(io.LimitReader(it.r, rereadBytes))
		if err != nil {
			return err
		}
		for _, m := range links[first.content] {
			if err := v.budget.declare(int64(len(content))); err != nil {
				return err
			}
			m.file = &File{Name: m.name}
			feed.add(item{survey: v, file: m.file, size: int64(len(content)), r: bytes.NewReader(content)})
		}
		if delete(links, first.content); len(links) == 0 {
			return errDone
		}
		return nil
	})
	if errors.Is(err, errDone) {
		return nil
	}
	return cmp.Or(err, folder.ErrChanged)
}
