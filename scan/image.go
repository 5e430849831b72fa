// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/image"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// layerReader hands the files of an image's layers to the workers.
type layerReader struct {
	*builder
	env        *archive.Env
	dispatcher *dispatcher
	links      *linkReader
}

func (l *layerReader) readLayer(name string, r io.Reader) ([]archive.Member, error) {
	return image.ReadLayer(name, r, l.env, func(m *archive.Member, content io.Reader) error {
		if m.Kind == folder.Regular {
			l.dispatcher.add(l.links.hold(l.jobFor(m, strings.TrimPrefix(m.Name, "/"), content)))
		}
		return nil
	})
}

// readLayerAgain is readLayer for the second pass that hard links may need.
func (l *layerReader) readLayerAgain(name string, r io.Reader, visit archive.Visit) error {
	if !l.links.wantsLayer(name) {
		return nil
	}
	_, err := image.ReadLayer(name, r, l.env.Quiet(l.budget.Apart()), visit)
	return err
}

// listImage makes the tree of an image's final file system.
func (l *layerReader) listImage(found *image.Image, members []archive.Member, again func(archive.Visit) error) error {
	l.tree.Kind, l.tree.ImageTag, l.tree.Format = Image, found.Tag, ""
	l.tree.Image = l.factsOf(found, members)
	// Nearly every image has hard links, so only a manifest is worth a second pass.
	if err := l.links.read(members, false, again); err != nil {
		return err
	}
	return l.listMembers(members)
}

// readLayout makes the tree that of the image, if the directory is an OCI layout.
func (b *builder) readLayout(root folder.Root, outputs outputs) (isImage bool, err error) {
	layout := &image.Layout{Cursor: root.Cursor(), Env: b.env()}
	defer layout.Cursor.Leave()
	found, err := layout.Find(outputs.has)
	if found == nil && err == nil {
		return false, nil
	}
	if b.tree.Kind = Image; err != nil {
		return true, err
	}
	b.layers++
	l := &layerReader{b, b.env(), b.newDispatcher(), b.newLinkReader(true)}
	withLayer := func(name string, read func(content *io.SectionReader) error) error {
		file, size, err := layout.Open(name)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
		return read(io.NewSectionReader(file, 0, size))
	}
	layers := map[string][]archive.Member{}
	members, err := found.Members(l.env, func(name string) (_ []archive.Member, err error) {
		if _, known := layers[name]; !known {
			err = withLayer(name, func(content *io.SectionReader) (err error) {
				b.budget.Packed.Add(content.Size())
				layers[name], err = l.readLayer(name, b.reporting(content, nil))
				return err
			})
		}
		return layers[name], err
	})
	if l.dispatcher.close(); err != nil {
		return true, err
	}
	return true, l.listImage(found, members, func(visit archive.Visit) error {
		for _, name := range slices.Sorted(maps.Keys(layers)) {
			if err := withLayer(name, func(content *io.SectionReader) error { return l.readLayerAgain(name, content, visit) }); err != nil {
				return err
			}
		}
		return nil
	})
}

// savedImage reads the members of a tarball that may be a saved image.
type savedImage struct {
	*image.Saved
	layerReader
	places map[string]int // of the layers in the tarball
	closed []string       // the layers that were not opened as nested archives
}

func (b *builder) newSavedImage(d *dispatcher, links *linkReader) *savedImage {
	env := b.env()
	env.Budget = b.budget.Apart() // The work on the layers may be thrown away.
	return &savedImage{Saved: image.NewSaved(env), layerReader: layerReader{b, env, d, links}, places: map[string]int{}}
}

// add is [dispatcher.add] for a member that may be part of an image.
func (s *savedImage) add(m *archive.Member, j job) {
	name := j.file.Name
	in := stream.New(name, j.r)
	if j.r = in; !s.Inspect(in, j.size) {
		s.dispatcher.add(s.links.hold(j))
		return
	}
	if image.HasDigest(name) && (s.Nested > 0 || s.Open == AllArchives) {
		// To open a layer as a nested archive too would double the work.
		j.closed, s.closed = &Closed{Reason: namedAsLayer}, append(s.closed, name)
	}
	s.places[name] = m.Place
	s.dispatcher.share(j, func(content io.Reader) {
		members, err := s.readLayer(name, content)
		s.AddLayer(name, members, err)
	})
}

const namedAsLayer = "it is named like an image's layer"

// read makes the tree that of the image, if the tarball is one. again walks the tarball.
func (s *savedImage) read(again func(archive.Visit) error) (isImage bool, err error) {
	around := len(s.tree.Warnings)
	found, err := s.Find(s.env)
	if found == nil && err == nil {
		for _, name := range s.closed {
			s.warn("%s: %s", show(name), notOpened+namedAsLayer)
		}
		return false, nil
	}
	s.tree.Warnings = s.tree.Warnings[around:] // Those are about the files around the image.
	if err != nil {
		return true, err
	}
	members, err := found.Members(s.env, s.Layer)
	if err != nil {
		return true, err
	}
	return true, s.listImage(found, members, func(visit archive.Visit) error {
		return again(func(m *archive.Member, content io.Reader) error {
			if place, isLayer := s.places[m.Name]; !isLayer || place != m.Place {
				return nil
			}
			return s.readLayerAgain(m.Name, content, visit)
		})
	})
}
