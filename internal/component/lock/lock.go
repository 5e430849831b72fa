// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lock reads lock files into one model: the packages that a file
// lists, and the edges between them.
//
// A format is one file here and one row in [Formats]. Its parser copies values
// as it finds them and knows nothing of the tree: package manifest checks the
// values, and joins the packages with what is installed.
package lock

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Format is a kind of lock file.
type Format struct {
	// Name is the file's base name.
	Name string
	// Ecosystem is the purl type of its packages.
	Ecosystem string
	// Beside names the files in the same folder that the parser asks for.
	Beside []string
	parse  func(f *File, text []byte, beside Beside) error
}

// Beside returns the text of a file in the lock file's folder, or nil.
type Beside func(name string) []byte

// Formats are in the order of precedence: in a folder, the first of each
// ecosystem counts.
var Formats = []Format{
	{"npm-shrinkwrap.json", packageurl.TypeNPM, nil, parseNPM},
	{"package-lock.json", packageurl.TypeNPM, nil, parseNPM},
	{"yarn.lock", packageurl.TypeNPM, []string{"package.json"}, parseYarn},
	{"pnpm-lock.yaml", packageurl.TypeNPM, nil, parsePNPM},
	{"Cargo.lock", packageurl.TypeCargo, nil, parseCargo},
	{"uv.lock", packageurl.TypePyPi, nil, parseUV},
	{"poetry.lock", packageurl.TypePyPi, nil, parsePoetry},
	{"Pipfile.lock", packageurl.TypePyPi, []string{"Pipfile"}, parsePipenv},
	{"composer.lock", packageurl.TypeComposer, nil, parseComposer},
	{"Gemfile.lock", packageurl.TypeGem, []string{"Gemfile"}, parseBundler},
	{"gradle.lockfile", packageurl.TypeMaven, gradleBuildFiles, parseGradle},
	{"packages.lock.json", packageurl.TypeNuget, nil, parseNuGet},
}

// FormatOf returns the format of the files with a base name, or nil.
func FormatOf(name string) *Format {
	for i := range Formats {
		if Formats[i].Name == name {
			return &Formats[i]
		}
	}
	return nil
}

// File is what one lock file says.
type File struct {
	Ecosystem string
	// Packages include the projects that the file was made for, as local ones.
	Packages []*Package
	// Flat says that the format has edges only from the project.
	Flat bool
	// Closed says that the format lists every package that an edge names, so
	// that a missing one means a damaged file.
	Closed bool

	// find, if set, is the format's way to look up a requirement of the project in folder.
	find func(folder, name, versions string) *Package
	// bareOperator is what a version without an operator means in a range.
	bareOperator string
	byName       map[string][]*Package
	needsByName  map[*Package]map[string][]*Package
}

// Package is one entry. What the file does not state is empty.
type Package struct {
	// Namespace is Maven's group.
	Namespace, Name, Version string
	// Local says that it comes from a path, and from no registry.
	Local bool
	// Folder is that path from the lock file's folder, which is ".".
	Folder string
	// Installed is the folder into which it is installed.
	Installed string

	// Licenses are a choice.
	Licenses                     []string
	Summary, HomePage            string
	AuthorName, AuthorEmail      string
	Download, Repository, Commit string
	Checksums                    spdx.Checksums
	// ChecksumOf says what was hashed, where Download does not.
	ChecksumOf string
	// Dev says that the file marks it as needed only for development.
	Dev   bool
	Needs []Need
}

// Need is an edge.
type Need struct {
	// Name is the name by which it is required, which may be an alias.
	Name string
	// Package is nil if the file does not list it.
	Package *Package
	Dev     bool
}

// Parse reads a lock file. Its text is UTF-8 with \n line ends.
func (format *Format) Parse(text []byte, beside Beside) (*File, error) {
	f := &File{
		Ecosystem: format.Ecosystem, bareOperator: "==",
		byName: map[string][]*Package{}, needsByName: map[*Package]map[string][]*Package{},
	}
	if err := format.parse(f, text, beside); err != nil {
		return nil, err
	}
	return f, nil
}

// Find returns what a requirement of the project in folder was locked to, for
// the case that the file has no such edge. Several versions may be locked, each
// for other platforms.
func (f *File) Find(folder, name, versions string) []*Package {
	if f.find == nil {
		return f.allowed(f.byName[Key(f.Ecosystem, name)], versions)
	}
	if p := f.find(folder, name, versions); p != nil {
		return []*Package{p}
	}
	return nil
}

