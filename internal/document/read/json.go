// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"bytes"
	"errors"

	// This is the coming encoding/json/v2. It reads in one pass where
	// encoding/json takes two, which verify's time depends on.
	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

// jsonDocument is any of the three things that a JSON file may be.
type jsonDocument struct {
	rawDocument
	Graph     []element     `json:"@graph"`    // SPDX 3
	Predicate *jsonDocument `json:"predicate"` // an in-toto statement
}

func parseJSON(text []byte) (*rawDocument, error) {
	doc := new(jsonDocument)
	if err := json.Unmarshal(text, doc, jsontext.AllowInvalidUTF8(true)); err != nil {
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
		return 1 + bytes.Count(text[:min(max(offset, 0), int64(len(text)))], []byte("\n"))
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		return errorAt(line(syntax.ByteOffset), "malformed JSON: %v", syntax.Err)
	}
	if mistyped, ok := errors.AsType[*json.SemanticError](err); ok {
		return errorAt(line(mistyped.ByteOffset), "the value at %.200s has the wrong type", mistyped.JSONPointer)
	}
	return err
}
