// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"fmt"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/parallel"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// Facts are all that one call of an extractor found.
type Facts struct {
	Packages []*Package
	Problems []Problem
	// Generated are license files that a package manager wrote, and that mark no package.
	Generated []string
}

// Unread says why a file's facts are missing or incomplete.
type Unread struct {
	// Cause is a phrase for people, and Remedy says what would make the facts known.
	Cause, Remedy string
}

// These are remedies.
const (
	MendIt     = "mend it, or write it again with its tool"
	ReadByHand = "name its packages in the config, and waive it"
)

// Problem is something that is wrong with a file.
type Problem struct {
	File, Warning string
	// Unread is set if packages or their facts are missing because of it, so the gate must know.
	Unread
	// Err is set if it has to stop the run.
	Err error
}

// Reader reads files for one call of an extractor, and notes what is wrong with
// them. Those notes become a part of the call's [Facts].
type Reader struct {
	*Tree
	// Parsing names the file whose text a [Parser] was last given.
	Parsing   string
	Problems  []Problem
	Generated []string
}

// Extract calls read with a new reader, and returns all that it found.
func (t *Tree) Extract(read func(r *Reader) []*Package) Facts {
	r := &Reader{Tree: t}
	packages := read(r)
	return Facts{Packages: packages, Problems: r.Problems, Generated: r.Generated}
}

// Run returns the facts of the files that match the extractor.
func (x *Extractor) Run(t *Tree) Facts {
	var names []string
	for _, pattern := range x.Match {
		for _, name := range t.Kept() {
			if MatchTail(pattern, name) {
				names = append(names, name)
			}
		}
	}
	return t.Extract(func(r *Reader) []*Package {
		if x.Extract == nil && x.ExtractAll == nil {
			r.missAll(names)
			return nil
		}
		if x.ExtractAll != nil {
			return x.ExtractAll(r, names)
		}
		return r.Each(names, func(r *Reader, name string) []*Package {
			packages, err := x.Extract(r, name)
			if err != nil {
				r.Unread(name, err)
			}
			return packages
		})
	})
}

// Each calls read for each name, on all cores. The packages and the notes are in
// the order of the names, whichever call ended first.
func (r *Reader) Each(names []string, read func(r *Reader, name string) []*Package) (all []*Package) {
	found := parallel.Map(names, func(name string) Facts {
		return r.Extract(func(r *Reader) []*Package { return read(r, name) })
	})
	for _, facts := range found {
		all = append(all, facts.Packages...)
		r.Problems = append(r.Problems, facts.Problems...)
		r.Generated = append(r.Generated, facts.Generated...)
	}
	return all
}

// NoReader is the cause for a file of a known kind that nothing reads.
const NoReader = "spdxgen has no reader for this kind of file"

// missAll notes the databases that have no reader.
func (r *Reader) missAll(names []string) {
	for _, name := range names {
		if !r.IsTestData(name) {
			r.LeaveUnread(name, NoReader)
		}
	}
}

// Warnf notes a warning about a file.
func (r *Reader) Warnf(name, format string, args ...any) {
	r.Problems = append(r.Problems, Problem{File: name, Warning: fmt.Sprintf(format, args...)})
}

// Ignore notes a file that cannot be parsed, and whose facts can be done without.
func (r *Reader) Ignore(name string, err error) {
	r.Warnf(name, "malformed, so it is not read as package metadata: %s", firstLine(err))
}

// Unread notes a lock file or database that cannot be parsed.
func (r *Reader) Unread(name string, err error) {
	r.Ignore(name, err)
	r.Problems[len(r.Problems)-1].Unread = Unread{Cause: "it is malformed: " + firstLine(err), Remedy: MendIt}
}

// Malformed notes a manifest that cannot be parsed. It is unread, except among
// tests, which have such files on purpose.
func (r *Reader) Malformed(name string, err error) {
	if r.IsTestData(name) {
		r.Ignore(name, err)
	} else {
		r.Unread(name, err)
	}
}

func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return fmt.Sprintf("%.200s", line)
}

// LeaveUnread notes a list of packages that may be sound, and is not read.
func (r *Reader) LeaveUnread(name, cause string) {
	r.Miss(name, Unread{Cause: cause, Remedy: ReadByHand})
}

// Miss notes a file or folder whose packages are not known. It need not exist.
func (r *Reader) Miss(name string, why Unread) {
	r.Problems = append(r.Problems, Problem{File: name, Warning: "its packages are not listed: " + why.Cause, Unread: why})
}

// Content returns a file's bytes. A file that was too big to keep stops the run.
func (r *Reader) Content(name string) ([]byte, bool) {
	f := r.File(name)
	switch {
	case f == nil:
		return nil, false
	case f.Content == nil && f.Size > r.ParseBytes:
		tooBig := &limit.Error{What: "bytes", Max: r.ParseBytes, Flag: "max-parse-bytes"}
		r.Problems = append(r.Problems, Problem{File: name, Err: fmt.Errorf("%s: %w", display.Printable(name), tooBig)})
		return nil, false
	}
	return f.Content, f.Content != nil || f.Size == 0
}

// Text returns a file's content as UTF-8 with \n line ends.
func (r *Reader) Text(name string) ([]byte, bool) {
	data, ok := r.Content(name)
	return textenc.Decode(data), ok
}

// Decode parses a file that only adds details. It returns nil if that is missing or malformed.
func (r *Reader) Decode(name string, parse func([]byte) (any, error)) any {
	text, ok := r.Text(name)
	if !ok {
		return nil
	}
	v, err := parse(text)
	if err != nil {
		r.Ignore(name, err)
		return nil
	}
	return v
}

// Parse reads one manifest. It returns nil if that is missing or malformed, or
// describes nothing.
func (r *Reader) Parse(name string, parse Parser) *Package {
	text, ok := r.Text(name)
	if !ok {
		return nil
	}
	dir, _ := path.Split(name)
	r.Parsing = name
	p, err := parse(r, dir, text)
	if err != nil {
		r.Malformed(name, err)
		return nil
	}
	if p != nil {
		p.Source = name
	}
	return p
}

// One returns a list with a package, or nil for none.
func One(p *Package) []*Package {
	if p == nil {
		return nil
	}
	return []*Package{p}
}