// Stated returns the edges of a project's own entry, which may be nil, that
// are for a requirement in its manifest.
func (f *File) Stated(project *Package, name, versions string) []*Package {
	stated := f.needsOf(project)[Key(f.Ecosystem, name)]
	if len(stated) == 1 {
		return stated
	}
	return f.allowed(stated, versions)
}

func (f *File) needsOf(project *Package) map[string][]*Package {
	if project != nil && f.needsByName[project] == nil {
		index := map[string][]*Package{}
		for _, need := range project.Needs {
			key := Key(f.Ecosystem, need.Name)
			if known := index[key]; need.Package != nil && (known == nil || known[0] != need.Package) {
				index[key] = append(known, need.Package)
			}
		}
		f.needsByName[project] = index
	}
	return f.needsByName[project]
}

// maxVersions bounds the locked versions of one name among which a range chooses.
const maxVersions = 100

func (f *File) allowed(candidates []*Package, versions string) (found []*Package) {
	for _, p := range candidates[:min(len(candidates), maxVersions)] {
		if Allows(versions, f.bareOperator, p.Version) {
			found = append(found, p)
		}
	}
	return found
}

// Key returns the form of a name in which its ecosystem compares names.
func Key(ecosystem, name string) string {
	switch ecosystem {
	case packageurl.TypePyPi: // PEP 503
		return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '-' || r == '_' || r == '.' }), "-")
	case packageurl.TypeComposer, packageurl.TypeNuget:
		return strings.ToLower(name)
	}
	return name
}

func (f *File) add(p *Package) *Package {
	f.Packages = append(f.Packages, p)
	key := Key(f.Ecosystem, p.Name)
	f.byName[key] = append(f.byName[key], p)
	return p
}

// addProject adds the entry of a project that the file knows only by its folder.
func (f *File) addProject(folder string) *Package {
	return f.add(&Package{Local: true, Folder: path.Clean(folder)})
}

// only returns the package with a name, if there is just one.
func (f *File) only(name string) *Package {
	if found := f.byName[Key(f.Ecosystem, name)]; len(found) == 1 {
		return found[0]
	}
	return nil
}

func (p *Package) need(name string, target *Package, dev bool) {
	p.Needs = append(p.Needs, Need{name, target, dev})
}

// fromPath marks a package as local. The path may be that of an archive.
func (p *Package) fromPath(folder string) { p.Local, p.Folder = true, path.Clean(folder) }

// fromGit reads "address?query#commit".
func (p *Package) fromGit(address string) {
	p.Repository, p.Commit, _ = strings.Cut(strings.TrimPrefix(address, "git+"), "#")
	p.Repository, _, _ = strings.Cut(p.Repository, "?")
}

// addChecksum adds a digest in hexadecimal, unless it is not valid.
func (p *Package) addChecksum(algorithm, digest string) {
	if a, err := spdx.ParseAlgorithm(algorithm); err == nil && len(digest) == 2*a.Size() {
		if with, err := p.Checksums.With(a, digest); err == nil {
			p.Checksums = with
		}
	}
}

// addIntegrity adds the digests of a Subresource Integrity value, "sha512-BASE64".
func (p *Package) addIntegrity(integrity string) {
	for item := range strings.FieldsSeq(integrity) {
		algorithm, encoded, _ := strings.Cut(item, "-")
		if digest, err := base64.StdEncoding.DecodeString(encoded); err == nil {
			p.addChecksum(algorithm, hex.EncodeToString(digest))
		}
	}
}

// shaped returns an error if one of the keys has a value that is no T.
func shaped[T map[string]any | []any](document any, keys ...string) error {
	if _, ok := document.(map[string]any); !ok {
		return fmt.Errorf("it holds no table with %q", keys[0])
	}
	for _, key := range keys {
		v := value.Get(document, key)
		if _, ok := v.(T); v != nil && !ok {
			return fmt.Errorf("%q is not what this format has there", key)
		}
	}
	return nil
}

// tomlPackages returns the [[package]] tables, each of which has a name.
func tomlPackages(text []byte) (document any, packages []any, err error) {
	if document, err = value.ParseTOML(text); err != nil {
		return nil, nil, err
	}
	packages = value.List(document, "package")
	if packages == nil && value.Get(document, "version") == nil && value.Get(document, "metadata") == nil {
		return nil, nil, errNotThisFormat
	}
	return document, packages, allNamed(packages)
}

func allNamed(packages []any) error {
	for i, p := range packages {
		if value.Str(p, "name") == "" {
			return fmt.Errorf("package number %d has no name", i+1)
		}
	}
	return nil
}

var errNotThisFormat = errors.New("it has neither packages nor a format's version")

func lineError(number int, cause string) error { return fmt.Errorf("line %d: %s", number, cause) }
