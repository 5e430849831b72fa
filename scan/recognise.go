// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/decompress"
)

const (
	// shortHead tells all that is not compressed, and most that is.
	shortHead = 64 << 10
	// longHead holds the first block of any compression format.
	longHead = 4 << 20
)

// What a name's ending suggests. Content decides; these only tell an archive
// that is empty or has something in front, and one that is none after all.
var (
	tarEndings = []string{".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz", ".tbz2", ".tar.xz", ".txz", ".tar.zst", ".tzst", ".crate", ".gem"}
	zipEndings = []string{".zip", ".jar", ".war", ".ear", ".aar", ".jmod", ".whl", ".egg", ".pyz", ".nupkg", ".vsix", ".xpi"}
)

func hasEnding(name string, endings []string) bool {
	for _, ending := range endings {
		if len(name) >= len(ending) && strings.EqualFold(name[len(name)-len(ending):], ending) {
			return true
		}
	}
	return false
}

func isNamedAsArchive(name string) bool {
	return hasEnding(name, tarEndings) || hasEnding(name, zipEndings)
}

// mayBeArchive is the quick part of recognise.
func mayBeArchive(name string, head []byte) bool {
	return isTar(head) || isZip(head) || decompress.Sniff(head) != 0 || isNamedAsArchive(name)
}

// recognise returns the source for an archive, or nil if the input is none.
func (v *survey) recognise(in *input) (source, error) {
	head, _, err := in.peek(blockBytes)
	switch {
	case err != nil:
		return nil, err
	case !isTar(head) && (isZip(head) || hasEnding(in.name, zipEndings) && endsAsZip(in.at)):
		return zipArchive{in}, nil
	}
	formats, content, err := v.peel(in)
	switch {
	case err != nil:
		return nil, err
	case isTar(content), isEmptyTar(content) && (in.name == "" || hasEnding(in.name, tarEndings)):
		return tarball{in, formats}, nil
	case len(formats) > 0 && hasEnding(in.name, tarEndings) && in.at != nil:
		// Damage early in a stream can garble the first header, and show only later.
		return nil, tarball{in, formats}.checkStream(v)
	}
	return nil, nil
}

// peel returns an input's compression formats, the outermost first, and the
// start of what they hold.
func (v *survey) peel(in *input) (formats []decompress.Format, content []byte, err error) {
	for _, size := range []int{shortHead, longHead} {
		var whole bool
		if content, whole, err = in.peek(size); err != nil {
			break
		}
		if formats, content, err = v.peelHead(content); err == nil || whole || isLimit(err) {
			break
		}
	}
	return formats, content, err
}

func (v *survey) peelHead(head []byte) (formats []decompress.Format, content []byte, err error) {
	for !isTar(head) && decompress.Sniff(head) != 0 {
		formats = append(formats, decompress.Sniff(head))
		if err := v.Limits.checkNesting(v.layers + len(formats)); err != nil {
			return nil, nil, err
		}
		if head, err = v.decompressHead(head); err != nil {
			return nil, nil, err
		}
	}
	return formats, head, nil
}

func (v *survey) decompressHead(head []byte) ([]byte, error) {
	r, err := decompress.NewReader(bytes.NewReader(head), decompress.Sniff(head), decompress.Options{WindowBytes: v.Limits.WindowBytes})
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	content := &input{rest: r}
	start, _, err := content.peek(emptyTarBytes + 1)
	if err == nil && decompress.Sniff(start) != 0 {
		_, _, err = content.peek(longHead)
	}
	if len(content.head) >= blockBytes && !isLimit(err) {
		err = nil // There is enough to tell by, and the head may have ended too soon.
	}
	return content.head, err
}
