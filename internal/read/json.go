// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
)

// jsonDocument is any of the three things that a JSON file may be.
type jsonDocument struct {
	rawDocument
	Graph     []element     `json:"@graph"`    // SPDX 3
	Predicate *jsonDocument `json:"predicate"` // an in-toto statement
}

func parseJSON(text []byte) (*rawDocument, error) {
	doc := new(jsonDocument)
	if err := json.Unmarshal(text, doc); err != nil {
		return nil, jsonError(text, err)
	}
	if doc.Predicate != nil {
		doc = doc.Predicate
	}
	if doc.Graph != nil {
		return flattenGraph(doc.Graph), nil
	}
	return &doc.rawDocument, nil
}

func jsonError(text []byte, err error) error {
	line := func(offset int64) int {
		return 1 + bytes.Count(text[:min(max(offset-1, 0), int64(len(text)))], []byte("\n"))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return errorAt(line(syntax.Offset), "malformed JSON: %v", err)
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return errorAt(line(mistyped.Offset), "%s cannot be a JSON %s", strings.ReplaceAll(mistyped.Field, "rawDocument.", ""), mistyped.Value)
	}
	return err
}
