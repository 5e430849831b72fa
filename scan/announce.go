// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import "strings"

// announce tells the caller of a file that is done.
func (b *builder) announce(f *File) {
	if b.OnFile != nil {
		b.OnFile(f)
	}
	if b.OnTopFile != nil && !b.isNested() && b.isAtTop(f.Name) {
		b.OnTopFile(f)
	}
}

// isAtTop must be asked about each file. Whether an archive has a single top
// folder is certain only at its end.
func (b *builder) isAtTop(name string) bool {
	folder, rest, isInFolder := strings.Cut(name, "/")
	if b.layers == 0 {
		return !isInFolder
	}
	if !isInFolder {
		folder = ""
	}
	b.top.CompareAndSwap(nil, &folder)
	if *b.top.Load() != folder {
		b.top.Store(new(string))
		return !isInFolder
	}
	return !strings.Contains(rest, "/")
}
