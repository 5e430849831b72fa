// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package zip

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

// codePages are the Windows code pages that the registries know by other names.
var codePages = map[string]string{
	"cp874": "windows-874", "cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5",
}

// Encoding returns the encoding with an IANA or web name, or code page 437 for "".
func Encoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return charmap.CodePage437, nil
	}
	known := strings.ToLower(name)
	if alias, ok := codePages[known]; ok {
		known = alias
	}
	if found, err := ianaindex.IANA.Encoding(known); err == nil && found != nil {
		return found, nil
	}
	if found, err := htmlindex.Get(known); err == nil {
		return found, nil
	}
	return nil, fmt.Errorf("--zip-encoding: unknown encoding %q: use a name such as cp437, cp866, windows-1252, shift_jis or gbk", name)
}

// nameOf returns a member's name as unpacking would give it.
func nameOf(h *zip.FileHeader, legacy encoding.Encoding) string {
	const flagUTF8 = 1 << 11
	name := h.Name
	if unicode, ok := unicodePath(h); ok {
		name = unicode
	} else if h.Flags&flagUTF8 == 0 && !utf8.ValidString(name) {
		// A name that the encoding cannot read keeps its bytes, and so stays distinct.
		if decoded, err := legacy.NewDecoder().String(name); err == nil && !strings.ContainsRune(decoded, utf8.RuneError) {
			name = decoded
		}
	}
	// Some Windows programs write their own separator.
	const hostFAT, hostNTFS, hostNTFSOld, hostVFAT = 0, 10, 11, 14
	switch h.CreatorVersion >> 8 {
	case hostFAT, hostNTFS, hostNTFSOld, hostVFAT:
		name = strings.ReplaceAll(name, `\`, "/")
	}
	return name
}

// unicodePath returns the name in Info-ZIP's extra field, unless the member
// was renamed since that was written.
func unicodePath(h *zip.FileHeader) (string, bool) {
	const tag, version, nameAt = 0x7075, 1, 5
	le := binary.LittleEndian
	for rest := h.Extra; len(rest) >= 4 && int(le.Uint16(rest[2:])) <= len(rest)-4; {
		field := rest[4:][:le.Uint16(rest[2:])]
		if le.Uint16(rest) == tag && len(field) > nameAt && field[0] == version &&
			le.Uint32(field[1:]) == crc32.ChecksumIEEE([]byte(h.Name)) && utf8.Valid(field[nameAt:]) {
			return string(field[nameAt:]), true
		}
		rest = rest[4+len(field):]
	}
	return "", false
}
