// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// requirement is a direct dependency as a manifest gives it.
type requirement struct {
	// entry describes it for the case that it is neither in the tree nor in a
	// lock file. Its version is set only if it is exact, and its folder only if
	// the manifest's ecosystem says where it would be installed.
	*entry
	// key is the name that the manifest has for it, if that is not Name, and
	// versions is the range as it is written.
	key, versions string
	// alternatives are names that serve as well, in the order of preference.
	alternatives []string
	// path is the folder that a local one comes from, if pathInTree is set.
	path       string
	pathInTree bool
	dev        bool
	// peer marks what the package's user has to supply.
	peer bool
	// optional marks one that counts only if it is locked or installed.
	optional bool
	// conditional marks one that only some platforms need.
	conditional bool
	// indirect marks one that another dependency needs.
	indirect bool
	// constraint marks one that only gives a version to the others of its name.
	constraint bool
	// extras are the optional features that it asks for, and inExtras those of
	// which it is a part.
	extras, inExtras []string
}

func require(ecosystem, name, version string, dev bool) requirement {
	return requirement{entry: &entry{Component: Component{Name: name, Version: version}, ecosystem: ecosystem}, dev: dev}
}

// fromPath marks a requirement as local. relative starts at dir.
func (need *requirement) fromPath(dir, relative string) {
	need.local = true
	need.path, need.pathInTree = folderAt(dir, relative)
}

// identity is what a requirement and a package must share.
type identity struct{ ecosystem, namespace, name, version string }

func (e *entry) identity(version string) identity {
	id := identity{ecosystem: e.ecosystem, name: lock.Key(e.ecosystem, cmp.Or(e.alias, e.Name)), version: version}
	if e.ecosystem == packageurl.TypeMaven {
		id.namespace = e.namespace
	}
	return id
}

// requirements returns what a manifest requires.
func (e *entry) requirements() []requirement {
	if e.requires == nil {
		return nil
	}
	return e.requires()
}
