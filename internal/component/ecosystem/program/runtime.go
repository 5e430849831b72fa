// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package program

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/system"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// A runtime is one whose folder has a file with its version.
type runtime struct {
	name string
	// product is the "vendor:product" of its CPE.
	product string
	// file is where the version stands, and programs are files of which one must
	// exist too. Both are relative to its folder, like licenses.
	file               string
	programs, licenses []string
	// version has the version as its group.
	version func() *regexp.Regexp
	// license is left out where it differs between builders.
	license string
}

var runtimes = []runtime{
	{
		name: "openjdk", product: "oracle:openjdk", file: "release", version: value.Pattern(`(?m)^JAVA_VERSION="?([\w.+-]+)`),
		programs: []string{"bin/java", "bin/java.exe", "jre/bin/java", "lib/modules"},
		licenses: []string{"legal/java.base/LICENSE"},
	},
	{
		name: "go", product: "golang:go", file: "VERSION", version: value.Pattern(`^go(\d[\w.]*)`),
		programs: []string{"bin/go", "bin/go.exe"}, license: "BSD-3-Clause",
	},
	{
		name: "erlang", product: "erlang:erlang/otp", file: "releases/*/OTP_VERSION", version: value.Pattern(`^(\d[\w.-]*)`),
		programs: []string{"bin/erl", "bin/erl.exe"}, license: "Apache-2.0",
	},
}

// maxVersionFile is far more than such a file has. A larger one only shares its name.
const maxVersionFile = 64 << 10

func runtimeExtractors() (all []component.Extractor) {
	for _, row := range runtimes {
		all = append(all, component.Extractor{Match: []string{row.file}, Extract: readRuntime})
	}
	return all
}

func readRuntime(r *component.Reader, name string) ([]*component.Package, error) {
	if system.Owns(r.Tree, name) {
		return nil, nil
	}
	return component.One(runtimeAt(r, name)), nil
}

// runtimeAt returns the runtime whose version a file gives, or nil.
func runtimeAt(r *component.Reader, name string) *component.Package {
	i := slices.IndexFunc(runtimes, func(row runtime) bool { return component.MatchTail(row.file, name) })
	if i < 0 || r.File(name).Size > maxVersionFile {
		return nil
	}
	row := &runtimes[i]
	dir := name
	for range strings.Count(row.file, "/") + 1 {
		dir, _ = component.SplitDir(dir)
	}
	if !slices.ContainsFunc(row.programs, func(program string) bool { return r.File(dir+program) != nil }) {
		return nil
	}
	text, _ := r.Text(name)
	stated := row.version().FindSubmatch(text)
	if stated == nil {
		return nil
	}
	p := generic(row.name, string(stated[1]), name)
	p.CPEs = cpesOf([]string{row.product}, p.Version)
	p.License = row.license
	p.Within = r.Known.Owner(name)
	for _, license := range row.licenses {
		p.LicenseFiles = append(p.LicenseFiles, dir+license)
	}
	if dir != r.Root.Dir && dir != "" {
		p.Dir = dir
		return p
	}
	// The input is the runtime, and its folder is the root package's.
	for _, f := range r.Under(dir) {
		p.Files = append(p.Files, f.Name)
	}
	p.LicenseFiles = append(p.LicenseFiles, r.LicenseFilesIn(dir)...)
	return p
}
