// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// baselineFormat is the version of the stored format. A change that an older
// reader would misread needs a new one. Format 1 is this one without the key "path".
const baselineFormat = 2

// Baseline is a set of known violations, which do not fail the check.
type Baseline struct {
	name    string
	entries map[baselineEntry]bool
}

// baselineEntry has no line and no version, so that it outlives both. A third
// party's package counts as a whole, and the user's own code file by file.
type baselineEntry struct {
	// pkg is a purl without its version, or else a name. It is "" for the root.
	pkg string
	// path is where a package lies that has no purl, as many folders have the same name.
	path                string
	file, license, kind string
}

// fields has the keys of an entry, in the order in which they are written.
func (e *baselineEntry) fields() []baselineField {
	return []baselineField{{"package", &e.pkg}, {"path", &e.path}, {"file", &e.file}, {"license", &e.license}, {"kind", &e.kind}}
}

// key is what has to match. An entry with a path is for the package that lies there, whatever its name.
func (e *baselineEntry) key() baselineEntry {
	key := *e
	if key.path != "" {
		key.pkg = ""
	}
	return key
}

type baselineField struct {
	key   string
	value *string
}

// entryOf returns the entry for a violation as one of its owners has it.
func entryOf(v Violation, o owner) baselineEntry {
	e := baselineEntry{license: v.subject.expression, kind: string(v.Kind)}
	if purl, _ := splitPURL(o.purl); !o.isRoot {
		e.pkg = cmp.Or(purl, o.name)
	}
	if o.purl == "" && !o.isOwn {
		e.path = withoutAnyVersion(strings.TrimPrefix(o.place, "./"))
	}
	switch {
	case o.isOwn:
		e.file = withoutVersion(v.path(), o.version)
	case v.Kind == Unread:
		e.file = withoutVersion(path.Base(v.path()), o.version)
	}
	for _, field := range e.fields() {
		*field.value = strings.ToValidUTF8(*field.value, "\uFFFD") // as TOML can hold it
	}
	return e
}

// entriesFor returns all the entries that this release or an earlier one may have written for a violation.
func (r *Result) entriesFor(v Violation) []baselineEntry {
	owners := r.owners.of(v)
	if v.File != nil {
		// An entry for one of the user's own files holds for that file in any package.
		owners = slices.Concat(owners, r.owners.of(Violation{Package: r.Document.Packages[0]}))
	}
	var entries []baselineEntry
	for _, o := range owners {
		e := entryOf(v, o)
		entries = append(entries, e)
		switch {
		case e.path != "":
			e.path = "" // as in format 1
			entries = append(entries, e)
		case !o.isOwn && o.place != "": // it may have had no purl
			o.purl = ""
			entries = append(entries, entryOf(v, o))
		case o.isOwn && o.version != "": // which may not have been known
			o.version = ""
			entries = append(entries, entryOf(v, o))
		}
	}
	for _, e := range slices.Clone(entries) {
		if v.Kind == NotAllowed && r.judge.refs[strings.ToLower(v.License)].terms != nil {
			e.kind = string(Unknown) // as it was before its text was known
			entries = append(entries, e)
		}
		if v.asStated != "" && e.file != "" {
			e.license = v.asStated
			entries = append(entries, e)
		}
	}
	return entries
}

// withoutAnyVersion turns "app-2.0/vendor/zlib_1.3/" into "app-*/vendor/zlib-*/".
func withoutAnyVersion(place string) string {
	parts := strings.Split(place, "/")
	for i, part := range parts {
		if name, version := component.SplitVersion(part); version != "" {
			parts[i] = name + "-*"
		}
	}
	return strings.Join(parts, "/")
}

// withoutVersion turns "widget-1.2/a.c" into "widget-*/a.c".
func withoutVersion(name, version string) string {
	if version == "" {
		return name
	}
	return strings.NewReplacer("-"+version+"/", "-*/", "-"+version+".", "-*.").Replace(name)
}

// Baseline returns one that holds the open violations.
func (r *Result) Baseline() *Baseline {
	b := &Baseline{entries: map[baselineEntry]bool{}}
	for _, v := range r.Violations {
		if v.Status == Open {
			b.entries[entryOf(v, r.owners.current(v.Package))] = true
		}
	}
	return b
}

