// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// outputs are those of [Options.Outputs] that lie inside a directory.
type outputs struct {
	root  string
	names []string
}

// maxLinks is the most symbolic links that are followed for one name, as on Linux.
const maxLinks = 40

// findOutputs names the paths that lie inside root. A path that is a link
// stands for itself and for all that it leads to, as a write may replace either.
func findOutputs(root string, paths []string) outputs {
	found := outputs{root: root}
	for _, path := range paths {
		for range maxLinks {
			path = resolveFolders(path)
			if name, inside := nameInside(root, path); inside && !slices.Contains(found.names, name) {
				found.names = append(found.names, name)
			}
			target, err := os.Readlink(path)
			if err != nil {
				break
			}
			if !filepath.IsAbs(target) {
				target = filepath.Dir(path) + string(filepath.Separator) + target
			}
			path = target
		}
	}
	return found
}

// resolveFolders makes a path absolute, with the links among its folders
// followed as far as those exist. It must not clean the path first, since
// "link/.." is not ".".
func resolveFolders(path string) string {
	if filepath.Separator != '/' {
		path, _ = filepath.Abs(path) // Windows itself cleans first.
	} else if wd, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		path = wd + "/" + path
	}
	parent, rest := filepath.Split(path)
	for {
		if resolved, err := filepath.EvalSymlinks(parent); err == nil {
			return filepath.Join(resolved, rest)
		}
		outer, name := filepath.Split(strings.TrimRight(parent, string(filepath.Separator)))
		if name == "" {
			return path
		}
		parent, rest = outer, filepath.Join(name, rest)
	}
}

// nameInside returns a path's name under root. It compares folders and not
// their names, so that a second mount or another letter case is no disguise.
func nameInside(root, path string) (string, bool) {
	for inner, outer := path, filepath.Dir(path); outer != inner; inner, outer = outer, filepath.Dir(outer) {
		if isSameFile(root, outer) {
			name, err := filepath.Rel(outer, path)
			return filepath.ToSlash(name), err == nil
		}
	}
	return "", false
}

func isSameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// has reports whether an entry is an output, also on a file system that ignores letter case.
func (o outputs) has(name string) bool {
	for _, output := range o.names {
		if name == output || strings.EqualFold(name, output) && isSameFile(o.root+"/"+name, o.root+"/"+output) {
			return true
		}
	}
	return false
}
