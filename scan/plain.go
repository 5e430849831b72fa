// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"cmp"

	"github.com/spdxgen/spdxgen/spdx"
)

// plainFile is the source for an input that is no archive.
type plainFile struct{ in *input }

// streamName is the name of a plain file that came as a stream.
const streamName = "stdin"

func (p plainFile) read(v *survey) error {
	v.tree.Kind = SingleFile
	f := &File{Name: cmp.Or(p.in.name, streamName)}
	if isNamedAsArchive(f.Name) {
		v.warn("%s: %s", show(f.Name), notAnArchive(f.Name))
	}
	it := item{survey: v, file: f, size: unknownSize, r: v.reporting(p.in, p.in.at)}
	if p.in.at != nil {
		it.size = p.in.at.Size()
	}
	v.depth = 0 // It is known to be no archive.
	v.team[:1].all(func(w *worker) { w.read(it) })
	v.tree.Checksums = f.Checksums
	if n := v.notes[f]; n != nil && n.err != nil {
		v.tree.Checksums = spdx.Checksums{}
		if !v.goesOn(n.err) {
			return n.err
		}
	}
	return v.list(f.Name, f)
}
