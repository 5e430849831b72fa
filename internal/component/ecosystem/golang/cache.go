// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"cmp"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"runtime/debug"
	"strings"

	"golang.org/x/mod/module"
	"golang.org/x/mod/sumdb/dirhash"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

const cacheName = "go"

var sumFiles = []string{"go.sum", "go.work.sum"}

var moduleCache = &component.Cache{
	Places: []component.CachePlace{{Name: cacheName, Locate: locateCache}},
	Needs:  sumFiles,
	Find:   findModule,
	Command: func(source string) string {
		if base := path.Base(source); base == "go.mod" || base == "go.work" {
			return "go mod download"
		}
		return "go mod download MODULE@VERSION for each"
	},
}

// locateCache returns what "go env GOMODCACHE" prints.
func locateCache(u cache.User) string {
	settings := cmp.Or(u.Getenv("GOENV"), cache.Join(configFolder(u), "go", "env"))
	setting := func(name string) string {
		if settings == "off" {
			return u.Getenv(name)
		}
		return cmp.Or(u.Getenv(name), cache.Setting(settings, name))
	}
	workspace, _, _ := strings.Cut(setting("GOPATH"), string(filepath.ListSeparator))
	return cmp.Or(setting("GOMODCACHE"), cache.Join(cmp.Or(workspace, u.Home("go")), "pkg", "mod"))
}

func configFolder(u cache.User) string {
	switch u.OS {
	case "windows":
		return u.Getenv("AppData")
	case "darwin":
		return u.Home("Library", "Application Support")
	}
	return cmp.Or(u.Getenv("XDG_CONFIG_HOME"), u.Home(".config"))
}

// findModule takes a module's unpacked folder, which is what a build uses, or else its zip.
func findModule(t *component.Tree, p *component.Package) (*component.Copy, error) {
	m := module.Version{Path: p.Name, Version: p.Version}
	escapedPath, pathErr := module.EscapePath(m.Path)
	version, versionErr := module.EscapeVersion(m.Version)
	if cmp.Or(pathErr, versionErr) != nil {
		return nil, nil //nolint:nilerr // no cache has such a module
	}
	for _, folder := range t.Caches.Folders[cacheName] {
		downloads := folder.Find(strings.Split("cache/download/"+escapedPath+"/@v", "/")...)
		entry := folder.Find(strings.Split(escapedPath+"@"+version, "/")...)
		if entry == nil || downloads.Find(version+".partial") != nil {
			entry = downloads.Find(version + ".zip")
		}
		if entry != nil {
			return withoutTests(entry, m), checkSum(entry, m, sumOf(t, p.Source, m))
		}
	}
	return nil, nil
}

func checkSum(entry *cache.Entry, m module.Version, want string) error {
	if want == "" {
		return nil
	}
	got, err := hashModule(entry, m)
	if err == nil && got != want {
		return component.ErrChecksum
	}
	return err
}

// hashModule returns the "h1:" of a module's files.
func hashModule(entry *cache.Entry, m module.Version) (string, error) {
	if !entry.IsDir {
		return dirhash.HashZip(entry.Path(), dirhash.Hash1)
	}
	files := entry.Files()
	prefix := m.String() + "/"
	var names []string
	err := fs.WalkDir(files, ".", func(name string, file fs.DirEntry, err error) error {
		switch {
		case err != nil || file.IsDir():
			return err
		case !file.Type().IsRegular():
			return component.ErrChecksum // a module has nothing else
		}
		names = append(names, prefix+name)
		return nil
	})
	if err != nil {
		return "", err
	}
	buffer := make([]byte, 64<<10)
	return dirhash.Hash1(names, func(name string) (io.ReadCloser, error) {
		file, err := files.Open(name[len(prefix):])
		return bufferedFile{file, buffer}, err
	})
}

// bufferedFile spares [io.Copy] a new buffer for each of a module's files.
type bufferedFile struct {
	io.ReadCloser
	buffer []byte
}

func (f bufferedFile) WriteTo(w io.Writer) (int64, error) {
	return io.CopyBuffer(w, struct{ io.Reader }{f.ReadCloser}, f.buffer)
}

// sumOf returns the "h1:" that the input has for a module, or "". source is the
// executable or the go.mod that asks for it. In a workspace, any go.sum may have it.
func sumOf(t *component.Tree, source string, m module.Version) string {
	if f := t.File(source); f != nil && f.GoBuild != nil {
		for _, built := range append([]*debug.Module{&f.GoBuild.Main}, f.GoBuild.Deps...) {
			if used := cmp.Or(built.Replace, built); used.Path == m.Path && used.Version == m.Version {
				return used.Sum
			}
		}
		return ""
	}
	dir, _ := path.Split(source)
	sums := sumsIn(t)
	return cmp.Or(sums[placedModule{dir + "go.sum", m}], sums[placedModule{"", m}])
}

// placedModule is a module in one file of sums, or with no file in the first that has it.
type placedModule struct {
	file string
	module.Version
}

func sumsIn(t *component.Tree) map[placedModule]string {
	type key struct{}
	return component.Once(t, key{}, func() map[placedModule]string {
		sums := map[placedModule]string{}
		for _, name := range t.Kept() {
			if !component.MatchAny(sumFiles, name) {
				continue
			}
			for line := range strings.Lines(string(textenc.Decode(t.File(name).Content))) {
				words := strings.Fields(line)
				if len(words) != 3 || !strings.HasPrefix(words[2], "h1:") {
					continue
				}
				m := module.Version{Path: words[0], Version: words[1]}
				sums[placedModule{name, m}] = words[2]
				if anywhere := (placedModule{"", m}); sums[anywhere] == "" && !t.IsTestData(name) {
					sums[anywhere] = words[2]
				}
			}
		}
		return sums
	})
}
