// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package reuse

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/spdxgen/spdxgen/internal/license"
	"github.com/spdxgen/spdxgen/spdx"
)

// readTOML reads REUSE.toml.
func (r *reader) readTOML(text []byte) {
	var file struct {
		Version     int
		Annotations []struct {
			Path       any
			Precedence string
			Copyright  any `toml:"SPDX-FileCopyrightText"`
			License    any `toml:"SPDX-License-Identifier"`
		}
	}
	if err := toml.Unmarshal(text, &file); err != nil {
		line := 1
		if decodeErr := (*toml.DecodeError)(nil); errors.As(err, &decodeErr) {
			line, _ = decodeErr.Position()
		}
		r.warnf("is not applied: line %d: %.200s", line, strings.TrimPrefix(err.Error(), "toml: "))
		return
	}
	if file.Version != 1 {
		r.warnf("does not say version = 1, and is read as if it did")
	}
	for i, item := range file.Annotations {
		rank := slices.Index([]string{"closest", "aggregate", "override"}, cmp.Or(item.Precedence, "closest"))
		paths, pathsOK := textList(item.Path)
		copyrights, copyrightsOK := textList(item.Copyright)
		licenses, licensesOK := textList(item.License)
		switch {
		case rank < 0:
			r.warnf("annotation %d is not applied: its precedence is not closest, aggregate or override", i+1)
		case len(paths) == 0 || !pathsOK || !copyrightsOK || !licensesOK:
			r.warnf("annotation %d is not applied: it needs a path, and each value is text or a list of texts", i+1)
		default:
			a := &annotation{Info{r.name, r.expression(licenses...), lines(copyrights...)}, precedence(rank)}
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
			a := &annotation{Info{Source: r.name, Copyrights: lines(fields["copyright"]...)}, aggregate}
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

// expression joins the licenses of one annotation. As with a tag, a value that
// does not parse becomes a LicenseRef, and does not vanish.
func (r *reader) expression(values ...string) string {
	var all []*spdx.Expression
	for _, value := range lines(values...) {
		e, err := spdx.ParseExpression(value)
		if err != nil {
			if resolved, ok := license.Resolve(value); ok {
				e, err = spdx.ParseExpression(resolved)
			}
		}
		if err != nil {
			e = &spdx.Expression{License: license.RefID(value)}
			if r.project.Refs == nil {
				r.project.Refs = map[string]string{}
			}
			r.project.Refs[e.License] = value
			r.warnf("the license %.80q is recorded as %s: %v", value, e.License, err)
		}
		all = append(all, e)
	}
	return spdx.Join(spdx.And, all...).String()
}
