// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/spdx"
)

// systemLayouts has a layout for each kind of system database.
var systemLayouts = func() (all []layout) {
	for _, db := range system.Databases {
		all = append(all, layout{marker: db.Marker, also: db.Also, read: func(r *reader, name string) { r.readDatabase(db, name) }})
	}
	return all
}()

// systemTree shows package system the files.
type systemTree struct{ *files }

func (t systemTree) Has(name string) bool                    { return t.file(name) != nil }
func (t systemTree) Content(name string) ([]byte, bool)      { return t.content(name) }
func (t systemTree) Text(name string) ([]byte, bool)         { return t.text(name) }
func (t systemTree) Follow(root, path string) (string, bool) { return t.follow(root, root, path, 0) }

func (r *reader) systemReader() *system.Reader {
	if r.system == nil {
		r.system = system.NewReader(systemTree{r.files})
	}
	return r.system
}

func (r *reader) readDatabase(db system.Database, name string) {
	if db.Large && (r.leaveIfTooLarge(name) || r.leaveIfTooLarge(name+"-wal")) {
		return
	}
	packages, err := db.Read(r.systemReader(), name)
	if err != nil {
		r.unread(name, err)
	}
	for _, p := range packages {
		r.add(r.systemEntry(p))
	}
}

// leaveIfTooLarge reports whether a file passes the limit on parsed bytes, and
// then records it as unread.
func (r *reader) leaveIfTooLarge(name string) bool {
	f := r.file(name)
	if f == nil || f.Content != nil || f.Size <= r.parseBytes {
		return false
	}
	r.leaveUnread(name, fmt.Sprintf("it has more than %d bytes, and --max-parse-bytes raises that limit", r.parseBytes))
	return true
}

// leaveUnread reports a list of packages that may be sound, and is not read.
func (r *reader) leaveUnread(name, cause string) {
	r.warnf(name, "its packages are not listed: %s", cause)
	if r.unreadFiles == nil {
		r.unreadFiles = map[string]string{}
	}
	r.unreadFiles[name] = cause
}

func (r *reader) systemEntry(p *system.Package) *entry {
	e := &entry{ecosystem: p.Type, namespace: p.Namespace, qualifiers: p.Qualifiers, site: p.Root, provides: p.Provides}
	e.Source, e.Name, e.Version, e.Summary, e.HomePage = p.Source, p.Name, p.Version, p.Summary, p.HomePage
	e.Files, e.LicenseFiles = p.Files, p.LicenseFiles
	e.Supplier, e.Originator = parseAgent(p.Maintainer), parseAgent(p.OriginalMaintainer)
	if vendor := parseAgent(p.Vendor); vendor.Name != "" {
		e.Supplier = spdx.Agent{Kind: spdx.Organization, Name: vendor.Name, Email: vendor.Email}
	}
	var fields []licensefield.Declared
	for _, field := range p.Licenses {
		if p.Type == packageurl.TypeApk {
			fields = append(fields, licensefield.Words(field))
		} else {
			fields = append(fields, licensefield.Read(spdx.And, field))
		}
	}
	e.setDeclared(licensefield.Join(spdx.And, fields...))
	if p.CopyrightFile != "" {
		e.LicenseFiles = append(e.LicenseFiles, p.CopyrightFile)
		if !e.statesLicense() {
			e.takeLicense(r.debianCopyright(p.CopyrightFile))
		}
	}
	e.requires = func() (needs []requirement) {
		for _, names := range p.Requires {
			need := require(p.Type, names[0], "", false)
			need.namespace, need.alternatives = p.Namespace, names[1:]
			needs = append(needs, need)
		}
		return needs
	}
	return e
}

// debianCopyright returns what a copyright file declares. Many packages may share one.
func (r *reader) debianCopyright(name string) *entry {
	if e := r.copyrights[name]; e != nil {
		return e
	}
	text, _ := r.text(name)
	declared, err := licensefield.DebianCopyright(string(text), r.options.Identify)
	if err != nil {
		r.warnf(name, "%v, so it is read as free text", err)
	}
	e := &entry{Component: Component{Source: name}}
	e.setDeclared(declared)
	if r.copyrights == nil {
		r.copyrights = map[string]*entry{}
	}
	r.copyrights[name] = e
	return e
}

// readDeb names a .deb from its control file.
func readDeb(r *reader) *entry {
	// A source archive may have that file too, for its own packaging.
	isDeb := r.tree.Format == "deb" || strings.HasSuffix(r.tree.Name, ".deb")
	if !isDeb || r.file(system.DebControl) == nil {
		return nil
	}
	p, err := r.systemReader().ReadDeb()
	return r.packageFile(p, system.DebControl, err)
}

// readAPK names an Alpine package from its .PKGINFO.
func readAPK(r *reader) *entry {
	if r.file(system.APKInfo) == nil {
		return nil
	}
	p, err := r.systemReader().ReadAPK()
	return r.packageFile(p, system.APKInfo, err)
}

// readRPM names an .rpm from its header.
func readRPM(r *reader) *entry {
	if r.tree.Header == nil {
		return nil
	}
	p, err := r.systemReader().ReadRPM(r.tree.Header)
	return r.packageFile(p, cmp.Or(r.tree.Name, "the RPM header"), err)
}

// packageFile returns the root of an archive that is a system package.
func (r *reader) packageFile(p *system.Package, source string, err error) *entry {
	if err != nil {
		r.malformed(source, err)
	}
	if p == nil {
		return nil
	}
	if r.outer == nil {
		// What the input requires is listed as packages, and /bin/sh is none.
		for i, names := range p.Requires {
			p.Requires[i] = slices.DeleteFunc(names, func(name string) bool { return !system.IsPackageName(name) })
		}
		p.Requires = slices.DeleteFunc(p.Requires, func(names []string) bool { return len(names) == 0 })
	}
	p.Files = nil // the root owns all
	return r.systemEntry(p)
}
