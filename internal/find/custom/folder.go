// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// maxFileBytes bounds one license's file.
const maxFileBytes = 1 << 20

// licenseDBExtension ends the name of each text in ScanCode's LicenseDB.
const licenseDBExtension = ".LICENSE"

// metadataExtensions are those of files that describe texts, and hold none.
var metadataExtensions = []string{".json", ".yml", ".yaml", ".toml", ".license"}

// Read returns the licenses in the folders and their subfolders. An error
// names the file and the cause.
func Read(folders ...string) (*Set, error) {
	var all []*entry
	files := map[string]string{} // by id in lower case, which is how SPDX compares ids
	for _, folder := range folders {
		entries, err := readFolder(folder)
		if err != nil {
			return nil, err
		}
		for _, e := range entries {
			key := strings.ToLower(e.ID)
			if first, taken := files[key]; !taken {
				files[key], all = e.file, append(all, e)
			} else if first != e.file {
				return nil, fileError(e.file, fmt.Errorf("%s is already the id of %s", e.ID, display.Printable(first)))
			}
		}
	}
	return newSet(all)
}

func fileError(name string, err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", display.Printable(name), err)
}

func readFolder(folder string) ([]*entry, error) {
	names, err := listFolder(folder)
	if err != nil {
		return nil, err
	}
	var entries []*entry
	isLicenseDB, texts := false, 0
	// These come first, since they tell whether the other files are texts at all.
	for _, inLicenseDBForm := range []bool{true, false} {
		for _, name := range names {
			if (path.Ext(name) == licenseDBExtension) != inLicenseDBForm || !inLicenseDBForm && !mayBeText(name, isLicenseDB) {
				continue
			}
			file := filepath.Join(folder, filepath.FromSlash(name))
			e, err := readEntry(file)
			if err != nil {
				return nil, fileError(file, err)
			}
			if texts++; !e.skipped {
				entries = append(entries, e)
			}
			isLicenseDB = isLicenseDB || e.fromLicenseDB
		}
	}
	if texts == 0 {
		return nil, fileError(folder, errors.New("it holds no license text"))
	}
	return entries, nil
}

// listFolder returns the names of the files that are not hidden, in order.
func listFolder(folder string) (names []string, err error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, fileError(folder, err)
	} else if !info.IsDir() {
		return nil, fileError(folder, errors.New("it is not a folder"))
	}
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, d fs.DirEntry, err error) error {
		switch isHidden := name != "." && strings.HasPrefix(path.Base(name), "."); {
		case err != nil:
			return fileError(filepath.Join(folder, name), err)
		case isHidden && d.IsDir():
			return fs.SkipDir
		case !isHidden && !d.IsDir():
			names = append(names, name)
		}
		return nil
	})
	return names, err
}

// mayBeText says whether a file is to be read as a license. A copy of LicenseDB
// comes with web pages and scripts, so there only a name that is plainly a
// license's counts.
func mayBeText(name string, besideLicenseDB bool) bool {
	base := path.Base(name)
	if slices.Contains(metadataExtensions, path.Ext(base)) || strings.EqualFold(stem(base), "README") {
		return false
	}
	return !besideLicenseDB || strings.HasPrefix(base, refPrefix) || path.Ext(base) == ".txt" && !strings.HasPrefix(base, "requirements")
}

// readText returns a file's text as UTF-8 with \n line ends.
func readText(file string) (string, error) {
	switch info, err := os.Stat(file); {
	case err != nil:
		return "", err
	case !info.Mode().IsRegular():
		return "", errors.New("it is not a regular file")
	case info.Size() > maxFileBytes:
		return "", fmt.Errorf("it is larger than %d MiB, which no license is", maxFileBytes>>20)
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return "", err
	}
	encoding, _ := textenc.Sniff(data[:min(len(data), textenc.HeadBytes)])
	if encoding == textenc.Binary || strings.HasPrefix(string(data[:min(len(data), 8)]), "%PDF-") {
		return "", errors.New("it is not plain text")
	}
	return string(textenc.Decode(data)), nil
}
