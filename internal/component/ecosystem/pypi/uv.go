// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"fmt"

	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// uvExtra is a package with one of its extras, or with none.
type uvExtra struct {
	*lock.Package
	extra string
}

// parseUV reads uv.lock. It has the dependencies of each extra that is used,
// and a package is needed at run time only if the extra that brings it is.
func parseUV(f *lock.File, text []byte, _ lock.Beside) error {
	document, entries, err := lock.TOMLPackages(text)
	if err != nil {
		return err
	}
	f.Closed = true
	// An edge has a version and a source only where the name is not enough.
	reference := func(v any) string {
		return fmt.Sprint(f.Key(value.Str(v, "name")), " ", value.Str(v, "version"), " ", value.Get(v, "source"))
	}
	byReference := map[string]*lock.Package{}
	for _, entry := range entries {
		byReference[reference(entry)] = f.Add(uvPackage(entry))
	}
	members := map[string]bool{}
	for _, name := range value.Strs(document, "manifest", "members") {
		members[name] = true
	}
	var projects []uvExtra
	atRunTime := map[uvExtra][]uvExtra{}
	for i, entry := range entries {
		p := f.Packages[i]
		link := func(extra string, dependencies []any, dev bool) {
			from := uvExtra{p, extra}
			if members[p.Name] || p.Folder == "." {
				projects = append(projects, from)
			}
			for _, d := range dependencies {
				name := value.Str(d, "name")
				target := cmp.Or(byReference[reference(d)], f.Only(name), value.First(f.Allowed(f.Named(name), value.Str(d, "version"))))
				if p.Need(name, target, dev); dev {
					continue
				}
				for _, asked := range append(value.Strs(d, "extra"), "") {
					atRunTime[from] = append(atRunTime[from], uvExtra{target, asked})
				}
			}
		}
		link("", value.List(entry, "dependencies"), false)
		for _, extra := range value.Keys(entry, "optional-dependencies") {
			link(extra, value.List(entry, "optional-dependencies", extra), false)
		}
		for _, group := range value.Keys(entry, "dev-dependencies") {
			link("", value.List(entry, "dev-dependencies", group), isDevelopmentGroup(group))
		}
	}
	needed := graph.Reach(projects, func(from uvExtra) []uvExtra { return atRunTime[from] })
	for _, p := range f.Packages {
		p.Dev = projects != nil && !needed[uvExtra{p, ""}]
	}
	return nil
}

func uvPackage(entry any) *lock.Package {
	p := &lock.Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version")}
	source := value.Get(entry, "source")
	for _, kind := range []string{"editable", "virtual", "directory", "path"} {
		if folder := value.Str(source, kind); folder != "" {
			p.FromPath(folder)
		}
	}
	p.FromGit(value.Str(source, "git"))
	file := value.Get(entry, "sdist")
	if file == nil {
		file = distribution(value.List(entry, "wheels"), "url")
	}
	p.Download = cmp.Or(value.Str(source, "url"), value.Str(file, "url"))
	addPythonHash(p, value.Str(file, "hash"))
	return p
}
