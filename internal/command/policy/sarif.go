// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"io"
	"net/url"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

type object = map[string]any

var rules = []struct {
	kind Kind
	text string
}{
	{Denied, "A license that the policy denies"},
	{NotAllowed, "A license that the policy does not allow"},
	{Modified, "A listed license with a change of substance"},
	{Unknown, "License terms that are not on the SPDX list"},
	{Undeclared, "A license that the file's package does not declare"},
	{Unlicensed, "A file with no license"},
}

// WriteSARIF writes the violations as SARIF 2.1.0, with waivers as suppressions.
func WriteSARIF(w io.Writer, violations []Violation, toolVersion string) error {
	var described, results []object
	for _, rule := range rules {
		described = append(described, object{"id": rule.kind, "shortDescription": object{"text": rule.text}})
	}
	for _, v := range violations {
		result := object{
			"ruleId": v.Kind, "level": "error", "message": object{"text": v.Package.Name + ": " + v.Message},
			"locations": []object{sarifLocation(v)},
		}
		if v.Waiver != "" {
			result["suppressions"] = []object{{"kind": "external", "justification": v.Waiver}}
		}
		results = append(results, result)
	}
	return display.WriteJSON(w, object{
		"$schema": "https://json.schemastore.org/sarif-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":    object{"driver": object{"name": "spdxgen", "version": toolVersion, "rules": described}},
			"results": display.JSONList(results),
		}},
	})
}

// sarifLocation always names a file or folder, which code-scanning services demand.
func sarifLocation(v Violation) object {
	name, files := ".", v.Package.Files
	if v.File != nil {
		files = []*spdx.File{v.File}
	}
	if len(files) > 0 {
		name = filename.Decode(files[0].Name, files[0].Comment)
	}
	place := object{"artifactLocation": object{"uri": (&url.URL{Path: name}).String()}}
	if v.Line > 0 {
		place["region"] = object{"startLine": v.Line}
	}
	return object{"physicalLocation": place, "logicalLocations": []object{{"name": v.Package.Name, "kind": "package"}}}
}
