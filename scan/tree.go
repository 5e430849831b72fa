// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package scan reads a directory, an archive or a saved image, and returns the
// facts of each file in it.
package scan

import (
	"runtime/debug"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/spdx"
)

// Kind says what was scanned.
type Kind uint8

// The kinds of input.
const (
	Directory Kind = iota + 1
	Archive
	SingleFile
	Image // a saved container image, seen as its final file system
)

// Tree is the outcome of a scan. Its names are relative to the root, use
// slashes, do not start with "./", and hold the bytes that the source gave.
type Tree struct {
	Kind Kind
	// Name is the base name of the input, or "" for standard input.
	Name string
	// Format is that of an archive: "tar", "zip", "7z", "deb" or "rpm".
	Format string
	// Header is the main header of an RPM, in the form in which an RPM database
	// holds it: from the count of its entries on.
	Header []byte
	// Optional marks an archive that only [Options.Open] opened. Nothing in it
	// should be an error.
	Optional bool
	// ImageTag is the name and tag of an image, if it has one.
	ImageTag string
	// Image is set for an image that could be read.
	Image *ImageFacts
	// Checksums are those of the archive or single file itself.
	Checksums spdx.Checksums
	// Exclude and GitIgnore repeat the options of those names.
	Exclude   []string
	GitIgnore bool
	// Detection is [Options.Detection], in the outermost tree. Later stages search
	// texts such as a manifest's license field with it.
	Detection detect.Options
	// Files are the regular files, sorted by name.
	Files []*File
	// Omitted is all that is not in Files, sorted by name.
	Omitted []Omission
	// Warnings are in an order that does not depend on the workers. Those of
	// nested archives are here too, and not in their own trees.
	Warnings []string
}

// File is the facts of one regular file.
type File struct {
	Name      string
	Size      int64
	Checksums spdx.Checksums
	Detected  detect.Result
	// Content is set if [Options.Keep] asked for it and the file is no larger
	// than [Limits.ParseBytes].
	Content []byte
	// GoBuild is set for a Go executable.
	GoBuild *debug.BuildInfo
	// Marks are what else the file's bytes say of the software in it. They are
	// for package assemble: their types are internal, and may change.
	Marks []probe.Mark
	// Nested is set for an archive that was opened.
	Nested *Tree
	// Closed is set for an archive or a compressed file whose content was not read.
	Closed *Closed
}

// Closed says why the content of an archive was not read.
type Closed struct {
	// Reason is a phrase for people, such as "the RAR format is not opened".
	Reason string
	// Compressed marks one compressed file, such as a manual page, which is no archive.
	Compressed bool
	// Skipped says that the options did not ask for it to be opened.
	Skipped bool
}

// Reason says why something is not among a tree's files.
type Reason uint8

// The reasons for an omission.
const (
	Symlink        Reason = iota + 1 // Detail is the link's target
	Special                          // a pipe, socket or device
	VersionControl                   // .git, .hg or .svn
	Excluded                         // by a pattern, which Detail gives
	GitIgnored                       // by one of the tree's .gitignore files
	System                           // /proc, /sys or /dev of the running system
	Output                           // one of [Options.Outputs], existing or not
	Unreadable                       // with [Options.KeepGoing]; Detail is the cause
)

// Omission is a file, or a whole folder, that was left out.
type Omission struct {
	// Name ends in "/" for a folder. It is "" for the rest of a damaged archive.
	Name   string
	Reason Reason
	Detail string
}
