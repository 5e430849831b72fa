// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package buildfile reads what a C or C++ project's build file says of the project.
//
// A build file is a program, and none is run. A value counts only if it is written
// out, in its place or in a variable that is set once.
package buildfile

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// project is a project as its build files name it. What is not literal is empty.
type project struct {
	Name, Version, HomePage, Summary string
	// Licenses are as they are written. All of them apply.
	Licenses []string
	// File and Line say where the name is, and LicenseFile where the licenses are.
	File        string
	Line        int
	LicenseFile string
}

// kinds has the files in the order in which they count. CMake's is last, since its
// name is also the start of variables, and often in capitals for that.
var kinds = []struct {
	file string
	read func(text string) project
}{
	{"meson.build", readMeson},
	{"configure.ac", readAutoconf},
	{"configure.in", readAutoconf},
	{"CMakeLists.txt", readCMake},
}

// read reads the build files of one folder. text returns a file's content, or "".
// A file that names another project than those before it is ignored.
func read(text func(file string) string) project {
	var all project
	for _, kind := range kinds {
		p := kind.read(text(kind.file))
		if !nameForm().MatchString(p.Name) {
			continue
		}
		if all.Name == "" {
			all = project{Name: p.Name, File: kind.file, Line: p.Line}
		}
		if !strings.EqualFold(p.Name, all.Name) {
			continue
		}
		if isVersion(p.Version) {
			all.Version = cmp.Or(all.Version, p.Version)
		}
		if strings.HasPrefix(p.HomePage, "https://") || strings.HasPrefix(p.HomePage, "http://") {
			all.HomePage = cmp.Or(all.HomePage, p.HomePage)
		}
		all.Summary = cmp.Or(all.Summary, p.Summary)
		if all.Licenses == nil && p.Licenses != nil {
			all.Licenses = p.Licenses
			all.LicenseFile = kind.file
		}
	}
	return all
}

var (
	nameForm    = value.Pattern(`^[A-Za-z0-9][\w.+ -]{0,99}$`)
	versionForm = value.Pattern(`^v?\d+(\.\d+)*(\.?[a-z][a-z0-9.]*)?([-+~][A-Za-z0-9.+~-]+)?$`)
)

// isVersion leaves out a word such as "Portable", and the placeholder 0.0.0.
func isVersion(s string) bool { return versionForm().MatchString(s) && strings.Trim(s, "0.") != "" }

// maxValueBytes bounds a value with variables in it, which can double at each step.
const maxValueBytes = 1000

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
