// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package vcpkg

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/sbom"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// database is the state of one installation: "status", and the updates that vcpkg has yet to merge into it.
type database struct {
	// root holds vcpkg/ and a folder for each triplet, and source is the first file that was read.
	root, source string
	// entries are by "port:triplet" and then by feature, which is "" for the port itself.
	entries map[string]map[string]entry
}

type entry struct {
	control.Fields
	source string
}

func (e entry) isInstalled() bool { return strings.HasSuffix(e.Get("status"), " installed") }

// readInstalled gets each "status" before its updates, and those in their order.
func readInstalled(r *component.Reader, names []string) (all []*component.Package) {
	byRoot := map[string]*database{}
	for _, name := range names {
		root := name[:strings.LastIndex(name, "vcpkg/")]
		if byRoot[root] == nil {
			byRoot[root] = &database{root: root, source: name, entries: map[string]map[string]entry{}}
		}
		if err := byRoot[root].read(r, name); err != nil {
			r.Unread(name, err)
		}
	}
	for _, root := range slices.Sorted(maps.Keys(byRoot)) {
		ports, err := byRoot[root].ports(r)
		if err != nil {
			r.Unread(byRoot[root].source, err)
		}
		all = append(all, ports...)
	}
	return all
}

func (db *database) read(r *component.Reader, name string) (err error) {
	text, _ := r.Text(name)
	if control.First(string(text)) == nil && strings.TrimSpace(string(text)) != "" {
		return errors.New("it has no entries")
	}
	for fields := range control.Paragraphs(string(text)) {
		isWhole := fields.Get("package") != "" && fields.Get("architecture") != "" && strings.HasSuffix(fields.Get("status"), "installed")
		if !isWhole {
			err = fmt.Errorf("the entry %.80q lacks its name, architecture or status", fields.Get("package"))
			continue
		}
		key := fields.Get("package") + ":" + fields.Get("architecture")
		if db.entries[key] == nil {
			db.entries[key] = map[string]entry{}
		}
		db.entries[key][fields.Get("feature")] = entry{fields, name}
	}
	return err
}

// ports returns what is installed. The error names a sign that the database lacks a port.
func (db *database) ports(r *component.Reader) (all []*component.Package, err error) {
	byKey := map[string]*component.Package{}
	lists := map[string]bool{}
	keys := slices.Sorted(maps.Keys(db.entries))
	for _, key := range keys {
		core := db.entries[key][""]
		lists[db.listOf(core)] = true
		if core.isInstalled() {
			byKey[key] = db.port(r, core)
			all = append(all, byKey[key])
		}
	}
	for _, key := range keys {
		for _, needed := range db.needs(key) {
			if byKey[needed] == nil {
				byKey[key].StatesNeeds = false
				err = fmt.Errorf("it lacks %.80s, which %.80s needs", needed, key)
			} else if needed != key {
				byKey[key].Needs = append(byKey[key].Needs, byKey[needed])
			}
		}
	}
	for _, f := range r.FilesIn(db.root + "vcpkg/info/") {
		if strings.HasSuffix(f.Name, ".list") && !lists[f.Name] {
			err = fmt.Errorf("it has no entry for %.80s", path.Base(f.Name))
		}
	}
	return all, err
}

// qualifier is the features or the platforms in a dependency.
var qualifier = value.Pattern(`\[[^\]]*\]|\(.*?\)+`)

// needs returns the keys of what an installed port and its installed features depend on.
func (db *database) needs(key string) (keys []string) {
	features := db.entries[key]
	for _, feature := range slices.Sorted(maps.Keys(features)) {
		e := features[feature]
		if !e.isInstalled() || !features[""].isInstalled() {
			continue
		}
		for name := range strings.FieldsSeq(strings.ReplaceAll(qualifier().ReplaceAllString(e.Get("depends"), ""), ",", " ")) {
			if !strings.Contains(name, ":") {
				name += ":" + e.Get("architecture")
			}
			keys = append(keys, name)
		}
	}
	return keys
}

// listOf names the list of a port's files.
func (db *database) listOf(e entry) string {
	return db.root + "vcpkg/info/" + e.Get("package") + "_" + e.Get("version") + "_" + e.Get("architecture") + ".list"
}

func (db *database) port(r *component.Reader, e entry) *component.Package {
	pkg := &component.Package{Type: packageurl.TypeVcpkg, Installation: db.root, StatesNeeds: true}
	pkg.Name = e.Get("package")
	pkg.Version = e.Get("version")
	pkg.Source = e.source
	pkg.Summary, _, _ = strings.Cut(e.Get("description"), "\n")
	pkg.Qualifiers = map[string]string{"triplet": e.Get("architecture")}
	if number := e.Get("port-version"); number != "0" {
		pkg.Qualifiers["port_version"] = number
	}
	share := db.root + e.Get("architecture") + "/share/" + pkg.Name + "/"
	pkg.LicenseFiles = r.Existing([]string{share + "copyright"})
	files := slices.Clone(pkg.LicenseFiles)
	list, _ := r.Text(db.listOf(e))
	for name := range strings.Lines(string(list)) {
		files = append(files, component.Inside(db.root, strings.TrimSpace(name)))
	}
	pkg.Files = r.Existing(files)
	describe(r, pkg, share+"vcpkg.spdx.json")
	return pkg
}

// describe adds what the port's own manifest said, which vcpkg keeps in an SBOM.
func describe(r *component.Reader, pkg *component.Package, name string) {
	text, ok := r.Text(name)
	if !ok {
		return
	}
	doc, err := sbom.Read(text)
	if err != nil {
		r.Ignore(name, err)
		return
	}
	for _, c := range doc.Components {
		if c.Ref != "SPDXRef-port" {
			continue
		}
		pkg.HomePage = c.HomePage
		pkg.Summary = cmp.Or(pkg.Summary, c.Summary)
		// This one says that the copyright file alone has the terms.
		if license := value.First(c.Licenses).Name; license != "LicenseRef-vcpkg-null" {
			pkg.Declare(spdx.And, license)
		}
		if pkg.StatesLicense() {
			pkg.LicenseSource = name
		}
	}
}
