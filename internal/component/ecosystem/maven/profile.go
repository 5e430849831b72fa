// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"cmp"
	"runtime"
	"slices"
	"strings"
)

type profile struct {
	Activation struct {
		ByDefault string    `xml:"activeByDefault"`
		JDK       string    `xml:"jdk"`
		Property  string    `xml:"property>name"`
		Value     string    `xml:"property>value"`
		OS        *system   `xml:"os"`
		File      *struct{} `xml:"file"`
	} `xml:"activation"`
	build
}

// system is the condition of a profile for an operating system. Each part may start with "!".
type system struct {
	Name   string `xml:"name"`
	Family string `xml:"family"`
	Arch   string `xml:"arch"`
}

// host is a system in Java's words.
type host struct {
	name, arch string
	families   []string
}

// thisHost is the one for which Maven has filled the caches.
var thisHost = hostOf(runtime.GOOS, runtime.GOARCH)

func hostOf(goos, goarch string) *host {
	arch := cmp.Or(map[string]string{"arm64": "aarch64", "386": "x86"}[goarch], goarch)
	switch goos {
	case "windows":
		return &host{name: goos, arch: arch, families: []string{"windows", "winnt"}}
	case "darwin":
		return &host{name: "mac os x", arch: strings.Replace(arch, "amd64", "x86_64", 1), families: []string{"mac", "unix"}}
	}
	return &host{name: goos, arch: arch, families: []string{goos, "unix"}}
}

// meets reports whether the host is such a system. A nil host is none.
func (h *host) meets(s *system) bool {
	holds := func(condition string, values ...string) bool {
		wanted, isNegated := strings.CutPrefix(strings.ToLower(strings.TrimSpace(condition)), "!")
		return wanted == "" || slices.Contains(values, wanted) != isNegated
	}
	return h != nil && *s != (system{}) && holds(s.Name, h.name) && holds(s.Family, h.families...) && holds(s.Arch, h.arch)
}

// isActive reports whether a profile's conditions hold in a build that sets no
// property and has the newest JDK. One for a file does not count.
func (p *profile) isActive(on *host) bool {
	a := &p.Activation
	jdk := strings.TrimSpace(a.JDK)
	isNegated := func(s string) bool { return strings.HasPrefix(strings.TrimSpace(s), "!") }
	jdkHolds := jdk == "" || isNegated(jdk) || strings.HasSuffix(strings.TrimRight(jdk, " )]"), ",")
	propertyHolds := a.Property == "" || isNegated(a.Property) || isNegated(a.Value)
	systemHolds := a.OS == nil || on.meets(a.OS)
	hasCondition := jdk != "" || a.Property != "" || a.OS != nil
	return hasCondition && jdkHolds && propertyHolds && systemHolds && a.File == nil
}

// activateProfiles adds the active profiles, or if there is none those that are so by default.
func (p *pom) activateProfiles(on *host) {
	anyIsActive := slices.ContainsFunc(p.Profiles, func(one profile) bool { return one.isActive(on) })
	for i := range p.Profiles {
		one := &p.Profiles[i]
		if one.isActive(on) || (!anyIsActive && strings.TrimSpace(one.Activation.ByDefault) == "true") {
			p.activate(one)
		}
	}
}
