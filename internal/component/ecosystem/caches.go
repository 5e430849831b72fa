// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
)

func cachePlaces() (places []component.CachePlace) {
	for _, e := range All {
		if e.Cache != nil {
			places = append(places, e.Cache.Places...)
		}
	}
	return places
}

// CacheNames returns what the user calls the caches, in order.
func CacheNames() (names []string) {
	for _, place := range cachePlaces() {
		names = append(names, place.Name)
	}
	slices.Sort(names)
	return names
}

// CheckCacheName returns an error unless there is a cache of that name.
func CheckCacheName(name string) error {
	if !slices.Contains(CacheNames(), name) {
		return fmt.Errorf("%q is not one of %s", name, strings.Join(CacheNames(), ", "))
	}
	return nil
}

// OpenCaches opens each cache at the folders that are given for its name, or else where
// its package manager would look. It is an error if one that is given cannot be opened.
// The caller closes the folders, also after an error.
func OpenCaches(u cache.User, given map[string][]string) (map[string][]*cache.Folder, error) {
	folders := map[string][]*cache.Folder{}
	for _, place := range cachePlaces() {
		dirs := given[place.Name]
		if dirs == nil {
			dirs = []string{place.Locate(u)}
		}
		for _, dir := range dirs {
			folder, err := cache.Open(dir)
			if err == nil {
				folders[place.Name] = append(folders[place.Name], folder)
			} else if given[place.Name] != nil {
				return folders, fmt.Errorf("%s=%s: %w", place.Name, dir, err)
			}
		}
	}
	return folders, nil
}
