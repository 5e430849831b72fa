// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"cmp"
	"fmt"
	"iter"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/rpm/rpmdb"
	"github.com/spdxgen/spdxgen/internal/component/system"
)

// readRPM reads the header of an .rpm.
func readRPM(r *component.Reader) []*component.Package {
	if r.Header == nil {
		return nil
	}
	h, err := rpmdb.ParseHeader(r.Header)
	if err != nil {
		r.Malformed(cmp.Or(r.Name, "the RPM header"), err)
		return nil
	}
	p := rpmPackage(system.NewRoot(r, ""), h, "")
	// The os-release in a package does not say where it is installed.
	p.Namespace = rpmNamespace(p.Vendor)
	p.Qualifiers["distro"] = ""
	if h.Has(rpmdb.SourcePackage) || !h.Has(rpmdb.SourceRPM) {
		p.Qualifiers["arch"] = "src" // and what it requires is for building it
		return p.AsArchive(r)
	}
	for file := range rpmFiles(h) {
		p.Provides = append(p.Provides, file.dir+file.base)
	}
	p.Requires = rpmRequirements(h, setOf(p.Provides), nil)
	return p.AsArchive(r)
}

// rpmFolders are where a root file system keeps the database. Debian's rpm
// keeps it in the home folder.
var rpmFolders = []string{"var/lib/rpm", "var/lib/rpmmanifest", "usr/lib/sysimage/rpm", "usr/share/rpm", "root/.rpmdb", "home/*/.rpmdb"}

// rpmRoot returns the file system to which a database belongs. One in an
// unknown place owns no files.
func rpmRoot(name string) string {
	elements := strings.Split(name, "/")
	elements = elements[:len(elements)-1]
	for _, folder := range rpmFolders {
		n := max(0, len(elements)-strings.Count(folder, "/")-1)
		if component.MatchTail(folder, strings.Join(elements[n:], "/")) {
			return strings.TrimPrefix(strings.Join(elements[:n], "/")+"/", "/")
		}
	}
	dir, _ := path.Split(name)
	return dir
}

func readRPMDatabase(s *system.Root, name string) ([]*system.Package, error) {
	if strings.HasSuffix(name, containerManifest) {
		return readContainerManifest(s, name)
	}
	if isTooLarge(s.Reader, name) || isTooLarge(s.Reader, name+"-wal") {
		return nil, nil
	}
	data, _ := s.Content(name)
	if len(data) == 0 {
		return nil, nil
	}
	wal, _ := s.Content(name + "-wal")
	headers, err := rpmdb.Read(data, wal)
	// RPM keeps the keys that it trusts as packages of this name.
	headers = slices.DeleteFunc(headers, func(h *rpmdb.Header) bool { return h.Text(rpmdb.Name) == "gpg-pubkey" })
	// A second database is a copy, or was left behind by a change of format.
	if len(headers) == 0 || !s.IsNew("rpm") {
		return nil, err
	}

	required := map[string]bool{}
	for _, h := range headers {
		for _, requirement := range h.Texts(rpmdb.RequireName) {
			for _, word := range rpmWords(requirement) {
				required[word] = true
			}
		}
	}
	packages := make([]*system.Package, len(headers))
	installed := map[string]bool{}
	for i, h := range headers {
		p := rpmPackage(s, h, name)
		for file := range rpmFiles(h) {
			if required[file.dir+file.base] {
				p.Provides = append(p.Provides, file.dir+file.base)
			}
		}
		for _, provided := range p.Provides {
			installed[provided] = true
		}
		packages[i] = p
	}
	for i, p := range packages {
		p.Requires = rpmRequirements(headers[i], setOf(p.Provides), installed)
	}
	return packages, err
}

