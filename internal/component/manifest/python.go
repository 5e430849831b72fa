// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// pythonName returns the normal form of a project's name (PEP 503).
func pythonName(name string) string { return lock.Key(packageurl.TypePyPi, name) }

// parsePythonMetadata reads the core metadata in METADATA or PKG-INFO.
func parsePythonMetadata(r *reader, dir string, text []byte) (*entry, error) {
	f := firstParagraph(string(text))
	if f.get("name") == "" {
		return nil, errors.New("it has no Name field")
	}
	e := r.pythonPackage(dir, f)
	e.requires = func() []requirement { return pythonRequirements(f["requires-dist"]) }
	return e, nil
}

// pythonPackage reads core metadata, to which Python's other manifests map.
func (r *reader) pythonPackage(dir string, f fields) *entry {
	e := &entry{ecosystem: packageurl.TypePyPi}
	e.Name, e.Version, e.Summary = f.get("name"), f.get("version"), f.get("summary")
	e.Supplier = namedAgent(f.get("maintainer"), f.get("maintainer-email"))
	e.Originator = namedAgent(f.get("author"), f.get("author-email"))

	addresses := map[string]string{}
	for _, item := range f["project-url"] {
		label, address, _ := strings.Cut(item, ",")
		addresses[strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(label))] = strings.TrimSpace(address)
	}
	e.HomePage = cmp.Or(cleanHomePage(f.get("home-page")), addresses["homepage"], addresses["home"])
	e.DownloadLocation = cmp.Or(
		cleanDownloadLocation(f.get("download-url")),
		gitLocation(cmp.Or(addresses["source"], addresses["sourcecode"], addresses["repository"], addresses["code"]), "", ""))

	for _, name := range f["license-file"] {
		if !isCredits(name) {
			e.LicenseFiles = append(e.LicenseFiles, inside(dir, name), inside(dir+"licenses/", name), inside(dir+"license_files/", name))
		}
	}
	e.setDeclared(licensefield.Python(f.get("license-expression"), f.get("license"), f["classifier"]))
	return e
}

// isCredits reports the files that tools list among the license files, and that hold no license.
func isCredits(name string) bool {
	_, base := split(strings.ToUpper(name))
	return strings.HasPrefix(base, "AUTHORS") || strings.HasPrefix(base, "NOTICE")
}

// readDistInfo reads an installed distribution, which owns what RECORD lists.
func readDistInfo(r *reader, name string) {
	dir, _ := split(name)
	e := r.distInfo(dir)
	e.Files = r.recordedFiles(dir)
	e.site, _ = splitDir(dir)
	if origin := r.decode(dir+"direct_url.json", parseJSON); origin != nil {
		address := str(origin, "url")
		e.local = get(origin, "dir_info") != nil
		if str(origin, "vcs_info", "vcs") == "git" {
			address = gitLocation("git+"+address, str(origin, "vcs_info", "commit_id"), str(origin, "subdirectory"))
		}
		e.DownloadLocation = cmp.Or(cleanDownloadLocation(address), e.DownloadLocation)
	}
	r.addFolder(dir, e)
}

func (r *reader) distInfo(dir string) *entry {
	e := cmp.Or(r.parse(dir+"METADATA", parsePythonMetadata), &entry{Component: Component{Source: dir + "METADATA"}})
	for _, f := range r.under(dir + "licenses/") {
		if !isCredits(f.Name) {
			e.LicenseFiles = append(e.LicenseFiles, f.Name)
		}
	}
	return e
}

// recordedFiles reads RECORD, whose rows are a path, a hash and a size.
func (r *reader) recordedFiles(dir string) (names []string) {
	text, _ := r.text(dir + "RECORD")
	site, _ := splitDir(dir)
	rows := csv.NewReader(bytes.NewReader(text))
	rows.FieldsPerRecord, rows.LazyQuotes, rows.ReuseRecord = -1, true, true
	for {
		row, err := rows.Read()
		if err != nil {
			if err != io.EOF {
				r.malformed(dir+"RECORD", err)
			}
			return names
		}
		name := inside(site, row[0])
		// pip --target records ../../bin/x, and then moves that to bin/x.
		if moved, ok := strings.CutPrefix(row[0], "../../"); ok && len(row) == 3 {
			if f := r.file(inside(site, moved)); f != nil && strconv.FormatInt(f.Size, 10) == row[2] {
				name = f.Name
			}
		}
		names = append(names, name)
	}
}

// readWheel reads an archive with one .dist-info at its top that nothing installed.
func readWheel(r *reader) *entry {
	var dir string
	for _, f := range r.tree.Files {
		if top, rest, _ := strings.Cut(f.Name, "/"); rest == "METADATA" && strings.HasSuffix(top, ".dist-info") {
			if dir != "" {
				return nil
			}
			dir = top + "/"
		}
	}
	if dir == "" || r.file(dir+"INSTALLER") != nil || r.file(dir+"WHEEL") == nil && !strings.HasSuffix(r.tree.Name, ".whl") {
		return nil
	}
	e := r.distInfo(dir)
	e.LicenseFiles = append(e.LicenseFiles, r.licenseFilesIn(dir)...)
	r.byFolder[dir] = e
	return e
}
