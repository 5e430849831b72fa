// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import "strings"

// FileTypes is a set of the file types of clause 8.3.
type FileTypes uint16

// The file types, in the specification's order.
const (
	TypeSource FileTypes = 1 << iota
	TypeBinary
	TypeArchive
	TypeApplication
	TypeAudio
	TypeImage
	TypeText
	TypeVideo
	TypeDocumentation
	TypeSPDX
	TypeOther
)

var fileTypeNames = [...]string{
	"SOURCE", "BINARY", "ARCHIVE", "APPLICATION", "AUDIO", "IMAGE",
	"TEXT", "VIDEO", "DOCUMENTATION", "SPDX", "OTHER",
}

// ParseFileType returns the type with a name such as "SOURCE", in any letter case.
func ParseFileType(name string) (FileTypes, bool) {
	for i, known := range fileTypeNames {
		if strings.EqualFold(name, known) {
			return 1 << i, true
		}
	}
	return 0, false
}

// Names returns the types in the set as tag:value spells them.
func (t FileTypes) Names() []string {
	var names []string
	for i, name := range fileTypeNames {
		if t&(1<<i) != 0 {
			names = append(names, name)
		}
	}
	return names
}
