// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cache

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// User is the environment from which a package manager learns where its cache is.
// The scanned project's own settings files are no part of it: an input does not
// get to choose what is read outside it.
type User struct {
	Getenv func(name string) string
	// OS is named as in GOOS.
	OS string
}

// CurrentUser returns the environment of this process.
func CurrentUser() User { return User{Getenv: os.Getenv, OS: runtime.GOOS} }

// IsWindows reports whether the user's system is Windows.
func (u User) IsWindows() bool { return u.OS == "windows" }

// In returns a path in the folder that a variable names, or "" if that is not set.
func (u User) In(variable string, parts ...string) string { return Join(u.Getenv(variable), parts...) }

// Home returns a path in the home folder, or "" if there is none.
func (u User) Home(parts ...string) string {
	if u.IsWindows() {
		return u.In("USERPROFILE", parts...)
	}
	return u.In("HOME", parts...)
}

// Join returns a path in dir, or "" if dir is "".
func Join(dir string, parts ...string) string {
	if dir == "" {
		return ""
	}
	return filepath.Join(dir, filepath.Join(parts...))
}

// Expand replaces each ${NAME} in a setting by what lookup gives.
func Expand(setting string, lookup func(name string) string) string {
	var expanded strings.Builder
	for {
		before, rest, isOpened := strings.Cut(setting, "${")
		name, after, isClosed := strings.Cut(rest, "}")
		if !isOpened || !isClosed {
			return expanded.String() + setting
		}
		expanded.WriteString(before + lookup(name))
		setting = after
	}
}

// Settings returns the text of one of the user's settings files, or nil if it cannot be read.
func Settings(name string) []byte {
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil
	}
	data, _ := readAndClose(file)
	return textenc.Decode(data)
}

// Setting returns the last value that the lines KEY=VALUE of a settings file give a key.
func Setting(name, key string) (value string) {
	for line := range strings.Lines(string(Settings(name))) {
		if written, rest, _ := strings.Cut(line, "="); strings.TrimSpace(written) == key {
			value = strings.TrimSpace(rest)
		}
	}
	return value
}
