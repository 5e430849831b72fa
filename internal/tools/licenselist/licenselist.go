// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package licenselist reads the SPDX License List from the Java library that
// bundles it. Only the generators import it.
package licenselist

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// The pinned source. To move to a newer list, change the first two and run go generate.
const (
	jarVersion  = "2.0.5"
	jarSHA256   = "8b638d79cef4e9aa25ed396f98beaa5df0c4678f4edcef38f16dfcea0fc87533"
	jarArtifact = "org.spdx:java-spdx-library:" + jarVersion
	jarFolder   = "resources/stdlicenses/"
)

// Entry is one license or exception.
type Entry struct {
	ID, Name   string
	Deprecated bool
	// Text is the plain text, and Template marks its variable and optional parts.
	Text, Template string
	// HeaderTemplate is the template of the standard header, if there is one.
	HeaderTemplate string
	URLs           []string
}

// List is one release of the list. Its entries ascend by lower-case id.
type List struct {
	Version              string
	Licenses, Exceptions []Entry
}

// Load reads the list from the jar at path. With an empty path it takes the jar
// from the local Maven repository, and has mvn fetch it if it is not there.
func Load(path string) (*List, error) {
	if path == "" {
		var err error
		if path, err = localJar(); err != nil {
			return nil, err
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if sum := sha256.Sum256(data); hex.EncodeToString(sum[:]) != jarSHA256 {
		return nil, fmt.Errorf("%s has SHA-256 %x, but %s has %s", path, sum, jarArtifact, jarSHA256)
	}
	jar, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	list, err := read(jar)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return list, nil
}

func localJar() (string, error) {
	home, err := os.UserHomeDir()
	if err != nil {
		return "", err
	}
	repository := filepath.Join(home, ".m2", "repository")
	path := filepath.Join(repository, "org", "spdx", "java-spdx-library", jarVersion, "java-spdx-library-"+jarVersion+".jar")
	if _, err := os.Stat(path); !errors.Is(err, fs.ErrNotExist) {
		return path, err
	}
	out, err := exec.Command("mvn", "--batch-mode", "--quiet", "-Dmaven.repo.local="+repository,
		"org.apache.maven.plugins:maven-dependency-plugin:3.8.1:get", "-Dtransitive=false", "-Dartifact="+jarArtifact).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("fetching %s with mvn: %w\n%s", jarArtifact, err, out)
	}
	return path, nil
}

// record has the fields of a license's and of an exception's JSON form.
type record struct {
	LicenseID, LicenseExceptionID                     string
	Name                                              string
	IsDeprecatedLicenseID                             bool
	LicenseText, LicenseExceptionText                 string
	StandardLicenseTemplate, LicenseExceptionTemplate string
	StandardLicenseHeaderTemplate                     string
	SeeAlso                                           []string
}

func read(jar fs.FS) (*List, error) {
	var contents struct {
		LicenseListVersion   string
		Licenses, Exceptions []record
	}
	if err := errors.Join(decode(jar, "licenses", &contents), decode(jar, "exceptions", &contents)); err != nil {
		return nil, err
	}
	licenses, licenseErr := entries(jar, contents.Licenses)
	exceptions, exceptionErr := entries(jar, contents.Exceptions)
	return &List{contents.LicenseListVersion, licenses, exceptions}, errors.Join(licenseErr, exceptionErr)
}

func entries(jar fs.FS, records []record) ([]Entry, error) {
	var all []Entry
	for _, r := range records {
		id := cmp.Or(r.LicenseID, r.LicenseExceptionID)
		if err := decode(jar, id, &r); err != nil {
			return nil, err
		}
		all = append(all, Entry{
			ID:             id,
			Name:           r.Name,
			Deprecated:     r.IsDeprecatedLicenseID,
			Text:           cmp.Or(r.LicenseText, r.LicenseExceptionText),
			Template:       cmp.Or(r.StandardLicenseTemplate, r.LicenseExceptionTemplate),
			HeaderTemplate: r.StandardLicenseHeaderTemplate,
			URLs:           r.SeeAlso,
		})
	}
	slices.SortFunc(all, func(a, b Entry) int { return strings.Compare(strings.ToLower(a.ID), strings.ToLower(b.ID)) })
	return all, nil
}

func decode(jar fs.FS, name string, into any) error {
	data, err := fs.ReadFile(jar, jarFolder+name+".json")
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s.json: %w", name, err)
	}
	return nil
}
