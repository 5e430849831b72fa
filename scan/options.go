// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"fmt"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/input/zip"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/spdx"
)

// Options steer a scan. The zero value hashes with SHA1, SHA256 and MD5 on all
// cores, with all detection on.
type Options struct {
	// Checksums are the algorithms to run. SHA1 always runs.
	Checksums []spdx.Algorithm
	// Jobs is the number of workers. The default is one for each core.
	Jobs int
	// Exclude holds patterns in gitignore syntax.
	Exclude []string
	// GitIgnore obeys the tree's own .gitignore files.
	GitIgnore bool
	// IncludeVCS scans .git, .hg and .svn too.
	IncludeVCS bool
	// Outputs are the paths that the caller will write. Those inside the tree
	// are left out.
	Outputs []string
	// KeepGoing lists what cannot be read in [Tree.Omitted], and does not fail.
	KeepGoing bool
	// HashOnly skips detection.
	HashOnly bool
	// Binaries also searches executables and fonts; see [detect.Options.Binaries].
	Binaries bool
	// CustomLicenses, from [detect.ReadLicenseDirs], are found besides the listed licenses.
	CustomLicenses *detect.CustomLicenses
	// Nested is the depth to which archives inside the input are opened.
	Nested int
	// Open names the archives that are opened at any depth while Nested is 0.
	// One that is damaged, encrypted or over a limit stays closed, with a
	// warning, and is never an error.
	Open Archives
	// PlainFile scans an input that is no directory as one file, even if it is an archive.
	PlainFile bool
	// ZipEncoding names the encoding of zip names that are not UTF-8.
	// The default is code page 437.
	ZipEncoding string
	Limits      Limits

	// Keep says, by its name in its tree, whether a file's content is wanted
	// in [File.Content]. Workers call it concurrently.
	Keep func(name string) bool
	// OnFile is told of each file as it is done. Workers call it concurrently.
	// In an archive, a later member may yet replace the file.
	OnFile func(*File)
	// OnTopFile is like OnFile for the files that lie directly in the input. In an
	// archive, the folder that has held all members so far counts as the top too.
	OnTopFile func(*File)
	// OnProgress is told now and then how much of the input is done, in a unit
	// of the source's choosing. total is 0 while it is not known. Calls do not overlap.
	OnProgress func(done, total int64)
}

// Archives is a set of kinds of archive.
type Archives uint8

// The values of [Options.Open].
const (
	NoArchives Archives = iota
	// PackageArchives are jar and its kin, wheel, egg, gem, crate, deb, RPM,
	// Alpine's apk and nupkg.
	PackageArchives
	// AllArchives also has the text in compressed files searched.
	AllArchives
)

// Detection returns the settings with which the scan searches each file.
func (o Options) Detection() detect.Options {
	return detect.Options{
		CustomLicenses:     o.CustomLicenses,
		Binaries:           o.Binaries,
		MaxFieldBytes:      int(min(o.Limits.FieldBytes, 1<<30)),
		MaxExpressionDepth: int(min(o.Limits.ExpressionDepth, 1<<30)),
	}
}

// Validate reports the first option that is malformed.
func (o Options) Validate() error {
	for _, algorithm := range o.Checksums {
		if algorithm.Size() == 0 {
			return fmt.Errorf("unknown checksum algorithm number %d", algorithm)
		}
	}
	if o.Jobs < 0 {
		return fmt.Errorf("--jobs is %d, and cannot be negative", o.Jobs)
	}
	if o.Nested < 0 {
		return fmt.Errorf("--nested is %d, and cannot be negative", o.Nested)
	}
	if o.Open > AllArchives {
		return fmt.Errorf("unknown set of archives number %d", o.Open)
	}
	if _, err := ignore.Compile(o.Exclude...); err != nil {
		return fmt.Errorf("--exclude: %w", err)
	}
	if _, err := zip.Encoding(o.ZipEncoding); err != nil {
		return err
	}
	return o.Limits.validate()
}
