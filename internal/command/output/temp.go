// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package output

import (
	"crypto/rand"
	"os"
	"path/filepath"
)

// tempFile is a document on its way to target.
type tempFile struct {
	file   *os.File
	target string
	name   string // "" while the file has no name, and once it has the target's
}

// createTemp makes a file with no name where the system can, so that a killed
// process leaves nothing behind. It takes the permissions of what it replaces.
func createTemp(target string) (*tempFile, error) {
	folder, _ := filepath.Split(target)
	temp := &tempFile{target: target, file: openUnnamed(folder + ".")}
	if temp.file == nil {
		name := tempName(target)
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err != nil {
			return nil, err
		}
		temp.file, temp.name = file, name
	}
	if old, err := os.Stat(target); err == nil {
		_ = temp.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	return temp, nil
}

func tempName(target string) string {
	folder, _ := filepath.Split(target)
	return folder + ".spdxgen-" + rand.Text() + ".tmp"
}

func (t *tempFile) commit() error {
	if t.name == "" {
		name := tempName(t.target)
		if err := linkUnnamed(t.file, name); err != nil {
			return err
		}
		t.name = name
	}
	if err := t.file.Close(); err != nil {
		return err
	}
	if err := os.Rename(t.name, t.target); err != nil {
		return err
	}
	t.name = ""
	return nil
}

// discard removes what was not committed. Its errors would only hide the cause.
func (t *tempFile) discard() {
	_ = t.file.Close()
	if t.name != "" {
		_ = os.Remove(t.name)
	}
}
