// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/spdxgen/spdxgen/scan"
)

// Options steer [Read].
type Options struct {
	// Flat reads the root's own metadata, and no other package.
	Flat bool
	// ParseBytes is the limit that the scan applied to kept files.
	ParseBytes int64
}

// Wants reports whether [Read] needs the content of the named file.
func Wants(name string) bool { return matchTail("package.json", name) }

// Read returns the packages of a tree.
func Read(tree *scan.Tree, _ Options) *Inventory {
	root := &Component{}
	if n := len(tree.Files); tree.Kind == scan.Archive && n > 0 {
		if top, _, ok := strings.Cut(tree.Files[0].Name, "/"); ok && strings.HasPrefix(tree.Files[n-1].Name, top+"/") {
			root.Dir = top + "/"
		}
	}
	return &Inventory{Root: root}
}
