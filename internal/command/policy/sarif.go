// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"cmp"
	"io"
	"net/url"
	"path"
	"slices"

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

// maxSARIFResults is the most that GitHub takes in one run. It refuses a file with more.
const maxSARIFResults = 25_000

// WriteSARIF writes the violations as SARIF 2.1.0, the gravest first. One that is waived
// or in the baseline is a suppressed note, for the services that ignore suppressions.
func (r *Result) WriteSARIF(w io.Writer, input Input, toolVersion string) error {
	var rules, results []object
	for _, row := range kinds {
		rules = append(rules, object{"id": row.kind, "shortDescription": object{"text": row.meaning}})
	}
	l, c := newLocator(r.Document, input), newCiter(r)
	shown, left := gravest(r.Groups(), maxSARIFResults)
	for _, i := range shown {
		v := r.Violations[i]
		location, member := l.locate(v.Package, c.lineOf(v))
		text := v.Package.Name + ": " + joinParts(v.Message, v.Remedy)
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
	run := object{
		"tool":    object{"driver": object{"name": "spdxgen", "version": toolVersion, "rules": rules}},
		"results": display.JSONList(results),
	}
	if left > 0 {
		note := "The results leave out " + display.Count(left, "violation") + ", to stay within " + display.Number(maxSARIFResults) + ". The JSON output has all."
		run["invocations"] = []object{{
			"executionSuccessful": true, "toolExecutionNotifications": []object{{"level": "warning", "message": object{"text": note}}},
		}}
	}
	return display.WriteJSON(w, object{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": []object{run}})
}

// gravest returns at most so many violations of the groups, in their order, and counts
// the others. One license in thousands of files does not crowd out the open groups after it.
func gravest(groups []Group, most int) (members []int, left int) {
	groups = slices.DeleteFunc(groups, func(g Group) bool { return g.Status == Advisory })
	reserved := len(slices.DeleteFunc(slices.Clone(groups), func(g Group) bool { return g.Status != Open }))
	for _, g := range groups {
		reserved = max(reserved-1, 0)
		room := most - len(members)
		n := min(len(g.Members), room, max(room-reserved, 1))
		members = append(members, g.Members[:n]...)
		left += len(g.Members) - n
	}
	return members, left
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

// locate always names a file or folder and a line, which code-scanning services demand.
// For a member of an archive that is the archive, and for a file in a cache the one
// that asks for it. member is then its own place.
func (l locator) locate(pkg *spdx.Package, cited citation) (location object, member string) {
	name := cited.file
	outer := l.outermost(name)
	if pkg.CachedFor != "" {
		outer = l.outermost(pkg.CachedFor)
	}
	onDisk := l.input.Path
	if l.input.IsFolder {
		onDisk = path.Join(onDisk, rawName(cmp.Or(l.files[outer], &spdx.File{Name: outer})))
	}
	address := url.URL{Path: onDisk}
	if path.IsAbs(onDisk) {
		address.Scheme = "file"
	}
	isInputItself := len(l.files) == 1 && path.Base(name) == path.Base(onDisk)
	line := max(cited.line, 1)
	if outer != name || (!l.input.IsFolder && !isInputItself) {
		member = cited.place()
		line = 1
	}
	place := object{"artifactLocation": object{"uri": address.String()}, "region": object{"startLine": line}}
	return object{"physicalLocation": place, "logicalLocations": []object{{"name": pkg.Name, "kind": "package"}}}, member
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
