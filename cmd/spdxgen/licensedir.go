// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"fmt"

	"github.com/spdxgen/spdxgen/detect"
)

func licenseDirOption() option {
	return option{name: "license-dir", group: "Packages and licenses", kind: repeated, isPath: true,
		usage: "also find the license texts in `DIR`, each under its file's name or stated id",
		set: func(s *settings, dir string) error {
			if dir == "" {
				return errors.New("the name is empty")
			}
			s.licenseDirs = append(s.licenseDirs, dir)
			return nil
		}}
}

// readLicenseDirs reads the folders of --license-dir, once all are known.
func (s *settings) readLicenseDirs() (err error) {
	if len(s.licenseDirs) == 0 {
		return nil
	}
	if s.Scan.CustomLicenses, err = detect.ReadLicenseDirs(s.licenseDirs...); err != nil {
		return fmt.Errorf("--license-dir: %w", err)
	}
	return nil
}
