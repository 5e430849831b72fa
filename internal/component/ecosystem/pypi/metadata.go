// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// parsePythonMetadata reads the core metadata in METADATA or PKG-INFO.
func parsePythonMetadata(r *component.Reader, dir string, text []byte) (*component.Package, error) {
	f := control.First(string(text))
	if f.Get("name") == "" {
		return nil, errors.New("it has no Name field")
	}
	pkg := pythonPackage(dir, f)
	// In a source release, older tools leave the requirements to setup.py.
	pkg.StatesNeeds = f["requires-dist"] != nil || r.File(dir+"setup.py") == nil
	pkg.Requires = parseRequirements(f["requires-dist"])
	return pkg, nil
}

// pythonPackage reads core metadata, to which Python's other manifests map.
func pythonPackage(dir string, f control.Fields) *component.Package {
	pkg := &component.Package{Type: packageurl.TypePyPi}
	pkg.Name = f.Get("name")
	pkg.Version = f.Get("version")
	pkg.Summary = f.Get("summary")
	pkg.Supplier = component.NamedAgent(f.Get("maintainer"), f.Get("maintainer-email"))
	pkg.Originator = component.NamedAgent(f.Get("author"), f.Get("author-email"))

	addresses := map[string]string{}
	for _, item := range f["project-url"] {
		label, address, _ := strings.Cut(item, ",")
		addresses[strings.NewReplacer(" ", "", "-", "", "_", "").Replace(strings.ToLower(label))] = strings.TrimSpace(address)
	}
	pkg.HomePage = cmp.Or(component.CleanHomePage(f.Get("home-page")), addresses["homepage"], addresses["home"])
	pkg.DownloadLocation = cmp.Or(
		component.CleanDownloadLocation(f.Get("download-url")),
		component.GitLocation(cmp.Or(addresses["source"], addresses["sourcecode"], addresses["repository"], addresses["code"]), "", ""))

	for _, name := range f["license-file"] {
		if !isCredits(name) {
			pkg.LicenseFiles = append(pkg.LicenseFiles, component.Inside(dir, name), component.Inside(dir+"licenses/", name), component.Inside(dir+"license_files/", name))
		}
	}
	pkg.SetDeclared(licensefield.Python(f.Get("license-expression"), f.Get("license"), f["classifier"]))
	return pkg
}

// isCredits reports the files that tools list among the license files, and that hold no license.
func isCredits(name string) bool {
	base := path.Base(name)
	stem := base[:strings.IndexAny(base+".", ".-_")] // as in NOTICE-binary and AUTHORS.rst
	return pathrole.File(stem).Is(pathrole.Credits | pathrole.Notice)
}

// readDistInfo reads an installed distribution, which owns what RECORD lists.
func readDistInfo(r *component.Reader, name string) ([]*component.Package, error) {
	dir, _ := path.Split(name)
	pkg := distInfo(r, dir)
	pkg.Files = recordedFiles(r, dir)
	pkg.Installation, _ = component.SplitDir(dir)
	if origin := r.Decode(dir+"direct_url.json", value.ParseJSON); origin != nil {
		address := value.Str(origin, "url")
		pkg.Local = value.Get(origin, "dir_info") != nil
		if value.Str(origin, "vcs_info", "vcs") == "git" {
			address = component.GitLocation("git+"+address, value.Str(origin, "vcs_info", "commit_id"), value.Str(origin, "subdirectory"))
		}
		pkg.DownloadLocation = cmp.Or(component.CleanDownloadLocation(address), pkg.DownloadLocation)
	}
	pkg.Dir = dir
	return component.One(pkg), nil
}

func distInfo(r *component.Reader, dir string) *component.Package {
	pkg := cmp.Or(r.Parse(dir+"METADATA", parsePythonMetadata), &component.Package{Component: component.Component{Source: dir + "METADATA"}})
	for _, f := range r.Under(dir + "licenses/") {
		if !isCredits(f.Name) {
			pkg.LicenseFiles = append(pkg.LicenseFiles, f.Name)
		}
	}
	return pkg
}

// recordedFiles reads RECORD, whose rows are a path, a hash and a size.
func recordedFiles(r *component.Reader, dir string) (names []string) {
	text, _ := r.Text(dir + "RECORD")
	installation, _ := component.SplitDir(dir)
	rows := csv.NewReader(bytes.NewReader(text))
	rows.FieldsPerRecord = -1
	rows.LazyQuotes = true
	rows.ReuseRecord = true
	for {
		row, err := rows.Read()
		if err != nil {
			if err != io.EOF {
				r.Malformed(dir+"RECORD", err)
			}
			return names
		}
		name := component.Inside(installation, row[0])
		// pip --target records ../../bin/x, and then moves that to bin/x.
		if moved, ok := strings.CutPrefix(row[0], "../../"); ok && len(row) == 3 {
			if f := r.File(component.Inside(installation, moved)); f != nil && strconv.FormatInt(f.Size, 10) == row[2] {
				name = f.Name
			}
		}
		names = append(names, name)
	}
}

// readWheel reads an archive with one .dist-info at its top that nothing installed.
func readWheel(r *component.Reader) []*component.Package {
	var dir string
	for _, f := range r.Files {
		if top, rest, _ := strings.Cut(f.Name, "/"); rest == "METADATA" && strings.HasSuffix(top, ".dist-info") {
			if dir != "" {
				return nil
			}
			dir = top + "/"
		}
	}
	if dir == "" || r.File(dir+"INSTALLER") != nil || (r.File(dir+"WHEEL") == nil && !strings.HasSuffix(r.Name, ".whl")) {
		return nil
	}
	pkg := distInfo(r, dir)
	pkg.LicenseFiles = append(pkg.LicenseFiles, r.LicenseFilesIn(dir)...)
	pkg.Folder = dir
	return component.One(pkg)
}
