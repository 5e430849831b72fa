// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package lock reads lock files into one model: the packages that a file
// lists, and the edges between them.
//
// A format's parser is in the folder of its ecosystem. It copies values as it finds
// them and knows nothing of the tree: package resolve checks the values, and
// joins the packages with what is installed.
package lock

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Format is a kind of lock file.
type Format struct {
	// Name is the file's base name.
	Name string
	// Beside names the files in the same folder that the parser asks for.
	Beside []string
	// Parse fills in a file. It is nil for a format that is known and has no reader.
	Parse func(f *File, text []byte, beside Beside) error
}

// Beside returns the text of a file in the lock file's folder, or nil.
type Beside func(name string) []byte

// Above is a prefix for a name that is given to [Beside]. The file may then lie in a folder further up.
const Above = ".../"

// File is what one lock file says.
type File struct {
	// Key returns the form of a name in which its ecosystem compares names.
	Key func(name string) string
	// Packages include the projects that the file was made for, as local ones.
	Packages []*Package
	// Flat says that the format has edges only from the project.
	Flat bool
	// Closed says that the format lists every package that an edge names, so
	// that a missing one means a damaged file.
	Closed bool
	// MayLackDev says that a sound file may have been made without the development dependencies.
	MayLackDev bool

	// NamesProjectsByFolder says that a local package has the base name of its
	// folder, unless a file of the project provides another.
	NamesProjectsByFolder bool
	// Lookup, if set, is the format's way to look up a requirement of the project in folder.
	Lookup func(folder, name, versions string) *Package
	// BareOperator is what a version without an operator means in a range.
	BareOperator string

	byName      map[string][]*Package
	needsByName map[*Package]map[string][]*Package
}

// Package is one entry. What the file does not state is empty.
type Package struct {
	// Namespace is Maven's group.
	Namespace, Name, Version string
	// Qualifiers are those of its purl.
	Qualifiers map[string]string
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
	// OtherChecksums says that this is not the file that is distributed.
	OtherChecksums bool
	// Dev says that the file marks it as needed only for development.
	Dev   bool
	Needs []Need
	// NeedsUnknown says that Needs may lack some, so that it may need what seems to be for development.
	NeedsUnknown bool
	// Peers name what it needs at run time, and leaves to its user to supply.
	Peers []string
}

// Need is an edge.
type Need struct {
	// Name is the name by which it is required, which may be an alias.
	Name string
	// Package is nil if the file does not list it.
	Package *Package
	Dev     bool
}

// Read reads a lock file. Its text is UTF-8 with \n line ends.
func (format *Format) Read(text []byte, beside Beside, key func(string) string) (*File, error) {
	f := &File{
		Key: key, BareOperator: "==",
		byName: map[string][]*Package{}, needsByName: map[*Package]map[string][]*Package{},
	}
	if err := format.Parse(f, text, beside); err != nil {
		return nil, err
	}
	return f, nil
}

// Find returns what a requirement of the project in folder was locked to, for
// the case that the file has no such edge. Several versions may be locked, each
// for other platforms.
func (f *File) Find(folder, name, versions string) []*Package {
	if f.Lookup == nil {
		return f.Allowed(f.Named(name), versions)
	}
	if p := f.Lookup(folder, name, versions); p != nil {
		return []*Package{p}
	}
	return nil
}

// Stated returns the edges of a project's own entry, which may be nil, that
// are for a requirement in its manifest.
func (f *File) Stated(project *Package, name, versions string) []*Package {
	stated := f.needsOf(project)[f.Key(name)]
	if len(stated) == 1 {
		return stated
	}
	return f.Allowed(stated, versions)
}

func (f *File) needsOf(project *Package) map[string][]*Package {
	if project != nil && f.needsByName[project] == nil {
		index := map[string][]*Package{}
		for _, need := range project.Needs {
			key := f.Key(need.Name)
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

// Named returns the packages that have a name.
func (f *File) Named(name string) []*Package { return f.byName[f.Key(name)] }

// Allowed returns the candidates whose version is in a range.
func (f *File) Allowed(candidates []*Package, versions string) (found []*Package) {
	for _, p := range candidates[:min(len(candidates), maxVersions)] {
		if Allows(versions, f.BareOperator, p.Version) {
			found = append(found, p)
		}
	}
	return found
}

// Add adds a package, and returns it.
func (f *File) Add(p *Package) *Package {
	f.Packages = append(f.Packages, p)
	key := f.Key(p.Name)
	f.byName[key] = append(f.byName[key], p)
	return p
}

// AddProject adds the entry of a project that the file knows only by its folder.
func (f *File) AddProject(folder string) *Package {
	return f.Add(&Package{Local: true, Folder: path.Clean(folder)})
}

// Only returns the package with a name, if there is just one.
func (f *File) Only(name string) *Package {
	if found := f.Named(name); len(found) == 1 {
		return found[0]
	}
	return nil
}

// Need adds an edge.
func (p *Package) Need(name string, target *Package, dev bool) {
	p.Needs = append(p.Needs, Need{name, target, dev})
}

// FromPath marks a package as local. The path may be that of an archive.
func (p *Package) FromPath(folder string) {
	p.Local = true
	p.Folder = path.Clean(folder)
}

// FromGit reads "address?query#commit".
func (p *Package) FromGit(address string) {
	p.Repository, p.Commit, _ = strings.Cut(strings.TrimPrefix(address, "git+"), "#")
	p.Repository, _, _ = strings.Cut(p.Repository, "?")
}

// AddChecksum adds a digest in hexadecimal, unless it is not valid.
func (p *Package) AddChecksum(algorithm, digest string) {
	if a, err := spdx.ParseAlgorithm(algorithm); err == nil && len(digest) == 2*a.Size() {
		if with, err := p.Checksums.With(a, digest); err == nil {
			p.Checksums = with
		}
	}
}

// AddIntegrity adds the digests of a Subresource Integrity value, "sha512-BASE64".
func (p *Package) AddIntegrity(integrity string) {
	for item := range strings.FieldsSeq(integrity) {
		algorithm, encoded, _ := strings.Cut(item, "-")
		if digest, err := base64.StdEncoding.DecodeString(encoded); err == nil {
			p.AddChecksum(algorithm, hex.EncodeToString(digest))
		}
	}
}

// Shaped returns an error if one of the keys has a value that is no T.
func Shaped[T map[string]any | []any](document any, keys ...string) error {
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

// TOMLPackages returns the [[package]] tables, each of which has a name.
func TOMLPackages(text []byte) (document any, packages []any, err error) {
	document, err = value.ParseTOML(text)
	if err != nil {
		return nil, nil, err
	}
	packages = value.List(document, "package")
	if packages == nil && value.Get(document, "version") == nil && value.Get(document, "metadata") == nil {
		return nil, nil, ErrNotThisFormat
	}
	return document, packages, AllNamed(packages)
}

// AllNamed returns an error if one of the packages has no name.
func AllNamed(packages []any) error {
	for i, p := range packages {
		if value.Str(p, "name") == "" {
			return fmt.Errorf("package number %d has no name", i+1)
		}
	}
	return nil
}

// ErrNotThisFormat is for a file that parses, and holds something else.
var ErrNotThisFormat = errors.New("it has neither packages nor a format's version")

// LineError returns an error that names a line.
func LineError(number int, cause string) error { return fmt.Errorf("line %d: %s", number, cause) }
