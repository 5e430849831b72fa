// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/gobuild"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/probe/program"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap/search"
)

// probes are shown each file that they want, wherever it lies.
var probes = []probe.Probe{
	probe.Executables,
	gobuild.Probe,
	library.Probe,
	sourcemap.Probe,
	program.Probe,
}

// takeMarks gives the file what its probes found.
func (r *fileReader) takeMarks() error {
	f := r.file
	size := 0
	for _, mark := range r.probes.Marks() {
		size += mark.Size()
		switch mark := mark.(type) {
		case gobuild.Mark:
			f.GoBuild = mark.BuildInfo
		case sourcemap.Map:
			var modules []sourcemap.Module
			f.Detected, modules = search.Sources(mark, f.Detected, r.worker.takeDetector(true).Detect)
			for _, module := range modules {
				f.Marks = append(f.Marks, module)
				size += module.Size()
			}
		case probe.Warning:
			addWarning(&f.Detected, string(mark))
		default:
			f.Marks = append(f.Marks, mark)
		}
	}
	if size == 0 {
		return nil
	}
	return r.builder.budget.Keep(int64(size))
}

func addWarning(result *detect.Result, warning string) {
	if result.Extra == nil {
		result.Extra = new(detect.Extra)
	}
	result.Extra.Warnings = append(result.Extra.Warnings, warning)
}
