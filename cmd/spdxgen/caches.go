// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"errors"
	"strings"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
)

const cacheDirFlag = "cache-dir"

func cachesOption() option {
	return option{name: "caches", kind: toggle, usage: "scan the dependencies that are not in the tree in the package managers' caches",
		set: func(s *settings, value string) error {
			var isOn bool
			err := boolean(func(*settings) *bool { return &isOn })(s, value)
			s.cachesAreOff = !isOn
			if isOn {
				s.caches()
			}
			return err
		}}
}

func cacheDirOption() option {
	return option{name: cacheDirFlag, kind: repeated, isPath: true,
		usage: "like --caches, with one cache's folder as `NAME=DIR`: " + strings.Join(ecosystem.CacheNames(), ", "),
		set: func(s *settings, value string) error {
			name, dir, _ := strings.Cut(value, "=")
			if dir == "" {
				return errors.New("give a cache's name and its folder, as in maven=/var/cache/repository")
			}
			dirs := s.caches().Dirs
			dirs[name] = append(dirs[name], dir)
			return ecosystem.CheckCacheName(name)
		}}
}

// caches switches the caches on, and returns their options.
func (s *settings) caches() *assemble.Caches {
	if s.Assemble.Caches == nil {
		s.Assemble.Caches = &assemble.Caches{Dirs: map[string][]string{}}
	}
	return s.Assemble.Caches
}
