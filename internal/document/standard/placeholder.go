// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// openCopyright is the error's example with its year or its holder left in.
var openCopyright = regexp.MustCompile(`^Copyright (YEAR \S.*|[\d, -]+ HOLDER)$`)

// isOpenAgent looks for the address in the name, where brackets without an "@" stay.
func isOpenAgent(a spdx.Agent) bool {
	return a.Name == "NAME" || a.Email == "EMAIL" || strings.HasSuffix(a.Name, "(EMAIL)")
}

// refusePlaceholders returns an error if the capitals of [job.missing] were pasted and not
// filled in. Those for a license or a checksum are refused where they are read.
func (j *job) refusePlaceholders() error {
	var faults []string
	for _, a := range j.doc.Creators {
		if isOpenAgent(a) {
			faults = append(faults, fmt.Sprintf("  creator = %q", a.String()))
		}
	}
	for _, field := range []struct {
		key string
		of  func(p *spdx.Package) (value string, isOpen bool)
	}{
		{supplier.key, func(p *spdx.Package) (string, bool) { return p.Supplier.String(), isOpenAgent(p.Supplier) }},
		{producer.key, func(p *spdx.Package) (string, bool) { return p.Originator.String(), isOpenAgent(p.Originator) }},
		{version.key, func(p *spdx.Package) (string, bool) { return p.Version, p.Version == version.example }},
		{copyright.key, func(p *spdx.Package) (string, bool) {
			return p.CopyrightText, openCopyright.MatchString(p.CopyrightText)
		}},
		{distributedFile.key, func(p *spdx.Package) (string, bool) { return p.FileName, p.FileName == distributedFile.example }},
	} {
		first, count := "", 0
		for _, p := range j.doc.Packages {
			value, isOpen := field.of(p)
			if !isOpen {
				continue
			}
			if count == 0 {
				first = fmt.Sprintf("  %s = %q, for %s", field.key, value, display.Line(p.Name))
			}
			count++
		}
		if count > 0 {
			faults = append(faults, first+more(count-1))
		}
	}
	if faults == nil {
		return nil
	}
	return fmt.Errorf("--require: put real values in the place of these capitals:\n%s", strings.Join(faults, "\n"))
}
