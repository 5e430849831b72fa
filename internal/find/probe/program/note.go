// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"encoding/binary"
	"encoding/json"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/probe"
)

// Note is the package that a file was built for, as its linker was told. See
// https://uapi-group.org/specifications/specs/package_metadata_for_executable_files/.
type Note struct {
	// Type is that of the package, such as "deb" or "rpm".
	Type         string `json:"type"`
	OS           string `json:"os"`
	OSVersion    string `json:"osVersion"`
	Name         string `json:"name"`
	Version      string `json:"version"`
	Architecture string `json:"architecture"`
	CPE          string `json:"appCpe"`
	// License is no part of the specification, but some builders state it.
	License string `json:"license"`
}

// Size implements [probe.Mark].
func (Note) Size() int { return reach }

const (
	noteType  = 0xcafe1a7e
	noteOwner = "FDO\x00"
	maxNotes  = 8 // of the file, and of the executables that it embeds
)

// noteStarts returns a note's type and owner in both byte orders. They are put
// together here so that this program does not hold them itself.
func noteStarts() []string {
	return []string{
		string(binary.LittleEndian.AppendUint32(nil, noteType)) + noteOwner + "{",
		string(binary.BigEndian.AppendUint32(nil, noteType)) + noteOwner + "{",
	}
}

type noteFinder struct {
	notes     []Note
	isDamaged bool
}

// read is given the text from a note's type on.
func (f *noteFinder) read(text []byte) {
	var note Note
	err := json.Unmarshal(cString(text[4+len(noteOwner):]), &note)
	switch {
	case err != nil:
		f.isDamaged = true
	case note.Name != "" && len(f.notes) < maxNotes && !slices.Contains(f.notes, note):
		f.notes = append(f.notes, note)
	}
}

func (f *noteFinder) marks() []probe.Mark {
	var marks []probe.Mark
	for _, note := range f.notes {
		marks = append(marks, note)
	}
	if f.isDamaged {
		marks = append(marks, probe.Warning("its package note is damaged or too long, and was not read"))
	}
	return marks
}
