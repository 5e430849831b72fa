// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import "github.com/spdxgen/spdxgen/internal/config"

// Config is a config file that has been read and checked.
type Config struct {
	file *config.File
}

// ParseConfig reads a config in TOML.
func ParseConfig(name string, data []byte) (*Config, error) {
	file, err := config.Parse(name, data)
	if err != nil {
		return nil, err
	}
	return &Config{file: file}, nil
}

// Wants tells whether the config needs the content of a file.
func (c *Config) Wants(name string) bool { return false }
