// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"errors"
	"io"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/filetype"
	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

var errCompressedArchive = errors.New("it is an archive inside a compressed file, and only a tar is opened there")

// searchCompressed runs detection on the content of a compressed file that
// holds no tar. What it finds counts for the file itself. b is the builder that
// the file would have as an archive.
func (r *fileReader) searchCompressed(b *builder, in *stream.Input, detected formats.Detected) error {
	name := strings.TrimSuffix(r.file.Name, path.Ext(r.file.Name))
	if !formats.LacksMark(detected.Content) || formats.Classify(name, detected.Content) == formats.Unsupported {
		return errCompressedArchive
	}
	if _, encoding := filetype.Of(name, detected.Content[:min(len(detected.Content), textenc.HeadBytes)]); encoding == textenc.Binary {
		if formats.Classify(in.Name, in.Head()) != formats.Compressed {
			return errNoArchive
		}
		return nil // No binary file is searched.
	}
	if !b.tree.Optional || b.Open != AllArchives || b.HashOnly {
		r.file.Closed = b.skipped(formats.Compressed)
		return nil
	}
	payload, err := archive.OpenPayload(in, b.env(), func([]byte) bool { return false })
	if err != nil {
		return err
	}
	defer payload.Close()
	result, err := b.pool[0].search(name, payload)
	if err == nil {
		r.unpacked = &result
	}
	return err
}

// search runs detection on a stream, without hashing it.
func (w *worker) search(name string, content io.Reader) (result detect.Result, err error) {
	d := w.takeDetector(false)
	d.Begin(name)
	if _, err = io.Copy(d, content); err == nil {
		result = d.End()
	}
	w.detectors = append(w.detectors, d)
	if err == nil && result.Extra != nil {
		err = result.Extra.Err
	}
	return result, err
}

// withTypes returns the findings in a compressed file's content as those of the
// file. A snippet is a range of the file's own bytes, so it has none.
func withTypes(unpacked detect.Result, types spdx.FileTypes) detect.Result {
	if unpacked.Types = types; unpacked.Extra != nil {
		extra := *unpacked.Extra
		extra.Snippets, unpacked.Extra = nil, &extra
	}
	return unpacked
}
