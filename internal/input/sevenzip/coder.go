// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package sevenzip

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// The ids of methods.
const (
	methodCopy  = "\x00"
	methodLZMA  = "\x03\x01\x01"
	methodLZMA2 = "\x21"
	methodPPMd  = "\x03\x04\x01"
	methodAES   = "\x06\xf1\x07\x01"
)

// smallMethods are those of the library's other methods whose memory is bounded.
var smallMethods = []string{
	methodCopy,
	"\x04\x01\x08", "\x04\x02\x02", "\x04\xf7\x11\x02", "\x04\xf7\x11\x04", // deflate, bzip2, Brotli, LZ4
	"\x03", "\x03\x03\x01\x03", "\x03\x03\x01\x1b", // the filters delta, BCJ and BCJ2
	"\x03\x03\x02\x05", "\x03\x03\x05\x01", "\x03\x03\x08\x05", "\x0a", // those for PowerPC, ARM, SPARC and ARM64
}

// coder is one step in the decoding of a block.
type coder struct {
	method     string
	properties []byte
	size       uint64 // of its output
}

// unsupportedMethod is an error.
type unsupportedMethod string

func (m unsupportedMethod) Error() string {
	return fmt.Sprintf("it is packed with the method %X, which is not supported; unpack the archive, and scan the folder", string(m))
}

func (unsupportedMethod) Unwrap() error { return errors.ErrUnsupported }

// window returns the memory that a coder takes, or 0 if its properties are not valid.
func (c *coder) window() int64 {
	const largestLZMA2 = 40
	switch p := c.properties; {
	case c.method == methodLZMA2 && len(p) == 1 && p[0] <= largestLZMA2:
		return int64(2|p[0]&1) << (p[0]/2 + 11)
	case c.method != methodLZMA2 && len(p) == 5:
		return max(int64(binary.LittleEndian.Uint32(p[1:])), 1)
	}
	return 0
}

func (c *coder) check(budget *limit.Budget) error {
	switch {
	case c.method == methodAES:
		return archive.ErrEncrypted
	case slices.Contains(smallMethods, c.method):
		return nil
	case c.method != methodLZMA && c.method != methodLZMA2 && c.method != methodPPMd:
		return unsupportedMethod(c.method)
	case c.window() == 0:
		return archive.ErrHeader
	case c.window() > budget.WindowBytes:
		return limit.WindowTooLarge(budget.WindowBytes)
	}
	// The library clears a whole window for each block. That is about this much
	// faster than to scan as many bytes. A window of a usual size is free.
	const speedup, free = 64, 1 << 20
	return budget.Declare(max(c.window()-free, 0) / speedup)
}
