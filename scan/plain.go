// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"cmp"

	"github.com/spdxgen/spdxgen/spdx"
)

// plainFile is the source for an input that is no archive.
type plainFile struct{ in *input }

// streamName is the name of a plain file that came as a stream.
const streamName = "stdin"

// foreignArchives are the formats that a user may expect to be opened, and that are not.
var foreignArchives = []struct{ mark, name string }{
	{"7z\xbc\xaf\x27\x1c", "7z"}, {"Rar!\x1a\x07", "RAR"}, {"!<arch>\ndebian", "Debian package"},
	{"\xed\xab\xee\xdb", "RPM"}, {"MSCF\x00\x00\x00\x00", "cabinet"}, {"hsqs", "SquashFS"}, {"xar!\x00", "xar"},
	{"07070100", "cpio"}, {"LZIP\x01", "lzip"}, {"\x04\x22\x4d\x18", "LZ4"}, {"\x1f\x9d\x90", "compress"},
}

// whyPlain returns the warning for a file that seems an archive and is not opened, or "".
func whyPlain(name string, head []byte) string {
	for _, format := range foreignArchives {
		if bytes.HasPrefix(head, []byte(format.mark)) {
			return "listed as a plain file: the " + format.name + " format is not opened; unpack it, and scan the folder"
		}
	}
	if isNamedAsArchive(name) {
		return "listed as a plain file: in spite of its name, it is no tar or zip archive"
	}
	return ""
}

func (p plainFile) read(v *survey) error {
	v.tree.Kind = SingleFile
	f := &File{Name: cmp.Or(p.in.name, streamName)}
	if warning := whyPlain(f.Name, p.in.head); warning != "" {
		f.Closed = &Closed{Reason: warning}
		v.warn("%s: %s", show(f.Name), warning)
	}
	it := item{survey: v, file: f, size: unknownSize, r: v.reporting(p.in, p.in.at)}
	if p.in.at != nil {
		it.size = p.in.at.Size()
	}
	it.sealed = true // It is known to be no archive.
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
