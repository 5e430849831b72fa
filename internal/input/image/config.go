// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package image

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"

	v1 "github.com/google/go-containerregistry/pkg/v1"
)

// Config is what an image's config says of it.
type Config struct {
	// ID is the digest of the config, which Docker shows as the image's ID.
	ID           string
	Architecture string
	Labels       map[string]string
	// DiffIDs are the digests of the layers without their compression.
	DiffIDs []string

	platform string // such as "linux/amd64"
}

// readConfig returns a Config without a platform if data is no image's config.
func readConfig(data []byte) Config {
	var needed struct {
		v1.Platform
		RootFS struct{ Type string }
	}
	if json.Unmarshal(data, &needed) != nil || needed.RootFS.Type != "layers" {
		return Config{}
	}
	var optional struct {
		Config struct{ Labels map[string]string }
		RootFS struct {
			DiffIDs []string `json:"diff_ids"`
		}
	}
	_ = json.Unmarshal(data, &optional) // These need not be valid, and what is valid is read.
	return Config{
		ID:           fmt.Sprintf("sha256:%x", sha256.Sum256(data)),
		Architecture: needed.Architecture,
		Labels:       optional.Config.Labels,
		DiffIDs:      optional.RootFS.DiffIDs,
		platform:     needed.OS + "/" + needed.Architecture,
	}
}
