// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

type object = map[string]any

// Input says where the scanned input lies, so that SARIF can name real files.
type Input struct {
	// Path leads from the working folder to the input, with "/" between its parts.
	Path     string
	IsFolder bool
}

// WriteSARIF writes the violations as SARIF 2.1.0. One that is waived or in the
// baseline is a suppressed note, for the services that ignore suppressions.
func (r *Result) WriteSARIF(w io.Writer, input Input, toolVersion string) error {
	var rules, results []object
	for _, row := range kinds {
		rules = append(rules, object{"id": row.kind, "shortDescription": object{"text": row.meaning}})
	}
	l := newLocator(r.Document, input)
	for _, v := range r.Violations {
		location, member := l.locate(v)
		text := v.Package.Name + ": " + v.Message
		if member != "" {
			text += " (" + member + ")"
		}
		// The standard wants "suppressions" on all results or on none.
		result := object{"ruleId": v.Kind, "level": "error", "message": object{"text": text}, "locations": []object{location}, "suppressions": []object{}}
		if v.Status != Open {
			result["level"] = "note"
			result["suppressions"] = []object{{"kind": "external", "status": "accepted", "justification": cmp.Or(v.Waiver, "It is in the baseline.")}}
		}
		results = append(results, result)
	}
	return display.WriteJSON(w, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":    object{"driver": object{"name": "spdxgen", "version": toolVersion, "rules": rules}},
			"results": display.JSONList(results),
		}},
	})
}

// locator finds the file on disk that holds a file of the document.
type locator struct {
	input    Input
	files    map[string]*spdx.File
	archives map[string]bool
}

func newLocator(doc *spdx.Document, input Input) locator {
	l := locator{input, make(map[string]*spdx.File, len(doc.Files)), map[string]bool{}}
	for _, file := range doc.Files {
		l.files[file.Name] = file
	}
	for _, pkg := range openedArchives(doc) {
		l.archives[pkg.FileName] = true
	}
	return l
}

// locate always names a file or folder, which code-scanning services demand. For
// a member of an archive that is the archive, and member is its own place.
func (l locator) locate(v Violation) (location object, member string) {
	name := packageFile(v.Package, v.License != "")
	if v.File != nil {
		name = v.File.Name
	}
	outer := l.outermost(name)
	onDisk := l.input.Path
	if l.input.IsFolder {
		onDisk = path.Join(onDisk, rawName(cmp.Or(l.files[outer], &spdx.File{Name: outer})))
	}
	address := url.URL{Path: onDisk}
	if path.IsAbs(onDisk) {
		address.Scheme = "file"
	}
	place := object{"artifactLocation": object{"uri": address.String()}}
	isInputItself := len(l.files) == 1 && path.Base(name) == path.Base(onDisk)
	switch {
	case outer != name || !l.input.IsFolder && !isInputItself:
		member = cmp.Or(v.place(), strings.TrimPrefix(name, "./"))
	case v.Line > 0:
		place["region"] = object{"startLine": v.Line}
	}
	return object{"physicalLocation": place, "logicalLocations": []object{{"name": v.Package.Name, "kind": "package"}}}, member
}

// outermost returns the first opened archive on the way to a file, or else the file.
func (l locator) outermost(name string) string {
	for i := range len(name) {
		if name[i] == '/' && l.archives[name[:i]] {
			return name[:i]
		}
	}
	return name
}
