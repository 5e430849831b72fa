// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package formats

import "strings"

// unsupported is a format that a user may expect to be opened, and that is not.
type unsupported struct {
	name string
	mark string
	at   int // the place of the mark
	// ending, if set, must be the name's, since the mark alone says too little.
	ending string
	// isCompression marks a format that holds one file.
	isCompression bool
}

var unsupportedFormats = []unsupported{
	{name: "RAR", mark: "Rar!\x1a\x07"},
	{name: "cabinet", mark: "MSCF\x00\x00\x00\x00"},
	{name: "InstallShield cabinet", mark: "ISc(", ending: ".cab"},
	{name: "ISO 9660", mark: "CD001\x01", at: 0x8001},
	{name: "UDF", mark: "BEA01\x01", at: 0x8001},
	{name: "SquashFS", mark: "hsqs"},
	{name: "AppImage", mark: "AI\x02", at: 8, ending: ".appimage"},
	{name: "xar", mark: "xar!\x00"},
	{name: "cpio", mark: "07070100"},
	{name: "cpio", mark: "07070", ending: ".cpio"},
	{name: "cpio", mark: "\xc7\x71", ending: ".cpio"},
	{name: "Windows image", mark: "MSWIM\x00\x00\x00"},
	{name: "Windows installer", mark: "\xd0\xcf\x11\xe0", ending: ".msi"},
	{name: "Apple disk image", ending: ".dmg"},
	{name: "Electron asar", mark: "\x04\x00\x00\x00", ending: ".asar"},
	{name: "Chrome extension", mark: "Cr24", ending: ".crx"},
	{name: "apk version 3", mark: "ADB", ending: ".apk"},
	{name: "ARJ", mark: "\x60\xea", ending: ".arj"},
	{name: "LHA", mark: "-lh", at: 2, ending: ".lzh"},
	{name: "LHA", mark: "-lh", at: 2, ending: ".lha"},
	{name: "lzip", mark: "LZIP\x01", isCompression: true},
	{name: "LZ4", mark: "\x04\x22\x4d\x18", isCompression: true},
	{name: "lzop", mark: "\x89LZO\x00", isCompression: true},
	{name: "LZMA", mark: "\x5d\x00\x00", ending: ".lzma", isCompression: true},
	{name: "compress", mark: "\x1f\x9d\x90", isCompression: true},
}

func (u *unsupported) matches(name string, head []byte) bool {
	end := u.at + len(u.mark)
	if len(head) < end || u.mark != "" && head[u.at] != u.mark[0] {
		return false
	}
	return string(head[u.at:end]) == u.mark && (u.ending == "" || hasEnding(name, u.ending))
}

func unsupportedFormat(name string, head []byte) *unsupported {
	for i := range unsupportedFormats {
		if u := &unsupportedFormats[i]; u.matches(name, head) {
			return u
		}
	}
	return nil
}

// WhyUnsupported returns the reason for a file of the class [Unsupported], and
// whether it is one compressed file and no archive.
func WhyUnsupported(name string, head []byte) (reason string, isCompressed bool) {
	u := unsupportedFormat(name, head)
	return "the " + u.name + " format is not opened", u.isCompression && !strings.Contains(strings.ToLower(name), ".tar.")
}
