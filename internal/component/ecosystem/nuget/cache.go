// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"cmp"
	"encoding/xml"
	"path/filepath"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
	"github.com/spdxgen/spdxgen/spdx"
)

const cacheName = "nuget"

var packagesFolder = &component.Cache{
	Places:  []component.CachePlace{{Name: cacheName, Locate: locateCache}},
	Command: func(string) string { return "dotnet restore" },
	Find:    findPackage,
}

// locateCache returns what "dotnet nuget locals global-packages --list" prints outside a project.
func locateCache(u cache.User) string {
	home := cmp.Or(u.Getenv("DOTNET_CLI_HOME"), u.Home())
	settings := cache.Join(home, ".nuget", "NuGet", "NuGet.Config")
	if u.IsWindows() {
		settings = u.In("APPDATA", "NuGet", "NuGet.Config")
	}
	return cmp.Or(u.Getenv("NUGET_PACKAGES"), configuredFolder(u, settings), cache.Join(home, ".nuget", "packages"))
}

// configuredFolder returns the globalPackagesFolder of a NuGet.Config, or "".
func configuredFolder(u cache.User, settings string) (dir string) {
	var file struct {
		Entries []struct {
			Key   string `xml:"key,attr"`
			Value string `xml:"value,attr"`
		} `xml:"config>add"`
	}
	_ = xml.Unmarshal(cache.Settings(settings), &file) // a malformed one names no folder
	for _, entry := range file.Entries {
		if strings.EqualFold(entry.Key, "globalPackagesFolder") {
			dir = entry.Value
		}
	}
	// A variable is written %NAME% on every system.
	parts := strings.Split(dir, "%")
	for i := 1; i < len(parts)-1; i += 2 {
		parts[i] = u.Getenv(parts[i])
	}
	dir = strings.Join(parts, "")
	if dir == "" || filepath.IsAbs(dir) {
		return dir
	}
	return filepath.Join(filepath.Dir(settings), dir)
}

// findPackage takes ID/VERSION/ID.VERSION.nupkg, all in lower case.
func findPackage(t *component.Tree, p *component.Package) (*component.Copy, error) {
	id := strings.ToLower(p.Name)
	version, _, _ := strings.Cut(strings.ToLower(p.Version), "+")
	name := id + "." + version + ".nupkg"
	for _, folder := range t.Caches.Folders[cacheName] {
		if archive := folder.Find(id, version, name); archive != nil {
			return &component.Copy{Entry: archive, FileName: name}, checkContentHash(archive, p.Checksums.Raw(spdx.SHA512))
		}
	}
	return nil, nil
}

func checkContentHash(archive *cache.Entry, want string) error {
	if want == "" {
		return nil
	}
	file, err := archive.Open()
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	got, err := contentHash(file, info.Size())
	if err == nil && string(got) != want {
		return component.ErrChecksum
	}
	return err
}
