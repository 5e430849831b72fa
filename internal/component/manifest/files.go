// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
)

// These bound the depth of symbolic links and the length of a path, as Linux does.
const (
	maxLinks     = 40
	maxPathBytes = 4096
)

// files looks up a tree's files, and collects what is wrong with them.
type files struct {
	tree       *scan.Tree
	parseBytes int64
	links      map[string]string
	// followed holds where each link ends within a root, or nil for nowhere.
	followed map[[2]string]*string
	warnings []string
	err      error
	warned   map[string]bool
	// causes says what is wrong with each malformed file, and unreadFiles has
	// the lock files and databases among them.
	causes, unreadFiles map[string]string
	keptNames           []string
}

func newFiles(tree *scan.Tree, parseBytes int64) *files {
	fs := &files{
		tree: tree, parseBytes: parseBytes,
		links: map[string]string{}, followed: map[[2]string]*string{}, warned: map[string]bool{},
		causes: map[string]string{}, unreadFiles: map[string]string{},
	}
	for _, o := range tree.Omitted {
		if o.Reason == scan.Symlink {
			fs.links[strings.TrimSuffix(o.Name, "/")] = o.Detail
		}
	}
	return fs
}

// warnf adds a warning about a file, once.
func (fs *files) warnf(name, format string, args ...any) {
	warning := display.Printable(name + ": " + fmt.Sprintf(format, args...))
	if !fs.warned[warning] {
		fs.warned[warning] = true
		fs.warnings = append(fs.warnings, warning)
	}
}

func (fs *files) malformed(name string, err error) {
	cause, _, _ := strings.Cut(err.Error(), "\n")
	fs.causes[name] = fmt.Sprintf("%.200s", cause)
	fs.warnf(name, "malformed, so it is not read as package metadata: %s", fs.causes[name])
}

// unread reports a malformed lock file or database. The packages that it lists
// are missing from the inventory, so the gate must know of it.
func (fs *files) unread(name string, err error) {
	fs.malformed(name, err)
	fs.markUnread(name)
}

// markUnread does the same for a file that was parsed before, if it was malformed.
func (fs *files) markUnread(name string) {
	if cause, ok := fs.causes[name]; ok {
		fs.unreadFiles[name] = display.Printable("it is malformed: " + cause)
	}
}

// kept returns the names of the files that [Wants] may have asked for.
func (fs *files) kept() []string {
	if fs.keptNames == nil {
		for _, f := range fs.tree.Files {
			if f.Content != nil || f.Size == 0 || f.Size > fs.parseBytes {
				fs.keptNames = append(fs.keptNames, f.Name)
			}
		}
	}
	return fs.keptNames
}

func (fs *files) search(name string) (int, bool) {
	return slices.BinarySearchFunc(fs.tree.Files, name, func(f *scan.File, name string) int {
		return strings.Compare(f.Name, name)
	})
}

// file returns the named regular file, or nil.
func (fs *files) file(name string) *scan.File {
	if i, ok := fs.search(name); ok {
		return fs.tree.Files[i]
	}
	return nil
}

// under returns the files whose names start with prefix.
func (fs *files) under(prefix string) []*scan.File {
	start, _ := fs.search(prefix)
	rest := fs.tree.Files[start:]
	return rest[:sort.Search(len(rest), func(i int) bool { return !strings.HasPrefix(rest[i].Name, prefix) })]
}

// content returns a file's bytes. A file that was too big to keep is an error.
func (fs *files) content(name string) ([]byte, bool) {
	f := fs.file(name)
	switch {
	case f == nil:
		return nil, false
	case f.Content == nil && f.Size > fs.parseBytes:
		fill(&fs.err, fmt.Errorf("%s: %w", display.Printable(name), &limit.Error{What: "bytes", Max: fs.parseBytes, Flag: "max-parse-bytes"}))
		return nil, false
	}
	return f.Content, f.Content != nil || f.Size == 0
}

// text returns a file's content as UTF-8 with \n line ends.
func (fs *files) text(name string) ([]byte, bool) {
	data, ok := fs.content(name)
	return textenc.Decode(data), ok
}

// decode parses a file. It returns nil if that is missing or malformed.
func (fs *files) decode(name string, parse func([]byte) (any, error)) any {
	text, ok := fs.text(name)
	if !ok {
		return nil
	}
	v, err := parse(text)
	if err != nil {
		fs.malformed(name, err)
		return nil
	}
	return v
}

// resolve follows the symbolic links in name, which is relative to the root of
// a file system at root, and returns a name in the tree. No link leads out of
// that root. The result is "" if the links form a loop.
func (fs *files) resolve(root, name string) string {
	resolved, _ := fs.follow(root, root, name, 0)
	return strings.TrimSuffix(resolved, "/")
}

// follow walks name from the folder at, and returns it with a final slash.
// Each link is followed once, however many paths lead through it.
func (fs *files) follow(root, at, name string, depth int) (string, bool) {
	if strings.HasPrefix(name, "/") {
		at = root
	}
	for element := range strings.SplitSeq(name, "/") {
		if element == ".." && at != root {
			at, _ = splitDir(at)
		}
		if element == "" || element == "." || element == ".." {
			continue
		}
		link := [2]string{root, at + element}
		target, isLink := fs.links[link[1]]
		if !isLink {
			if at = link[1] + "/"; len(at) > maxPathBytes {
				return "", false
			}
			continue
		}
		if _, known := fs.followed[link]; !known && depth < maxLinks {
			fs.followed[link] = nil // a loop finds this
			if end, ok := fs.follow(root, at, target, depth+1); ok {
				fs.followed[link] = &end
			}
		}
		if fs.followed[link] == nil {
			return "", false
		}
		at = *fs.followed[link]
	}
	return at, true
}
