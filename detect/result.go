// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package detect finds what a file's bytes say: its type, licenses and
// copyrights. It knows no output format, and opens no file but those of
// [ReadLicenseDirs].
package detect

import "github.com/spdxgen/spdxgen/spdx"

// Options bound what is kept of one file. A zero field takes its default.
type Options struct {
	// MaxFieldBytes bounds the text kept for one field; the rest is cut, and
	// the field says so.
	MaxFieldBytes int
	// MaxExpressionDepth bounds the nesting of a tag's expression.
	MaxExpressionDepth int
	// CustomLicenses, from [ReadLicenseDirs], are further texts to find.
	CustomLicenses *CustomLicenses
	// Binaries also searches the printable strings of executables and the license
	// fields of fonts, for whole notices and texts. Lines are then those of the strings.
	Binaries bool
}

// Result is what one file says. Results may share their slices: do not change them.
type Result struct {
	Types spdx.FileTypes
	// Searched is false for a file that is not text, unless [Options.Binaries]
	// found a license in it.
	Searched bool
	// Licenses are in the order of the file.
	Licenses []spdx.Finding
	// Copyrights has one statement each, without repeats.
	Copyrights []Copyright
	// Extra is nil for most files.
	Extra *Extra
}

// Copyright is one copyright statement.
type Copyright struct {
	Text string
	Line int32
}

// Extra holds what few files have.
type Extra struct {
	// Contributors come from author lines and SPDX-FileContributor.
	Contributors []string
	// Notice is the file's license notices and SPDX-FileNotice.
	Notice string
	// Attributions are required acknowledgements and SPDX-FileAttributionText.
	Attributions []string
	// Pointers are the places that send the reader to a license file.
	Pointers []Pointer
	// Dismissed are the names of licenses that are not permissive, and that stand
	// where the file states its terms, each with the rule that set it aside.
	Dismissed []spdx.Finding
	// Snippets are the parts between SPDX-SnippetBegin and SPDX-SnippetEnd.
	// Their ID and File are not set. What they state is in the file's Licenses
	// and Copyrights too.
	Snippets []spdx.Snippet
	// Tags are the remaining SPDX file tags, such as SPDX-FileComment.
	Tags []Tag
	// Warnings do not repeat the file's name.
	Warnings []string
	// Err says that a tag passed [Options.MaxExpressionDepth]. The rest of the
	// result is whole, and has that tag as one that does not parse.
	Err error
	// Failure says why the search of the file broke off, if it did. The result
	// then has no licenses or copyrights, and Searched is false.
	Failure string
}

// Pointer is a reference such as "see the file LICENSE".
type Pointer struct {
	// Target is the file as it is named there, or "" for "the license file".
	Target string
	Line   int32
	// Text is the sentence, without comment marks.
	Text string
	// Or says that the targets on this Line are alternatives. Otherwise all apply.
	Or bool
	// Package says that the license is that of the file's package, as in "under
	// the same license as the Example package". Target is then "".
	Package bool
	// Work is as in [spdx.Finding].
	Work int32
}

// Tag is an SPDX file tag.
type Tag struct {
	Name  string // without "SPDX-", such as "FileComment"
	Value string
	Line  int32
}