// Apply marks the open violations that a baseline holds.
func (r *Result) Apply(b *Baseline) {
	used := map[baselineEntry]bool{}
	places, isAmbiguous := map[baselineEntry]string{}, false
	known := map[baselineEntry]bool{}
	for e := range b.entries {
		known[e.key()] = true
	}
	for i, v := range r.Violations {
		for _, e := range r.entriesFor(v) {
			if !known[e.key()] {
				continue
			}
			used[e.key()] = true
			if isOnlyAName := e.path == "" && e.file == "" && e.pkg == v.Package.Name; isOnlyAName && PURL(v.Package) == "" {
				places[e] = cmp.Or(places[e], placeOf(v.Package))
				isAmbiguous = isAmbiguous || places[e] != placeOf(v.Package)
			}
			if v.Status == Open {
				r.Violations[i].Status = Baselined
			}
		}
	}
	if isAmbiguous {
		r.Warnings = append(r.Warnings, b.name+": an entry with no path excuses several packages of the same name; --write-baseline tells them apart")
	}
	if stale := len(known) - len(used); stale > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("%s: no violation matches %s of it; --write-baseline brings it up to date",
			b.name, display.Count(stale, "entry")))
	}
}

// Write writes the baseline as TOML, sorted, with one table for each entry.
func (b *Baseline) Write(w io.Writer) error {
	// The markers keep a scan from taking the entries for the file's own license.
	const marker = "# REUSE-" + "Ignore"
	out := bufio.NewWriter(w) // which keeps its first error for Flush
	_, _ = fmt.Fprintf(out, "# Known violations, written by spdxgen check --write-baseline.\n%sStart\nformat = %d\n", marker, baselineFormat)
	for _, e := range slices.SortedFunc(maps.Keys(b.entries), func(a, b baselineEntry) int {
		return cmp.Or(cmp.Compare(a.pkg, b.pkg), cmp.Compare(a.path, b.path),
			cmp.Compare(a.file, b.file), cmp.Compare(a.license, b.license), cmp.Compare(a.kind, b.kind))
	}) {
		_, _ = out.WriteString("\n[[violation]]\n")
		for _, field := range e.fields() {
			if *field.value != "" {
				_, _ = fmt.Fprintf(out, "%s = %s\n", field.key, tomlString(*field.value))
			}
		}
	}
	_, _ = out.WriteString("\n" + marker + "End\n")
	return out.Flush()
}

// ParseBaseline reads what [Baseline.Write] wrote. An error names the file and the line.
func ParseBaseline(name string, data []byte) (*Baseline, error) {
	root, err := lineartoml.Parse(textenc.Decode(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	switch format := root.Fields["format"]; {
	case format == nil || format.Kind != unstable.Integer:
		return nil, fmt.Errorf("%s is no baseline, as it lacks the line \"format = %d\"; --write-baseline makes one", name, baselineFormat)
	case format.Text != "1" && format.Text != strconv.Itoa(baselineFormat):
		return nil, fmt.Errorf("%s:%d: the baseline has format %s, and this version of spdxgen reads up to %d", name, format.Line, format.Text, baselineFormat)
	}
	b := &Baseline{name, map[baselineEntry]bool{}}
	for _, key := range root.Keys {
		node := root.Fields[key]
		if key == "format" {
			continue
		}
		if key != "violation" || slices.ContainsFunc(node.List(), func(n *lineartoml.Node) bool { return n.Kind != unstable.Table }) {
			return nil, fmt.Errorf("%s:%d: a baseline has only its format and [[violation]] tables, and not this %q", name, node.Line, key)
		}
		for _, table := range node.List() {
			e, err := parseEntry(table)
			if err != nil {
				return nil, fmt.Errorf("%s:%w", name, err)
			}
			b.entries[e] = true
		}
	}
	return b, nil
}

// parseEntry returns an error that starts with the line's number.
func parseEntry(table *lineartoml.Node) (e baselineEntry, err error) {
	fields := e.fields()
	for _, key := range table.Keys {
		value, i := table.Fields[key], slices.IndexFunc(fields, func(f baselineField) bool { return f.key == key })
		switch {
		case i < 0:
			return e, fmt.Errorf("%d: unknown key %q; the keys are package, path, file, license and kind", value.Line, key)
		case value.Kind != unstable.String:
			return e, fmt.Errorf("%d: %s: the value must be text in quotes", value.Line, key)
		}
		*fields[i].value = value.Text
	}
	if Kind(e.kind).rank() < 0 {
		return e, fmt.Errorf("%d: the entry's kind, %q, is no kind of violation", table.Line, e.kind)
	}
	return e, nil
}

// tomlString quotes s, with an escape for each character that does not show.
func tomlString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsGraphic(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\U%08X`, r)
		}
	}
	return `"` + b.String() + `"`
}