// isTooLarge reports whether a file passes the limit on parsed bytes, and then
// notes it as unread. A database may well be that large, so it does not stop the run.
func isTooLarge(r *component.Reader, name string) bool {
	f := r.File(name)
	if f == nil || f.Content != nil || f.Size <= r.ParseBytes {
		return false
	}
	cause := fmt.Sprintf("it has more than %d bytes, and --max-parse-bytes raises that limit", r.ParseBytes)
	r.Miss(name, component.Unread{Cause: cause, Remedy: "raise the limit"})
	return true
}

func rpmPackage(s *system.Root, h *rpmdb.Header, source string) *system.Package {
	p := &system.Package{
		Type: packageurl.TypeRPM, Namespace: rpmNamespace(cmp.Or(s.ID, h.Text(rpmdb.Vendor))), Source: source, Root: s.Dir,
		Qualifiers: map[string]string{"arch": h.Text(rpmdb.Arch), "distro": s.Release, "upstream": h.Text(rpmdb.SourceRPM)},
		Name:       h.Text(rpmdb.Name), Version: strings.TrimSuffix(h.Text(rpmdb.Version)+"-"+h.Text(rpmdb.Release), "-"),
		Summary: h.Text(rpmdb.Summary), HomePage: h.Text(rpmdb.URL), Vendor: h.Text(rpmdb.Vendor), Maintainer: h.Text(rpmdb.Packager),
		License: system.Declared([]string{h.Text(rpmdb.License)}, system.Expression), Provides: rpmProvides(h),
	}
	if epoch := at(h.Numbers(rpmdb.Epoch), 0); epoch != 0 {
		p.Version = fmt.Sprintf("%d:%s", epoch, p.Version)
	}
	for file := range rpmFiles(h) {
		name := s.Locate(file.dir, file.base)
		if name == "" {
			continue
		}
		p.Files = append(p.Files, name)
		if file.isLicense {
			p.LicenseFiles = append(p.LicenseFiles, name)
		}
	}
	return p
}

// rpmVendors maps how a vendor or an os-release ID starts to the namespace that
// vulnerability databases use.
var rpmVendors = []struct{ prefix, namespace string }{
	{"red hat", "redhat"}, {"rhel", "redhat"}, {"opensuse", "opensuse"}, {"sles", "suse"}, {"amazon", "amzn"},
}

// rpmNamespace returns the namespace of a purl: the vendor's first word, unless another is usual.
func rpmNamespace(vendor string) string {
	vendor = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(vendor)), "the ")
	for _, v := range rpmVendors {
		if strings.HasPrefix(vendor, v.prefix) {
			return v.namespace
		}
	}
	if strings.ContainsAny(system.Before(vendor, " "), "/@") {
		return "" // an address
	}
	return system.Before(vendor, " ,")
}

type rpmFile struct {
	dir, base string
	// isLicense marks a file that the package lists with %license.
	isLicense bool
}

const rpmLicenseFlag = 1 << 7

// rpmFiles yields a package's paths, of which the header holds each folder once.
func rpmFiles(h *rpmdb.Header) iter.Seq[rpmFile] {
	return func(yield func(rpmFile) bool) {
		dirs := h.Texts(rpmdb.DirNames)
		indexes := h.Numbers(rpmdb.DirIndexes)
		flags := h.Numbers(rpmdb.FileFlags)
		names := h.Texts(rpmdb.BaseNames)
		if names == nil {
			names = h.Texts(rpmdb.OldFileNames)
		}
		for i, name := range names {
			file := rpmFile{isLicense: at(flags, i)&rpmLicenseFlag != 0}
			file.dir, file.base = path.Split(name)
			if file.dir == "" {
				file.dir = at(dirs, int(at(indexes, i)))
			}
			if len(file.dir) <= system.MaxPathBytes && !yield(file) {
				return
			}
		}
	}
}

// at returns an item of a list that a damaged header may have cut short.
func at[T any](list []T, i int) (item T) {
	if i >= 0 && i < len(list) {
		item = list[i]
	}
	return item
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}
