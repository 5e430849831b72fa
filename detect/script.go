// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/find/script"
	"github.com/spdxgen/spdxgen/spdx"
)

// scriptAt says what the byte at w.text[at] is part of, if the file is a script.
// A later window cannot tell, since it lacks the start of the file.
func (d *Detector) scriptAt(w window, at int) script.Part {
	if w.base > 0 {
		return script.Comment
	}
	if !d.file.scriptKnown {
		d.file.scriptKnown = true
		d.script.Reset(script.LanguageOf(d.file.name, w.text))
	}
	return d.script.PartAt(w.text, at)
}

// markStrings marks the findings that stand in a script's strings as quoted,
// and drops the pointers there.
func (d *Detector) markStrings(w window, found *license.Found) {
	// The strings of a setup script describe its own package.
	if path.Base(d.file.name) == "setup.py" || w.base > 0 || script.LanguageOf(d.file.name, w.text) == script.None {
		return
	}
	// Findings have only lines, so each is judged by the trigger words in them.
	lines := make([]int32, len(d.licenseHits))
	line, counted := int32(1), int32(0)
	for i, at := range d.licenseHits {
		line += int32(bytes.Count(w.text[counted:at], newline))
		lines[i], counted = line, at
	}
	partsIn := func(first, last int32) (parts script.Part) {
		i, _ := slices.BinarySearch(lines, first)
		for ; i < len(lines) && lines[i] <= last && parts&script.Comment == 0; i++ {
			parts |= d.scriptAt(w, int(d.licenseHits[i]))
		}
		return parts
	}
	found.Findings = slices.Clone(found.Findings)
	for i := range found.Findings {
		f := &found.Findings[i]
		parts := partsIn(f.StartLine, f.EndLine)
		// In `license = "MIT"` the code names the field, and the string is its value.
		if parts == script.String || parts == script.String|script.Code && f.Method != spdx.MethodField {
			f.Quoted = true
			found.Notice = strings.TrimSpace(strings.Replace(found.Notice, f.Text, "", 1))
		}
	}
	found.Pointers = slices.DeleteFunc(slices.Clone(found.Pointers), func(p license.Pointer) bool {
		return partsIn(p.Line, p.Line)&^script.Code == script.String
	})
}
