// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"maps"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/image"
)

// ImageFacts is what an image says of itself. A digest is like "sha256:1f2e…".
type ImageFacts struct {
	// ID is the digest of its config.
	ID string
	// Digest is that of its manifest, and IndexDigest that of an index of several
	// platforms that lists it. Either is "" if the input does not have it.
	Digest, IndexDigest string
	Architecture        string
	// Labels are its config's labels, and its manifest's annotations, which win.
	Labels map[string]string
	// Layers begins with the lowest.
	Layers []Layer
	// Beside names the extra files and folders of an OCI layout. They are no part
	// of the image, and were not scanned.
	Beside []string
}

// Layer is a layer of an image.
type Layer struct {
	// DiffID is its digest without compression, if the config states that.
	DiffID string
	// Files are the names in the final file system whose content it brought, in no order.
	Files []string
}

// factsOf describes an image whose final file system has the members.
func (b *builder) factsOf(found *image.Image, members []archive.Member) *ImageFacts {
	facts := &ImageFacts{
		ID: found.ID, Digest: found.Digest, IndexDigest: found.IndexDigest, Architecture: found.Architecture,
		Labels: map[string]string{}, Layers: make([]Layer, len(found.Layers)),
	}
	maps.Copy(facts.Labels, found.Labels)
	maps.Copy(facts.Labels, found.Annotations)
	layerNamed := map[string]*Layer{}
	for i, name := range found.Layers {
		layerNamed[name] = &facts.Layers[i]
		if len(found.DiffIDs) == len(found.Layers) {
			facts.Layers[i].DiffID = found.DiffIDs[i]
		}
	}
	for _, m := range members {
		if layer := layerNamed[m.Layer]; layer != nil && m.Kind == folder.Regular {
			layer.Files = append(layer.Files, m.Name)
		}
	}
	for _, name := range found.Beside {
		if !b.excludes(name) {
			facts.Beside = append(facts.Beside, name)
			b.warn("%s: not scanned: it lies in the OCI layout, and is no part of the image", show(name))
		}
	}
	return facts
}
