// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// Config is a config file that has been read and checked.
type Config struct {
	file *config.File
}

// ParseConfig reads a config in TOML, and the documents and license texts that it
// names, which it finds from the folder of name. The error has a line for each
// mistake. Top-level keys that are no field of the document are the command's, and
// are passed over.
func ParseConfig(name string, data []byte) (*Config, error) {
	file, err := loadConfig(name, data)
	if err != nil {
		return nil, err
	}
	return &Config{file: file}, nil
}

// Wants tells whether the config needs the content of a file, as it does for a
// snippet that is given by its lines. A nil Config wants nothing.
func (c *Config) Wants(name string) bool {
	return c != nil && c.file != nil && slices.ContainsFunc(c.file.Snippets, func(s config.Snippet) bool {
		// Either name may have a top folder or an archive before it.
		return s.Bytes == spdx.Range{} && (strings.HasSuffix(name, s.Path.Name) || strings.HasSuffix(s.Path.Name, name))
	})
}
