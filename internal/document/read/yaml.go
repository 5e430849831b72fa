// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"errors"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

func parseYAML(text []byte) (*rawDocument, error) {
	doc := new(rawDocument)
	err := yaml.Unmarshal(text, doc)
	if err == nil {
		return doc, nil
	}
	// The library has the line only in its message: "yaml: line 3: cause".
	cause := strings.TrimPrefix(err.Error(), "yaml: ")
	if mistyped, ok := errors.AsType[*yaml.TypeError](err); ok && len(mistyped.Errors) > 0 {
		cause, _, _ = strings.Cut(mistyped.Errors[0], " into ")
	}
	place, rest, _ := strings.Cut(cause, ": ")
	line, err := strconv.Atoi(strings.TrimPrefix(place, "line "))
	if err == nil {
		cause = rest
	}
	return nil, errorAt(line, "malformed YAML: %s", cause)
}
