// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package custom

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/spdxgen/spdxgen/internal/find/match"
	"github.com/spdxgen/spdxgen/spdx"
)

const refPrefix = "LicenseRef-"

// entry is one license of a folder.
type entry struct {
	spdx.ExtractedLicense
	file          string
	fromLicenseDB bool
	skipped       bool // whether it adds nothing: it is listed, or is deprecated
	anchors       int

	once     sync.Once // makes the rest, when a file first comes near the text
	template []token
	required int  // words of the template that are not optional
	isCopy   bool // whether it is only a listed license's text
}

// header is the front matter of a license's file. All keys but the first are LicenseDB's.
type header struct {
	ID         string `yaml:"id"`
	SPDXKey    string `yaml:"spdx_license_key"`
	Key        string `yaml:"key"`
	Name       string `yaml:"name"`
	ShortName  string `yaml:"short_name"`
	Homepage   string `yaml:"homepage_url"`
	Deprecated bool   `yaml:"is_deprecated"`
}

func readEntry(file string) (*entry, error) {
	content, err := readText(file)
	if err != nil {
		return nil, err
	}
	front, text, err := cutFrontMatter(content)
	if err != nil {
		return nil, err
	}
	if base, ok := strings.CutSuffix(file, licenseDBExtension); ok && front == "" {
		// Older copies of LicenseDB have the same keys in a file of their own.
		if front, err = readText(base + ".yml"); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("the .yml file beside it: %w", err)
		}
	}
	e, err := parseEntry(filepath.Base(file), front, text)
	if err == nil {
		e.file = file
	}
	return e, err
}

var (
	frontMatter = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^---[ \t]*\n[a-z_]+:`) })
	idLine      = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^[ \t\n#/]*(?:SPDX|Valid)-License-` + `Identifier:[ \t]*(\S+)[ \t]*\n`)
	})
)

// cutFrontMatter splits off the YAML between two lines of "---" at the top. It
// starts with a line end, so that its lines have the file's numbers.
func cutFrontMatter(content string) (front, text string, err error) {
	if !frontMatter().MatchString(content) {
		return "", content, nil
	}
	front, text, closed := strings.Cut(content[strings.IndexByte(content, '\n'):], "\n---")
	if !closed {
		return "", "", errors.New(`its front matter has no closing line of "---"`)
	}
	return front, text, nil
}

func parseEntry(fileName, front, text string) (*entry, error) {
	var h header
	if err := yaml.Unmarshal([]byte(front), &h); err != nil {
		return nil, fmt.Errorf("its front matter is not valid: %s", strings.Join(strings.Fields(err.Error()), " "))
	}
	if line := idLine().FindStringSubmatch(text[:min(len(text), 256)]); line != nil {
		h.ID, text = cmp.Or(h.ID, line[1]), text[len(line[0]):]
	}
	e := &entry{fromLicenseDB: h.Key != "" && strings.HasSuffix(fileName, licenseDBExtension)}
	e.Text = strings.TrimRight(strings.TrimLeft(text, "\n"), " \t\n")
	stated := cmp.Or(h.ID, h.SPDXKey)
	name := cmp.Or(stated, stem(fileName))
	if isListed(name) && (stated != "" || !e.fromLicenseDB) {
		e.skipped = true
		if !e.fromLicenseDB && !holdsListedText(e.Text) {
			return nil, fmt.Errorf("%s is on the SPDX list, and this is not its text; give it an id of its own", name)
		}
		return e, nil
	}
	switch {
	case len(name) > len(refPrefix) && strings.EqualFold(name[:len(refPrefix)], refPrefix):
		name = name[len(refPrefix):]
	case e.fromLicenseDB:
		name = "scancode-" + h.Key
	}
	id := idString(name)
	if stated != "" && id != name && !e.fromLicenseDB || id == "" {
		return nil, fmt.Errorf(`%q cannot be an id, which has only letters, digits, "-" and "."`, name)
	}
	e.ID, e.skipped = refPrefix+id, h.Deprecated
	e.Name = strings.Join(strings.Fields(cmp.Or(h.Name, h.ShortName, name)), " ")
	e.Comment = "The text is that of " + strings.Join(strings.Fields(fileName), " ") + " in a folder given with --license-dir."
	if isWebAddress(h.Homepage) {
		e.CrossReferences = []string{h.Homepage}
	}
	return e, nil
}

func isListed(id string) bool {
	_, isLicense := spdx.LookupLicense(id)
	_, isException := spdx.LookupException(id)
	return isLicense || isException
}

func holdsListedText(text string) bool {
	return slices.ContainsFunc(match.NewMatcher().Search([]byte(text)), func(m match.Match) bool { return !m.Modified })
}

func isWebAddress(s string) bool {
	hasScheme := strings.HasPrefix(s, "https://") || strings.HasPrefix(s, "http://")
	return hasScheme && !strings.ContainsFunc(s, func(r rune) bool { return r <= ' ' || r > '~' || r == '<' || r == '>' })
}

// textExtensions are left out of an id. Others may be a version, as in "Acme-1.0".
var textExtensions = []string{".txt", ".text", ".md", ".rst", ".html", ".license"}

func stem(fileName string) string {
	if extension := filepath.Ext(fileName); slices.Contains(textExtensions, strings.ToLower(extension)) {
		return strings.TrimSuffix(fileName, extension)
	}
	return fileName
}

// idString returns name with a hyphen for each run of characters that an id cannot have.
func idString(name string) string {
	const allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-"
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !strings.ContainsRune(allowed, r) }), "-")
}
