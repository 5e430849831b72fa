// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	v1 "github.com/google/go-containerregistry/pkg/v1"
)

// The files at the top of a saved image.
const (
	ociLayoutName      = "oci-layout"
	ociIndexName       = "index.json"
	dockerManifestName = "manifest.json"
)

var errNoLayer = errors.New("it is no tar archive in the input, and nothing is fetched")

// blobs is the files of what may be a saved image. A missing one is fs.ErrNotExist.
type blobs interface {
	// document returns the content of a JSON file.
	document(name string) ([]byte, error)
	// layer returns the members of a layer, in order.
	layer(name string) ([]member, error)
}

// image is one image of an archive or a layout.
type image struct {
	tag      string
	platform string // such as "linux/amd64"
	layers   []string
}

// preferredPlatform is the one taken from several. It is not the host's, so
// that a scan gives the same on every machine.
const preferredPlatform = "linux/amd64"

// findImage returns the image to scan, or nil if the files hold none.
func (v *survey) findImage(store blobs) (*image, error) {
	images, err := dockerImages(store)
	if len(images) == 0 && err == nil {
		images, err = ociImages(store, &v.Limits)
	}
	if len(images) == 0 || err != nil {
		return nil, err
	}
	chosen := images[max(0, slices.IndexFunc(images, func(m image) bool { return m.platform == preferredPlatform }))]
	if slices.ContainsFunc(images, func(m image) bool { return !slices.Equal(m.layers, chosen.layers) }) {
		v.warn("the input holds %d images; only %s for %s was scanned",
			len(images), show(cmp.Or(chosen.tag, "the first")), show(chosen.platform))
	}
	return &chosen, nil
}

// dockerImages reads the manifest that `docker save` writes. Many a project has
// a manifest.json, so it counts only if it leads to an image's config.
func dockerImages(store blobs) ([]image, error) {
	var manifest []struct {
		Config   string
		RepoTags []string
		Layers   []string
	}
	if data, err := store.document(dockerManifestName); err != nil || json.Unmarshal(data, &manifest) != nil {
		return nil, onlyLimit(err)
	}
	var images []image
	platforms := map[string]string{} // by config
	for _, entry := range manifest {
		name := cleanName(entry.Config)
		if _, known := platforms[name]; !known {
			data, err := store.document(name)
			if platforms[name] = platformOf(data); err != nil || platforms[name] == "" {
				return nil, onlyLimit(err)
			}
		}
		m := image{platform: platforms[name]}
		if len(entry.RepoTags) > 0 {
			m.tag = entry.RepoTags[0]
		}
		for _, layer := range entry.Layers {
			m.layers = append(m.layers, cleanName(layer))
		}
		images = append(images, m)
	}
	return images, nil
}

func onlyLimit(err error) error {
	if isLimit(err) {
		return err
	}
	return nil
}

// platformOf returns the platform in an image's config, or "" if data is none.
func platformOf(data []byte) string {
	var config struct { // The rest of a config need not be valid.
		v1.Platform
		RootFS struct{ Type string }
	}
	if json.Unmarshal(data, &config) != nil || config.RootFS.Type != "layers" {
		return ""
	}
	return config.OS + "/" + config.Architecture
}

// ociImages reads the index of an OCI layout, and those that it lists.
func ociImages(store blobs, limits *Limits) ([]image, error) {
	if _, err := store.document(ociLayoutName); err != nil {
		return nil, onlyLimit(err)
	}
	data, err := store.document(ociIndexName)
	if err != nil {
		return nil, onlyLimit(err)
	}
	search := &ociSearch{store: store, limits: limits, seen: map[v1.Hash]bool{}}
	if err := search.index(data, "", 1); err != nil {
		return nil, about(ociIndexName, err)
	}
	if len(search.images) == 0 {
		return nil, search.missing
	}
	return search.images, nil
}

type ociSearch struct {
	store  blobs
	limits *Limits
	seen   map[v1.Hash]bool
	images []image
	// missing is about the first blob that is not there. That is usual for the
	// other platforms of an image, and an error only if no image is left.
	missing error
}

func (s *ociSearch) index(data []byte, tag string, depth int) error {
	index, err := v1.ParseIndexManifest(bytes.NewReader(data))
	if err = cmp.Or(err, s.limits.checkNesting(depth)); err != nil {
		return err
	}
	for _, entry := range index.Manifests {
		isAttestation := entry.Platform != nil && entry.Platform.OS == "unknown"
		if s.seen[entry.Digest] || isAttestation || !entry.MediaType.IsIndex() && !entry.MediaType.IsImage() {
			continue
		}
		s.seen[entry.Digest] = true
		tag := cmp.Or(tag, entry.Annotations["io.containerd.image.name"], entry.Annotations["org.opencontainers.image.ref.name"])
		data, err := s.blob(entry.Digest)
		if err == nil && entry.MediaType.IsIndex() {
			err = s.index(data, tag, depth+1)
		} else if err == nil {
			err = s.manifest(data, tag)
		}
		if errors.Is(err, fs.ErrNotExist) {
			s.missing = cmp.Or(s.missing, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

func (s *ociSearch) manifest(data []byte, tag string) error {
	manifest, err := v1.ParseManifest(bytes.NewReader(data))
	if err != nil || !manifest.Config.MediaType.IsConfig() {
		return err // or it is another kind of artifact, such as a chart
	}
	config, err := s.blob(manifest.Config.Digest)
	if err != nil {
		return err
	}
	m := image{tag: tag, platform: platformOf(config)}
	for _, layer := range manifest.Layers {
		m.layers = append(m.layers, blobName(layer.Digest))
	}
	if m.platform != "" && m.platform != "unknown/unknown" {
		s.images = append(s.images, m)
	}
	return nil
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
		return nil, about(name, err)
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

// readLayer hands the files of a layer to the workers, and returns its members.
func (v *survey) readLayer(name string, r io.Reader, feed *feeder, b *budget) ([]member, error) {
	digest := sha256.New()
	in := &input{rest: io.TeeReader(r, digest)}
	formats, _, err := v.peel(in)
	if err != nil {
		return nil, err
	}
	var members []member
	quiet := &survey{scanner: v.scanner, team: v.team, tree: &Tree{}} // A runtime too ignores what follows the end mark.
	err = tarball{in, formats}.walk(quiet, b, in, func(m member, it item) error {
		if m.file != nil {
			m.file.Name = strings.TrimPrefix(m.name, "/")
			it.survey, it.excluded = v, v.excludes(m.file.Name)
			feed.add(it)
		}
		members = append(members, m)
		return nil
	})
	if err == nil || errors.Is(err, errNoEnd) { // Some builders write no end mark.
		_, err = io.Copy(io.Discard, in)
	}
	return members, cmp.Or(err, checkDigest(name, digest.Sum(nil)))
}

// settleImage makes the tree of an image's final file system. wait returns when
// the workers are done.
func (v *survey) settleImage(m *image, store blobs, b *budget, wait func()) error {
	root := newRootFS(v, b)
	err := func() error {
		defer wait()
		for _, name := range m.layers {
			members, err := store.layer(name)
			if err == nil {
				err = root.apply(members)
			}
			if errors.Is(err, fs.ErrNotExist) {
				err = errNoLayer
			}
			if err != nil {
				// No file is certain then, as the layer may replace or delete any.
				return fmt.Errorf("image layer %w", about(name, err))
			}
		}
		return nil
	}()
	if err != nil {
		return err
	}
	members, err := root.members()
	if err != nil {
		return err
	}
	v.tree.Kind, v.tree.ImageTag = Image, m.tag
	return v.settle(members)
}
