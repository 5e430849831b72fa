// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cargo

import (
	"cmp"
	"crypto/sha256"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

const cacheName = "cargo"

var cargoHome = &component.Cache{
	Places: []component.CachePlace{{Name: cacheName, Locate: func(u cache.User) string {
		return cmp.Or(u.Getenv("CARGO_HOME"), u.Home(".cargo"))
	}}},
	Command: func(string) string { return "cargo fetch" },
	Find: func(t *component.Tree, p *component.Package) (*component.Copy, error) {
		if address, isFromGit := p.Qualifiers["vcs_url"]; isFromGit {
			return findInCheckouts(t, p.Name, address[strings.LastIndexByte(address, '@')+1:])
		}
		return findInRegistries(t, p)
	},
}

// findInRegistries takes the archive of a crate, since the checksum is of that. Each
// registry and mirror has a folder, and only the checksum tells which is meant.
func findInRegistries(t *component.Tree, p *component.Package) (found *component.Copy, err error) {
	name := p.Name + "-" + p.Version
	want := p.Checksums.Raw(spdx.SHA256)
	for _, home := range t.Caches.Folders[cacheName] {
		for _, registry := range home.Find("registry", "cache").Folders() {
			crate := registry.Find(name + ".crate")
			if crate == nil {
				continue
			}
			got, sumErr := crate.Sum(sha256.New())
			if sumErr == nil && (want == "" || string(got) == want) {
				return &component.Copy{Entry: crate, FileName: crate.Base()}, nil
			}
			err = cmp.Or(sumErr, component.ErrChecksum)
		}
		for _, registry := range home.Find("registry", "src").Folders() {
			if unpacked := registry.Find(name); unpacked != nil && want == "" {
				return &component.Copy{Entry: unpacked}, nil
			}
		}
	}
	return nil, err
}

// shortestCommit is the fewest digits by which Cargo names a checkout.
const shortestCommit = 7

// findInCheckouts looks in git/checkouts/REPOSITORY/SHORT-COMMIT.
func findInCheckouts(t *component.Tree, name, commit string) (*component.Copy, error) {
	for _, home := range t.Caches.Folders[cacheName] {
		for _, repository := range home.Find("git", "checkouts").Folders() {
			for _, checkout := range repository.Folders() {
				isComplete := checkout.Find(".cargo-ok") != nil
				if !isComplete || len(checkout.Base()) < shortestCommit || !strings.HasPrefix(commit, checkout.Base()) {
					continue
				}
				if head := headOf(checkout); head != "" && head != commit {
					return nil, component.ErrChecksum
				}
				return crateIn(checkout, name, t.Settings), nil
			}
		}
	}
	return nil, nil
}

// headOf returns the commit that is checked out, or "".
func headOf(checkout *cache.Entry) string {
	head, _ := checkout.Find(".git", "HEAD").Read()
	if branch, ok := strings.CutPrefix(strings.TrimSpace(string(head)), "ref: "); ok {
		head, _ = checkout.Find(".git").Find(strings.Split(branch, "/")...).Read()
	}
	return strings.TrimSpace(string(head))
}

// crateIn returns one crate of a repository, with what it inherits from its
// workspace and without the crates inside it, as cargo vendor copies it.
func crateIn(checkout *cache.Entry, name string, settings component.Settings) *component.Copy {
	manifests := &scan.Tree{Kind: scan.Directory}
	folders := map[string]*cache.Entry{}
	var walk func(dir string, folder *cache.Entry)
	walk = func(dir string, folder *cache.Entry) {
		if text, err := folder.Find("Cargo.toml").Read(); err == nil {
			manifests.Files = append(manifests.Files, &scan.File{Name: dir + "Cargo.toml", Size: int64(len(text)), Content: text})
			folders[dir] = folder
		}
		for _, inner := range folder.Folders() {
			if inner.Base() != ".git" {
				walk(dir+inner.Base()+"/", inner)
			}
		}
	}
	walk("", checkout)
	slices.SortFunc(manifests.Files, func(a, b *scan.File) int { return strings.Compare(a.Name, b.Name) })

	r := &component.Reader{Tree: component.NewTree(manifests, settings)}
	own := ""
	for _, f := range manifests.Files {
		dir, _ := path.Split(f.Name)
		if value.Str(manifestIn(r, dir), "package", "name") == name && (own == "" || len(f.Name) < len(own)) {
			own = f.Name
		}
	}
	if own == "" {
		return nil
	}
	dir, _ := path.Split(own)
	found := &component.Copy{Entry: folders[dir], Around: checkout, Described: r.Parse(own, parseManifest)}
	for _, f := range r.Under(dir) {
		if inner, _ := path.Split(f.Name[len(dir):]); inner != "" {
			found.Exclude = append(found.Exclude, "/"+component.LiteralPattern(inner))
			found.Excluded = "the other crates in its folder"
		}
	}
	return found
}
