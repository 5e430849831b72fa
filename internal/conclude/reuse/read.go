// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package reuse

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/expression"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
	"github.com/spdxgen/spdxgen/spdx"
)

// readTOML reads REUSE.toml.
func (r *reader) readTOML(text []byte) {
	file, err := lineartoml.Decode(text)
	if err != nil {
		r.warnf("is not applied: %.200v", err)
		return
	}
	if file["version"] != lineartoml.Literal("1") {
		r.warnf("does not say version = 1, and is read as if it did")
	}
	annotations, isList := file["annotations"].([]any)
	if !isList && file["annotations"] != nil {
		r.warnf("is not applied: each annotation is an [[annotations]] table")
	}
	for i, annotated := range annotations {
		item, _ := annotated.(map[string]any)
		rank := slices.Index([]any{"closest", "aggregate", "override"}, item["precedence"])
		if item["precedence"] == nil {
			rank = int(closest)
		}
		paths, pathsOK := textList(item["path"])
		copyrights, copyrightsOK := textList(item["SPDX-FileCopyrightText"])
		licenses, licensesOK := textList(item["SPDX-License-Identifier"])
		switch {
		case rank < 0:
			r.warnf("annotation %d is not applied: its precedence is not closest, aggregate or override", i+1)
		case len(paths) == 0 || !pathsOK || !copyrightsOK || !licensesOK:
			r.warnf("annotation %d is not applied: it needs a path, and each value is text or a list of texts", i+1)
		default:
			a := &annotation{Info{r.name, r.expression(licenses...), r.copyrights(copyrights)}, precedence(rank)}
			for _, pattern := range paths {
				r.add(compile(pattern, false), a)
			}
		}
	}
}

func textList(v any) (texts []string, ok bool) {
	items, isList := v.([]any)
	if !isList && v != nil {
		items = []any{v}
	}
	for _, item := range items {
		text, ok := item.(string)
		if !ok {
			return nil, false
		}
		texts = append(texts, text)
	}
	return texts, true
}

// readDep5 reads Debian's machine-readable copyright format.
func (r *reader) readDep5(text string) {
	fields, field, number := map[string][]string{}, "", 0
	endParagraph := func() {
		if files := fields["files"]; files != nil {
			a := &annotation{Info{Source: r.name, Copyrights: r.copyrights(fields["copyright"])}, aggregate}
			if synopsis := fields["license"]; synopsis != nil {
				a.License = r.expression(synopsis[0])
			}
			for pattern := range strings.FieldsSeq(strings.Join(files, " ")) {
				r.add(compile(pattern, true), a)
			}
		}
		fields, field = map[string][]string{}, ""
	}
	for line := range strings.Lines(text) {
		number++
		name, value, isField := strings.Cut(line, ":")
		switch trimmed := strings.TrimSpace(line); {
		case trimmed == "":
			if field != "" {
				endParagraph()
			}
		case line[0] == '#' || trimmed == ".":
		case (line[0] == ' ' || line[0] == '\t') && field != "":
			fields[field] = append(fields[field], trimmed)
		case isField:
			field = strings.ToLower(strings.TrimSpace(name))
			fields[field] = []string{strings.TrimSpace(value)}
		default:
			r.warnf("line %d is no field, and is skipped", number)
		}
	}
	endParagraph()
}

// lines returns the lines of some texts that are not blank.
func lines(texts ...string) []string {
	var all []string
	for _, text := range texts {
		for line := range strings.Lines(text) {
			if line = strings.TrimSpace(line); line != "" {
				all = append(all, line)
			}
		}
	}
	return all
}

// maxAnnotationBytes bounds the copyrights and the license of one annotation, as
// they are repeated for each file that it covers.
const maxAnnotationBytes = 8 << 10

func (r *reader) copyrights(texts []string) []string {
	all, size := lines(texts...), 0
	for i, statement := range all {
		if size += len(statement) + 1; size > maxAnnotationBytes {
			r.warnf("the copyrights of an annotation are cut after %d bytes", maxAnnotationBytes)
			return append(all[:i], "[The rest of the copyrights in the REUSE data is cut.]")
		}
	}
	return all
}

// expression joins the licenses of one annotation. As with a tag, what is not
// understood becomes a LicenseRef, and the listed licenses beside it stay visible.
func (r *reader) expression(values ...string) string {
	var all []*spdx.Expression
	for _, value := range lines(values...) {
		read := expression.Read(value, expression.Options{})
		for _, unknown := range read.Unknown {
			r.define(unknown.ID, unknown.Text)
		}
		if len(read.Unknown) > 0 {
			r.warnf("the license %.80q is recorded as %.200s: %v", value, read.Expression, read.Fault)
		}
		all = append(all, read.Expression)
	}
	joined := spdx.Join(spdx.And, all...).String()
	if len(joined) <= maxAnnotationBytes {
		return joined
	}
	id := license.RefID(joined)
	r.define(id, joined)
	r.warnf("the license %.80q is recorded as %s: it is too long", joined, id)
	return id
}

// define records the text of a LicenseRef.
func (r *reader) define(id, text string) {
	if r.project.Refs == nil {
		r.project.Refs = map[string]string{}
	}
	r.project.Refs[id] = text
}
