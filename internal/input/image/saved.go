// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package image

import (
	"bytes"
	"crypto/sha256"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// Saved watches a tarball in case it is a saved image.
//
// The manifest that would say so comes last, and a stream cannot be read again.
// So for as long as every member could be part of an image, each one that could
// be a layer is scanned as a plain file and as a layer at once, and the small
// JSON files are kept. The first member of any other kind ends that, which in
// a source tarball is one of the first few. An OCI layout may hold any other
// file, so the few names that are its own are watched to the end.
type Saved struct {
	env   *archive.Env
	stray string // the first member that no image has

	documents     map[string][]byte
	documentBytes int64
	layers        map[string]scannedLayer
	links         map[string]string // a layer that an image has twice is a link
	extras        map[string]bool   // the entries at the top that an OCI layout does not need
}

type scannedLayer struct {
	members []archive.Member
	err     error
}

// NewSaved returns a Saved that has seen no member yet.
func NewSaved(env *archive.Env) *Saved {
	return &Saved{
		env: env, documents: map[string][]byte{}, layers: map[string]scannedLayer{},
		links: map[string]string{}, extras: map[string]bool{},
	}
}

// belongsToImage reports whether some program that saves images writes such a file.
func belongsToImage(name string) bool {
	last := path.Base(name)
	switch depth := strings.Count(name, "/"); {
	case strings.HasPrefix(name, "blobs/"):
		return depth == 2
	case depth > 1:
		return false
	case last == "json" || last == "VERSION": // in a layer's folder
		return true
	case name == "repositories" || name == ociLayoutName || strings.HasPrefix(name, "sha256:"):
		return true
	case last == ".DS_Store" || strings.HasPrefix(last, "._"): // from a Mac
		return true
	}
	return strings.HasSuffix(last, ".json") || formats.IsNamedAsTar(last) || HasDigest(last)
}

// HasDigest reports whether a part of a name is a SHA256, as in most layers' names.
func HasDigest(name string) bool {
	for part := range strings.FieldsFuncSeq(name, func(c rune) bool { return c == '/' || c == '.' }) {
		if len(part) == 2*sha256.Size && strings.Trim(part, "0123456789abcdef") == "" {
			return true
		}
	}
	return false
}

// belongsToLayout reports whether an image in an OCI layout may need such a file.
func belongsToLayout(name string) bool {
	if strings.HasPrefix(name, "blobs/") {
		return strings.Count(name, "/") == 2 && HasDigest(name)
	}
	return name == ociLayoutName || name == ociIndexName || name == dockerManifestName
}

// Note is told of every member, and reports whether it may be a part of an image.
func (s *Saved) Note(m *archive.Member) bool {
	if m.Kind == folder.Folder {
		return false
	}
	top, _, _ := strings.Cut(archive.SafeName(m.Name), "/")
	if isExtra(top) {
		s.extras[top] = true
	}
	if s.stray == "" && !belongsToImage(m.Name) {
		s.stray = archive.SafeName(m.Name)
	}
	switch {
	case s.stray != "" && !belongsToLayout(m.Name):
		return false
	case m.Kind == folder.Symlink:
		s.links[m.Name] = path.Join(path.Dir(m.Name), m.Target)
	case m.Kind == archive.HardLink:
		s.links[m.Name] = m.Target
	}
	return true
}

// Inspect peeks at a regular member, and reports whether it may be a layer.
// The caller then reads it with [ReadLayer], and calls [Saved.AddLayer].
func (s *Saved) Inspect(in *stream.Input, size int64) bool {
	delete(s.documents, in.Name)
	delete(s.layers, in.Name)
	delete(s.links, in.Name)
	head, _, _ := in.Peek(archive.HeadBytes) // The tarball's reader meets any error again.
	if !formats.LacksMark(head) || stream.IsZero(head) {
		return true
	}
	if text := bytes.TrimLeft(head, " \t\r\n"); len(text) > 0 && (text[0] == '{' || text[0] == '[') {
		s.documents[in.Name] = nil
		if s.documentBytes += size; s.documentBytes <= s.env.Budget.ParseBytes {
			s.documents[in.Name], _, _ = in.Peek(int(size))
		}
	}
	return false
}

// AddLayer takes the outcome of [ReadLayer].
func (s *Saved) AddLayer(name string, members []archive.Member, err error) {
	s.layers[name] = scannedLayer{members, err}
}

func (s *Saved) follow(name string) string {
	for range maxLinks {
		target, isLink := s.links[name]
		if !isLink {
			break
		}
		name = target
	}
	return name
}

func (s *Saved) document(name string) ([]byte, error) {
	data, found := s.documents[s.follow(name)]
	switch {
	case !found:
		return nil, fs.ErrNotExist
	case data == nil:
		return nil, s.env.Budget.TooLongToParse()
	}
	return data, nil
}

func (s *Saved) hasLayer(name string) bool {
	_, found := s.layers[s.follow(name)]
	return found
}

// Layer returns the members of a layer, in order.
func (s *Saved) Layer(name string) ([]archive.Member, error) {
	if layer, found := s.layers[s.follow(name)]; found {
		return layer.members, layer.err
	}
	return nil, ErrNoLayer
}

// Find returns the image, or nil if the tarball is none. Warnings go to env.
func (s *Saved) Find(env *archive.Env) (*Image, error) {
	_, isLayout := s.documents[ociLayoutName]
	switch {
	case len(s.layers) == 0 && s.documentBytes > env.Budget.ParseBytes:
		return nil, nil // just a lot of JSON
	case isLayout:
		return findInLayout(s, env, slices.Collect(maps.Keys(s.extras)))
	case s.stray == "":
		return find(s, env)
	}
	if found, _ := dockerImages(s); len(found) > 0 {
		env.Warn("the input looks like a saved image, but is scanned as plain files, since %s is no part of an image", archive.Show(s.stray))
	}
	return nil, nil
}
