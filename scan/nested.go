// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"io"
	"strings"
)

// documentEndings are those of zips that people know as documents, and not as
// archives. Inside the input they stay closed.
var documentEndings = []string{
	".docx", ".docm", ".dotx", ".xlsx", ".xlsm", ".xltx", ".pptx", ".pptm", ".potx", ".vsdx",
	".odt", ".ott", ".ods", ".ots", ".odp", ".otp", ".odg", ".epub",
}

// isGemData reports whether a file is the archive that holds a gem's files. It
// is part of the gem, so it is opened whenever a nested gem is.
func (v *survey) isGemData(name string) bool {
	return name == "data.tar.gz" && (v.Nested > 0 || v.Open != NoArchives) && strings.HasSuffix(v.tree.Name, ".gem")
}

var packageEndings = []string{".jar", ".war", ".ear", ".aar", ".whl", ".egg", ".gem", ".crate", ".nupkg"}

func (v *survey) opensByDefault(name string) bool {
	return v.Nested == 0 && (v.Open == AllArchives || v.Open == PackageArchives && hasEnding(name, packageEndings))
}

// opensAsArchive reports, after the first chunk, whether to try the file as an archive.
func (r *reading) opensAsArchive() bool {
	v, name := r.survey, r.file.Name
	return (v.depth > 0 || v.isGemData(name) || v.opensByDefault(name)) && r.err == nil && !r.excluded && !r.sealed &&
		mayBeArchive(name, r.pending) && !hasEnding(name, documentEndings)
}

// openNested surveys the file as an archive: now if it can be read twice, and
// else while it is hashed.
func (r *reading) openNested() {
	name := base(r.file.Name)
	switch {
	case r.ended:
		r.surveyNested(newInput(name, bytes.NewReader(r.pending), int64(len(r.pending))))
	case r.at != nil:
		r.surveyNested(newInput(name, r.at, r.size))
	default:
		r.peruse = func(content io.Reader) { r.surveyNested(&input{name: name, rest: content}) }
	}
}

func (r *reading) surveyNested(in *input) {
	outer, w, f := r.survey, r.worker, r.file
	if w.inner == nil {
		w.inner = &worker{scanner: w.scanner, maxOpen: 4}
	}
	v := &survey{
		scanner: w.scanner,
		team:    team{w.inner},
		budget:  outer.budget,
		tree:    &Tree{Kind: Archive, Name: in.name, Optional: w.Nested == 0},
		prefix:  outer.prefix + f.Name + "/",
		depth:   outer.depth,
		layers:  outer.layers,
	}
	if !outer.isGemData(f.Name) {
		v.depth--
	}
	if outer.tree.Kind == Directory {
		v.budget = outer.budget.forArchive(r.size)
	}
	archive, err := v.recognise(in)
	if archive != nil {
		err = archive.read(v)
	}
	var warnings []string
	switch {
	case isLimit(err):
		v.fail(about(outer.prefix+f.Name, err))
	case err != nil:
		f.Closed = &Closed{Reason: err.Error()}
		warnings = []string{"listed as a plain file, and not opened: " + err.Error()}
	case archive != nil:
		v.finish()
		f.Nested, warnings, v.tree.Warnings = v.tree, v.tree.Warnings, nil
	case isNamedAsArchive(in.name):
		warnings = []string{whyPlain(in.name, in.head)}
	}
	if len(warnings) > 0 {
		outer.annotate(f, func(n *note) { n.warnings = warnings })
	}
}
