// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package draft

import (
	"encoding/binary"
	"encoding/hex"
	"strings"

	"github.com/zeebo/blake3"
)

// IDSet hands out identifiers. Each comes from a hash of the element's name, so
// it stays the same when other elements come and go.
type IDSet struct {
	taken  map[uint64]struct{}
	buffer []byte
}

// Derive returns prefix and size bytes of the hash of key, at most eight, in
// hexadecimal. A hash that is taken is hashed again.
func (ids *IDSet) Derive(prefix, key string, size int) string {
	ids.buffer = append(ids.buffer[:0], key...)
	sum := blake3.Sum256(ids.buffer)
	for {
		short := binary.BigEndian.Uint64(sum[:]) >> (64 - 8*size)
		if _, taken := ids.taken[short]; !taken {
			ids.taken[short] = struct{}{}
			ids.buffer = hex.AppendEncode(append(ids.buffer[:0], prefix...), sum[:size])
			return string(ids.buffer)
		}
		// The count keeps many equal keys from walking one long chain.
		sum = blake3.Sum256(binary.BigEndian.AppendUint64(append(ids.buffer[:0], sum[:]...), uint64(len(ids.taken))))
	}
}

// Slug returns the part of a name that an identifier or a URI can hold.
func Slug(name string) string {
	const longest = 64
	words := strings.FieldsFunc(name[:min(len(name), longest)], func(r rune) bool {
		return r != '.' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
	if s := strings.Trim(strings.Join(words, "-"), ".-"); s != "" {
		return s
	}
	return "unnamed"
}
