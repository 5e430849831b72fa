// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package image reads a saved container image: it finds the image in the files
// of a tar or of an OCI layout, and applies its layers.
package image

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io/fs"
	"slices"
	"strings"

	v1 "github.com/google/go-containerregistry/pkg/v1"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
)

// The files at the top of a saved image.
const (
	ociLayoutName      = "oci-layout"
	ociIndexName       = "index.json"
	dockerManifestName = "manifest.json"
)

// ErrNoLayer is the error for a layer that an image lists and the input lacks.
var ErrNoLayer = errors.New("it is no tar archive in the input, and nothing is fetched")

// blobs is the files of what may be a saved image.
type blobs interface {
	// document returns the content of a JSON file, or fs.ErrNotExist.
	document(name string) ([]byte, error)
	hasLayer(name string) bool
}

// Image is one image of an archive or a layout.
type Image struct {
	Config
	Tag string
	// Digest is that of its manifest, and IndexDigest that of an index of several
	// platforms that lists it. Docker before version 25 saves neither.
	Digest, IndexDigest string
	// Annotations are those of its manifest.
	Annotations map[string]string
	// Layers are the names of its layers in the input, the lowest first.
	Layers []string
	// Beside names the extra files and folders at the top of an OCI layout.
	Beside []string
}

// preferredPlatform is the one taken from several. It is not the host's, so
// that a scan gives the same on every machine.
const preferredPlatform = "linux/amd64"

// find returns the image to scan, or nil if the files hold none.
func find(store blobs, env *archive.Env) (*Image, error) {
	images, err := dockerImages(store)
	if len(images) > 0 {
		addManifests(images, store, env.Budget.Limits)
	} else if err == nil {
		images, err = ociImages(store, env.Budget.Limits)
	}
	if len(images) == 0 || err != nil {
		return nil, err
	}
	// A saved index may list all platforms, and have the layers of only one.
	lacksLayers := func(m Image) bool {
		return slices.ContainsFunc(m.Layers, func(name string) bool { return !store.hasLayer(name) })
	}
	chosen, whole := preferred(images), slices.DeleteFunc(slices.Clone(images), lacksLayers)
	if len(whole) == 0 {
		return &chosen, nil // Reading it gives the error.
	}
	if lacksLayers(chosen) {
		wanted := chosen
		chosen = preferred(whole)
		env.Warn("the input lacks layers of the image for %s, so the one for %s was scanned", archive.Show(wanted.platform), archive.Show(chosen.platform))
	}
	if slices.ContainsFunc(whole, func(m Image) bool { return !slices.Equal(m.Layers, chosen.Layers) }) {
		env.Warn("the input holds %d images; only %s for %s was scanned",
			len(whole), archive.Show(cmp.Or(chosen.Tag, "the first")), archive.Show(chosen.platform))
	}
	return &chosen, nil
}

// addManifests completes Docker's list from the OCI index that Docker saves beside it.
func addManifests(images []Image, store blobs, limits *limit.Limits) {
	listed, _ := ociImages(store, limits) // Docker's list is enough to scan by.
	byID := map[string]Image{}
	for _, m := range slices.Backward(listed) {
		byID[m.ID] = m
	}
	for i := range images {
		twin := byID[images[i].ID]
		images[i].Digest = twin.Digest
		images[i].IndexDigest = twin.IndexDigest
		images[i].Annotations = twin.Annotations
	}
}

func preferred(images []Image) Image {
	return images[max(0, slices.IndexFunc(images, func(m Image) bool { return m.platform == preferredPlatform }))]
}

// dockerImages reads the manifest that `docker save` writes. Many a project has
// a manifest.json, so it counts only if it leads to an image's config.
func dockerImages(store blobs) ([]Image, error) {
	var manifest []struct {
		Config   string
		RepoTags []string
		Layers   []string
	}
	if data, err := store.document(dockerManifestName); err != nil || json.Unmarshal(data, &manifest) != nil {
		return nil, onlyLimit(err)
	}
	var images []Image
	configs := map[string]Config{} // by name
	for _, entry := range manifest {
		name := archive.CleanName(entry.Config)
		if _, known := configs[name]; !known {
			data, err := store.document(name)
			configs[name] = readConfig(data)
			if err != nil || configs[name].platform == "" {
				return nil, onlyLimit(err)
			}
		}
		m := Image{Config: configs[name]}
		if len(entry.RepoTags) > 0 {
			m.Tag = entry.RepoTags[0]
		}
		for _, layer := range entry.Layers {
			m.Layers = append(m.Layers, archive.CleanName(layer))
		}
		images = append(images, m)
	}
	return images, nil
}

