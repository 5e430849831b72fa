// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package secondopinion asks go-license-detector about a license file or README
// that our own matcher could not place.
//
// Importing that module costs a quarter of a second and 58 MB, so only the
// command imports this package. Its database takes two seconds more, and is
// loaded by the first call that has something to ask.
package secondopinion

import (
	"bytes"
	"io/fs"
	"path"
	"strings"

	"github.com/go-enry/go-license-detector/v4/licensedb"
	"github.com/go-enry/go-license-detector/v4/licensedb/api"
	"github.com/go-enry/go-license-detector/v4/licensedb/filer"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/spdx"
)

// The detector's time grows faster than its input, so the input is bounded.
const (
	maxLicenseBytes = 40 << 10 // the GPL fits
	maxReadmeBytes  = 4 << 10  // around the last mention of a license
	minLicenseBytes = 64
)

// minConfidence is the detector's own threshold for license files. It applies
// none to READMEs, where it offers every license whose name shares a word.
const minConfidence = 0.75

// Guess returns the license that go-license-detector sees in a license file or a
// README, as an expression with current ids, and its confidence from 0 to 1. It
// returns "" if there is no clear answer. The text is UTF-8. Guess is safe for
// concurrent use.
func Guess(fileName string, text []byte) (license string, confidence float64) {
	return guess(fileName, text, licensedb.Detect)
}

func guess(fileName string, text []byte, detect func(filer.Filer) (map[string]api.Match, error)) (license string, confidence float64) {
	file, ok := excerpt(fileName, text)
	if !ok {
		return "", 0
	}
	defer func() {
		// The detector's markup parsers are not ours to harden, and an opinion is optional.
		if recover() != nil {
			license, confidence = "", 0
		}
	}()
	matches, err := detect(file)
	if err != nil {
		return "", 0
	}
	return best(matches)
}

// excerpt returns the part of a file that is worth asking about, under a name
// by which the detector knows its kind and its markup.
func excerpt(fileName string, text []byte) (oneFile, bool) {
	base := strings.ToLower(path.Base(fileName))
	extension := ""
	switch path.Ext(base) {
	case ".md", ".markdown":
		extension = ".md"
	case ".html", ".htm":
		extension = ".html"
	}
	if !pathrole.IsReadme(base) {
		text = text[:min(len(text), maxLicenseBytes)]
		return oneFile{"LICENSE" + extension, bytes.ToValidUTF8(text, nil)}, len(bytes.TrimSpace(text)) >= minLicenseBytes
	}
	at := lastMention(text)
	if at < 0 {
		return oneFile{}, false
	}
	text = text[max(0, at-maxReadmeBytes/2):min(len(text), at+maxReadmeBytes/2)]
	return oneFile{"README" + extension, bytes.ToValidUTF8(text, nil)}, true
}

func lastMention(text []byte) int {
	at := -1
	for _, word := range []string{"licen", "Licen", "LICEN"} {
		at = max(at, bytes.LastIndex(text, []byte(word)))
	}
	return at
}

// best picks the most confident match. Among equals it takes the shortest id,
// which is the plain form of a license: -only before -or-later, MPL-2.0 before
// MPL-2.0-no-copyleft-exception. Equals that are not forms of one license are
// no answer.
func best(matches map[string]api.Match) (license string, confidence float64) {
	var top []string
	for id, match := range matches {
		e, err := spdx.ParseExpression(strings.TrimPrefix(id, "deprecated_"))
		c := min(float64(match.Confidence), 1)
		if err != nil || c < max(confidence, minConfidence) {
			continue
		}
		if c > confidence {
			top, confidence = top[:0], c
		}
		top = append(top, e.String())
	}
	for _, id := range top {
		if license == "" || len(id) < len(license) {
			license = id
		}
	}
	for _, id := range top {
		if !strings.HasPrefix(id, strings.TrimSuffix(license, "-only")) {
			return "", 0
		}
	}
	return license, confidence
}

// oneFile is a folder of one file, so the detector cannot reach the disk.
type oneFile struct {
	name    string
	content []byte
}

func (f oneFile) ReadFile(name string) ([]byte, error) {
	if name != f.name {
		return nil, fs.ErrNotExist
	}
	return f.content, nil
}

func (f oneFile) ReadDir(name string) ([]filer.File, error) {
	if name != "" {
		return nil, fs.ErrNotExist
	}
	return []filer.File{{Name: f.name}}, nil
}

func (oneFile) Close() {}

func (oneFile) PathsAreAlwaysSlash() bool { return true }
