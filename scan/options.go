// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import "github.com/spdxgen/spdxgen/spdx"

// Options steer a scan. The zero value hashes with SHA1, SHA256 and MD5 on all
// cores, with all detection on.
type Options struct {
	// Checksums are the algorithms to run. SHA1 always runs.
	Checksums []spdx.Algorithm
	// Jobs is the number of workers.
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
	// Nested is the depth to which archives inside the input are opened.
	Nested int
	// ZipEncoding names the encoding of zip names that are not UTF-8.
	// The default is code page 437.
	ZipEncoding string
	Limits      Limits

	// Keep says, by its name in its tree, whether a file's content is wanted
	// in [File.Content]. Workers call it concurrently.
	Keep func(name string) bool
	// OnFile is told of each file as it is done. Workers call it concurrently.
	OnFile func(*File)
	// OnProgress is told now and then how much of the input is done, in a unit
	// of the source's choosing. total is 0 while it is not known.
	OnProgress func(done, total int64)
}

// Limits bound what untrusted input can cost. A zero field takes its default,
// which lies well above real use.
type Limits struct {
	UnpackedBytes   int64 // of all archive members together
	Entries         int64 // files, folders and links
	Nesting         int64 // archives and compression layers inside each other
	NameBytes       int64 // one entry's whole name
	WindowBytes     int64 // a decompressor's dictionary
	ParseBytes      int64 // a manifest or license file that is kept
	FieldBytes      int64 // the text kept for one field
	ExpressionDepth int64 // nested parentheses in a license expression
}