func onlyLimit(err error) error {
	if limit.Passed(err) {
		return err
	}
	return nil
}

// ociImages reads the index of an OCI layout, and those that it lists.
func ociImages(store blobs, limits *limit.Limits) ([]Image, error) {
	if _, err := store.document(ociLayoutName); err != nil {
		return nil, onlyLimit(err)
	}
	data, err := store.document(ociIndexName)
	if err != nil {
		return nil, onlyLimit(err)
	}
	search := &ociSearch{store: store, limits: limits, seen: map[v1.Hash]bool{}}
	if err := search.index(data, Image{}, 1); err != nil {
		return nil, archive.About(ociIndexName, err)
	}
	if len(search.images) == 0 {
		return nil, search.missing
	}
	return search.images, nil
}

type ociSearch struct {
	store  blobs
	limits *limit.Limits
	seen   map[v1.Hash]bool
	images []Image
	// missing is about the first blob that is not there. That is usual for the
	// other platforms of an image, and an error only if no image is left.
	missing error
}

// index reads an index. outer has what the indexes around it say of its images.
func (s *ociSearch) index(data []byte, outer Image, depth int) error {
	index, err := v1.ParseIndexManifest(bytes.NewReader(data))
	if err = cmp.Or(err, s.limits.CheckNesting(depth)); err != nil {
		return err
	}
	for _, entry := range index.Manifests {
		isAttestation := entry.Platform != nil && entry.Platform.OS == "unknown"
		if s.seen[entry.Digest] || isAttestation || !entry.MediaType.IsIndex() && !entry.MediaType.IsImage() {
			continue
		}
		s.seen[entry.Digest] = true
		m := outer
		m.Tag = cmp.Or(m.Tag, entry.Annotations["io.containerd.image.name"], entry.Annotations["org.opencontainers.image.ref.name"])
		data, err := s.blob(entry.Digest)
		if err == nil && entry.MediaType.IsIndex() {
			m.IndexDigest = cmp.Or(m.IndexDigest, entry.Digest.String())
			err = s.index(data, m, depth+1)
		} else if err == nil {
			m.Digest = entry.Digest.String()
			err = s.manifest(data, m)
		}
		if errors.Is(err, fs.ErrNotExist) {
			s.missing = cmp.Or(s.missing, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *ociSearch) manifest(data []byte, m Image) error {
	manifest, err := v1.ParseManifest(bytes.NewReader(data))
	if err != nil || !isFileSystem(manifest) {
		return err
	}
	config, err := s.blob(manifest.Config.Digest)
	if err != nil {
		return err
	}
	m.Config = readConfig(config)
	m.Annotations = manifest.Annotations
	for _, layer := range manifest.Layers {
		m.Layers = append(m.Layers, blobName(layer.Digest))
	}
	if m.platform != "" && m.platform != "unknown/unknown" {
		s.images = append(s.images, m)
	}
	return nil
}

// isFileSystem tells an image from another artifact, such as a chart or a
// signature. A signature may have an image's config, but its layers are no tars.
func isFileSystem(manifest *v1.Manifest) bool {
	isTar := func(layer v1.Descriptor) bool {
		return layer.MediaType == "" || strings.Contains(string(layer.MediaType), "tar")
	}
	return manifest.Config.MediaType.IsConfig() && (len(manifest.Layers) == 0 || slices.ContainsFunc(manifest.Layers, isTar))
}

func (s *ociSearch) blob(digest v1.Hash) ([]byte, error) {
	name := blobName(digest)
	data, err := s.store.document(name)
	if err == nil {
		sum := sha256.Sum256(data)
		err = checkDigest(name, sum[:])
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fs.ErrNotExist // in the same words for a folder and an archive
	}
	if err != nil {
		return nil, archive.About(name, err)
	}
	return data, nil
}

func blobName(digest v1.Hash) string { return "blobs/" + digest.Algorithm + "/" + digest.Hex }

// checkDigest compares a blob with the SHA256 in its name, if that has one.
func checkDigest(name string, sum []byte) error {
	if stated, ok := strings.CutPrefix(name, "blobs/sha256/"); ok && stated != hex.EncodeToString(sum) {
		return errors.New("its content does not have the digest in its name")
	}
	return nil
}
