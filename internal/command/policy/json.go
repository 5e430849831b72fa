// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"

	"github.com/spdxgen/spdxgen/internal/text/display"
)

// WriteJSON writes the verdict and the violations for a program.
func WriteJSON(w io.Writer, violations []Violation) error {
	type entry struct {
		Kind           Kind   `json:"kind"`
		Package        string `json:"package"`
		PackageVersion string `json:"packageVersion,omitempty"`
		File           string `json:"file,omitempty"`
		Line           int    `json:"line,omitempty"`
		License        string `json:"license,omitempty"`
		Message        string `json:"message"`
		Waiver         string `json:"waiver,omitempty"`
	}
	open, waived := []entry{}, []entry{}
	for _, v := range violations {
		e := entry{v.Kind, v.Package.Name, v.Package.Version, v.path(), v.Line, v.License, v.Message, v.Waiver}
		if v.Waiver == "" {
			open = append(open, e)
		} else {
			waived = append(waived, e)
		}
	}
	return display.WriteJSON(w, struct {
		Passed     bool    `json:"passed"`
		Violations []entry `json:"violations"`
		Waived     []entry `json:"waived"`
	}{len(open) == 0, open, waived})
}
