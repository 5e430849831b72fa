// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem

import (
	"path"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// patterns are those of [component.MatchTail]. Each file of a scan is compared
// with them, so they are sorted by the last byte that a match must have.
type patterns struct {
	byLastByte [256][]pattern
	openEnded  []pattern
}

// pattern has a plain part that turns nearly all names away. It is the end of a
// match or, if the pattern is open-ended, lies anywhere in it.
type pattern struct{ text, plain string }

func (p *patterns) add(all ...string) {
	for _, text := range all {
		parts := strings.FieldsFunc(text, func(r rune) bool { return r == '*' || r == '/' })
		if last := text[len(text)-1]; last == '*' {
			longest := slices.MaxFunc(append(parts, ""), func(a, b string) int { return len(a) - len(b) })
			p.openEnded = append(p.openEnded, pattern{text, longest})
		} else {
			p.byLastByte[last] = append(p.byLastByte[last], pattern{text, parts[len(parts)-1]})
		}
	}
}

func (p *patterns) match(name string) bool {
	if name == "" {
		return false
	}
	for _, each := range p.byLastByte[name[len(name)-1]] {
		if strings.HasSuffix(name, each.plain) && component.MatchTail(each.text, name) {
			return true
		}
	}
	for _, each := range p.openEnded {
		if strings.Contains(name, each.plain) && component.MatchTail(each.text, name) {
			return true
		}
	}
	return false
}

// knownFiles are the files that the table names.
type knownFiles struct {
	// anywhere are needed wherever they lie, and inProjects outside installed packages.
	anywhere, inProjects patterns
	// manifests show that their folder is a package.
	manifests patterns
}

var known = sync.OnceValue(func() *knownFiles {
	files := &knownFiles{}
	for _, e := range All {
		for _, m := range e.Manifests {
			files.addManifest(m)
		}
		for _, m := range e.ProjectFiles {
			files.inProjects.add(m.Name)
			files.inProjects.add(m.Also...)
		}
		for _, format := range e.Locks {
			files.inProjects.add(format.Name)
			for _, name := range format.Beside {
				files.inProjects.add(path.Base(name))
			}
		}
		for _, x := range e.Installed {
			files.anywhere.add(x.Match...)
			files.anywhere.add(x.Also...)
		}
		if e.Cache != nil {
			files.inProjects.add(e.Cache.Needs...)
		}
		for _, archive := range e.Archives {
			files.anywhere.add(archive.Needs...)
		}
	}
	return files
})

func (files *knownFiles) addManifest(m component.Manifest) {
	files.inProjects.add(m.Also...)
	if m.OnlyForRoot {
		// The root may be the top folder of an archive.
		files.anywhere.add("/"+m.Name, "/*/"+m.Name)
		return
	}
	files.manifests.add(m.Name)
	if m.Parse != nil {
		files.anywhere.add(m.Name)
	}
}

// Wants reports whether a reader needs the content of the named file.
func Wants(name string) bool {
	return known().anywhere.match(name) || (known().inProjects.match(name) && !InInstalledPackage(name))
}

// IsManifest reports whether a file shows that its folder is a package.
func IsManifest(name string) bool { return known().manifests.match(name) }

// InInstalledPackage reports a file that came with a package, and says nothing of a project.
func InInstalledPackage(name string) bool { return pathrole.Within(name).Is(pathrole.Managed) }
