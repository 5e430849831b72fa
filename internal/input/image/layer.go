// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package image

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/input/tar"
)

// ReadLayer calls visit for each member of the layer with a name, and returns the members.
func ReadLayer(name string, r io.Reader, env *archive.Env, visit archive.Visit) ([]archive.Member, error) {
	digest := sha256.New()
	in := stream.New("", io.TeeReader(r, digest))
	var members []archive.Member
	// A runtime too ignores what follows the end mark.
	err := tar.Walk(in, env.Quiet(env.Budget), func(m *archive.Member, content io.Reader) error {
		m.Layer, m.Place = name, len(members)
		err := visit(m, content)
		members = append(members, *m)
		return err
	})
	if err == nil || errors.Is(err, tar.ErrNoEnd) { // Some builders write no end mark.
		err = stream.Discard(in)
	}
	return members, cmp.Or(err, checkDigest(name, digest.Sum(nil)))
}

// Members returns the entries of the image's final file system. layer returns
// what [ReadLayer] gives for a name.
func (m *Image) Members(env *archive.Env, layer func(name string) ([]archive.Member, error)) ([]archive.Member, error) {
	root := newRootFS(env)
	for _, name := range m.Layers {
		members, err := layer(name)
		if err == nil {
			err = root.apply(members)
		}
		if errors.Is(err, fs.ErrNotExist) {
			err = ErrNoLayer
		}
		if err != nil {
			// No file is certain then, as the layer may replace or delete any.
			return nil, fmt.Errorf("image layer %w", archive.About(name, err))
		}
	}
	return root.members()
}
