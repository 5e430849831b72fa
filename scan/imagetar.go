// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"crypto/sha256"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/folder"
)

// savedImage watches a tarball in case it is a saved image.
//
// The manifest that would say so comes last, and a stream cannot be read again.
// So for as long as every member could be part of an image, each one that could
// be a layer is scanned as a plain file and as a layer at once, and the small
// JSON files are kept. The first member of any other kind ends that, which in
// a source tarball is one of the first few.
type savedImage struct {
	survey *survey
	feed   *feeder
	budget *budget // of the layers, which may be thrown away
	stray  string  // the first member that no image has

	documents     map[string][]byte
	documentBytes int64
	layers        map[string]scannedLayer
	links         map[string]string // a layer that an image has twice is a link
	hasManifest   bool
}

type scannedLayer struct {
	members []member
	err     error
}

func newSavedImage(v *survey, feed *feeder) *savedImage {
	return &savedImage{
		survey: v, feed: feed, budget: v.budget.apart(),
		documents: map[string][]byte{}, layers: map[string]scannedLayer{}, links: map[string]string{},
	}
}

// belongsToImage reports whether some program that saves images writes such a file.
func belongsToImage(name string) bool {
	last := base(name)
	switch depth := strings.Count(name, "/"); {
	case strings.HasPrefix(name, "blobs/"):
		return depth == 2
	case depth > 1:
		return false
	case last == "json" || last == "VERSION" || name == "repositories" || name == ociLayoutName || strings.HasPrefix(name, "sha256:"):
		return true
	case last == ".DS_Store" || strings.HasPrefix(last, "._"): // from a Mac
		return true
	}
	return strings.HasSuffix(last, ".json") || hasEnding(last, tarEndings) || hasDigest(last)
}

// hasDigest reports whether a part of a name is a SHA256, as in most layers' names.
func hasDigest(name string) bool {
	for part := range strings.FieldsFuncSeq(name, func(c rune) bool { return c == '/' || c == '.' }) {
		if len(part) == 2*sha256.Size && strings.Trim(part, "0123456789abcdef") == "" {
			return true
		}
	}
	return false
}

// note is told of every member.
func (s *savedImage) note(m member) {
	switch {
	case m.kind == folder.Folder || s.stray != "":
	case !belongsToImage(m.name):
		s.stray = safeName(m.name)
	case m.kind == folder.Symlink:
		s.links[m.name] = path.Join(path.Dir(m.name), m.target)
	case m.kind == hardLink:
		s.links[m.name] = m.target
	}
}

// addFile is [feeder.add] for a member that may be part of an image.
func (s *savedImage) addFile(it item) {
	name := it.file.Name
	if s.stray != "" {
		s.hasManifest = s.hasManifest || name == ociLayoutName
		s.feed.add(it)
		return
	}
	delete(s.documents, name)
	delete(s.layers, name)
	delete(s.links, name)
	in := &input{rest: it.r}
	it.r = in
	head, _, _ := in.peek(blockBytes) // The tarball's reader meets any error again.
	switch text := bytes.TrimLeft(head, " \t\r\n"); {
	case !isTar(head) && len(text) > 0 && (text[0] == '{' || text[0] == '['):
		s.documents[name] = nil
		if s.documentBytes += it.size; s.documentBytes <= s.budget.ParseBytes {
			s.documents[name], _, _ = in.peek(int(it.size))
		}
	case mayBeArchive("", head) || isZero(head):
		// To open a layer as a nested archive too would double the work.
		it.sealed = hasDigest(name)
		s.feed.share(it, func(content io.Reader) {
			members, err := s.survey.readLayer(name, content, s.feed, s.budget)
			s.layers[name] = scannedLayer{members, err}
		})
		return
	}
	s.feed.add(it)
}

func (s *savedImage) follow(name string) string {
	for range maxLinks {
		target, isLink := s.links[name]
		if !isLink {
			break
		}
		name = target
	}
	return name
}

func (s *savedImage) document(name string) ([]byte, error) {
	data, found := s.documents[s.follow(name)]
	switch {
	case !found:
		return nil, fs.ErrNotExist
	case data == nil:
		return nil, s.budget.tooLongToParse()
	}
	return data, nil
}

func (s *savedImage) layer(name string) ([]member, error) {
	if layer, found := s.layers[s.follow(name)]; found {
		return layer.members, layer.err
	}
	return nil, errNoLayer
}

// read makes the survey's tree that of the image, if the tarball is one.
func (s *savedImage) read() (isImage bool, err error) {
	v := s.survey
	defer func() {
		for name := range s.layers {
			if !isImage && v.Nested > 0 && hasDigest(name) {
				v.warn("%s: listed as a plain file, and not opened: it is named like an image's layer", show(name))
			}
		}
	}()
	if s.stray != "" {
		_, hasLayout := s.documents[ociLayoutName]
		if found, _ := dockerImages(s); len(found) > 0 || hasLayout || s.hasManifest {
			v.warnNoImage(s.stray)
		}
		return false, nil
	}
	if len(s.layers) == 0 && s.documentBytes > s.budget.ParseBytes {
		return false, nil // just a lot of JSON
	}
	warnings := v.tree.Warnings
	v.tree.Warnings = nil // They are about the files around the image.
	found, err := v.findImage(s)
	if found == nil && err == nil {
		v.tree.Warnings = warnings
		return false, nil
	}
	if err != nil {
		return true, err
	}
	return true, v.settleImage(found, s, s.budget, func() {})
}

func (v *survey) warnNoImage(stray string) {
	v.warn("the input looks like a saved image, but is scanned as plain files, since %s is no part of an image", show(stray))
}
