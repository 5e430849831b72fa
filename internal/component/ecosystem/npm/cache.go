// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"cmp"
	"crypto/sha1" //nolint:gosec // old lock files have no other checksum
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"hash"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

const cacheName = "npm"

var tarballCache = &component.Cache{
	Places: []component.CachePlace{{Name: cacheName, Locate: locateCache}},
	Find:   findTarball,
	Command: func(source string) string {
		return cmp.Or(installCommands[path.Base(source)], "npm install")
	},
}

// installCommands are by lock file. Only npm fills the cache, and the others the tree.
var installCommands = map[string]string{
	"package-lock.json": "npm ci", "npm-shrinkwrap.json": "npm ci",
	"yarn.lock": "yarn install", "pnpm-lock.yaml": "pnpm install", "bun.lock": "bun install",
}

// locateCache returns what "npm config get cache" prints outside a project.
func locateCache(u cache.User) string {
	variable := func(key string) string {
		return cmp.Or(u.Getenv("npm_config_"+key), u.Getenv("NPM_CONFIG_"+strings.ToUpper(key)))
	}
	inFile := cache.Setting(cmp.Or(variable("userconfig"), u.Home(".npmrc")), "cache")
	dir := cache.Expand(cmp.Or(variable("cache"), strings.Trim(inFile, `"'`)), u.Getenv)
	if rest, isInHome := strings.CutPrefix(dir, "~/"); isInHome {
		return u.Home(rest)
	}
	if u.IsWindows() {
		return cmp.Or(dir, u.In("LOCALAPPDATA", "npm-cache"))
	}
	return cmp.Or(dir, u.Home(".npm"))
}

// integrities are the algorithms of npm's checksums, the strongest first.
var integrities = []struct {
	algorithm spdx.Algorithm
	folder    string
	new       func() hash.Hash
}{{spdx.SHA512, "sha512", sha512.New}, {spdx.SHA256, "sha256", sha256.New}, {spdx.SHA1, "sha1", sha1.New}}

// findTarball looks a package up by its checksum, or else by its address.
func findTarball(t *component.Tree, p *component.Package) (*component.Copy, error) {
	want := p.Checksums
	if p.OtherChecksums {
		want = spdx.Checksums{}
	}
	for _, folder := range t.Caches.Folders[cacheName] {
		store := folder.Find("_cacache")
		tarball := contentOf(store, want)
		if tarball == nil {
			indexed := indexedAs(store, p.DownloadLocation)
			tarball = contentOf(store, indexed)
			want = cmp.Or(want, indexed)
		}
		if tarball != nil {
			return &component.Copy{Entry: tarball, FileName: path.Base(p.Name) + "-" + p.Version + ".tgz"}, checkIntegrity(tarball, want)
		}
	}
	return nil, nil
}

// contentOf returns the file that the store keeps under one of some checksums, or nil.
func contentOf(store *cache.Entry, sums spdx.Checksums) *cache.Entry {
	for _, kind := range integrities {
		if found := bucket(store.Find("content-v2", kind.folder), sums.Hex(kind.algorithm)); found != nil {
			return found
		}
	}
	return nil
}

// bucket returns the file for a digest, whose first two bytes name folders.
func bucket(folder *cache.Entry, digest string) *cache.Entry {
	if digest == "" {
		return nil
	}
	return folder.Find(digest[:2], digest[2:4], digest[4:])
}

// indexedAs returns the checksums of what npm last got from an address. Each line of an
// index file is a hash, a tab and JSON.
func indexedAs(store *cache.Entry, address string) spdx.Checksums {
	key := "make-fetch-happen:request-cache:" + address
	digest := sha256.Sum256([]byte(key))
	index, _ := bucket(store.Find("index-v5"), hex.EncodeToString(digest[:])).Read()
	var last lock.Package
	for line := range strings.Lines(string(index)) {
		_, text, _ := strings.Cut(line, "\t")
		if entry, err := value.ParseJSON([]byte(text)); err == nil && value.Str(entry, "key") == key {
			last = lock.Package{}
			last.AddIntegrity(value.Str(entry, "integrity"))
		}
	}
	return last.Checksums
}

func checkIntegrity(tarball *cache.Entry, want spdx.Checksums) error {
	for _, kind := range integrities {
		if want.Raw(kind.algorithm) == "" {
			continue
		}
		got, err := tarball.Sum(kind.new())
		if err == nil && string(got) != want.Raw(kind.algorithm) {
			return component.ErrChecksum
		}
		return err
	}
	return nil
}
