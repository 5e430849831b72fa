// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package cocoapods reads what CocoaPods writes.
package cocoapods

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeCocoapods,
	Manifests: []component.Manifest{{Name: "*.podspec"}},
	Locks:     []lock.Format{{Name: "Podfile.lock", Parse: parseLock}},
	PURL:      component.PURLRules{KeepsCase: true},
}

// parseLock reads Podfile.lock. A pod's subspecs ("Pod/Part") share its source
// and its license, and are one package with it. The file has no scopes, and its
// checksums are those of podspecs.
func parseLock(f *lock.File, text []byte, _ lock.Beside) error {
	document, err := value.ParseYAML(text)
	err = cmp.Or(err, lock.Shaped[[]any](document, "PODS", "DEPENDENCIES"))
	if err != nil {
		return err
	}
	if value.Str(document, "COCOAPODS") == "" {
		return errors.New("it ends without the version of CocoaPods")
	}
	needs := map[*lock.Package][]string{f.AddProject("."): value.Strs(document, "DEPENDENCIES")}
	for _, item := range value.List(document, "PODS") {
		// A pod with dependencies is a table with one key.
		heading := cmp.Or(value.Str(item), value.First(value.Keys(item)))
		name, version := cutPod(heading)
		if name == "" || version == "" {
			return fmt.Errorf("%.80q is not a pod with its version", heading)
		}
		p := f.Only(name)
		if p == nil {
			p = f.Add(pod(document, name, version))
		}
		needs[p] = append(needs[p], value.Strs(item, heading)...)
	}
	for _, p := range f.Packages {
		for _, written := range needs[p] {
			// What only another platform needs is named, and not locked.
			name, _ := cutPod(written)
			if target := f.Only(name); target != nil && target != p {
				p.Need(name, target, false)
			}
		}
	}
	return nil
}

// cutPod reads "Pod/Part (version)".
func cutPod(written string) (name, version string) {
	name, version, _ = strings.Cut(written, " (")
	name, _, _ = strings.Cut(name, "/")
	return name, strings.TrimSuffix(version, ")")
}

func pod(document any, name, version string) *lock.Package {
	p := &lock.Package{Name: name, Version: version, Installed: "Pods/" + name}
	source := value.Get(document, "EXTERNAL SOURCES", name)
	checkout := value.Get(document, "CHECKOUT OPTIONS", name)
	p.Repository = value.Str(source, ":git")
	p.Commit = cmp.Or(value.Str(checkout, ":commit"), value.Str(checkout, ":tag"))
	folder := value.Str(source, ":path")
	p.Local = folder != ""
	// React Native and Flutter take pods from the packages of npm and pub, which are no projects.
	isInstalled := pathrole.Within(folder+"/").Is(pathrole.Managed|pathrole.Installed) || strings.Contains(folder, ".symlinks/")
	if p.Local && !isInstalled {
		p.FromPath(folder)
	}
	return p
}
