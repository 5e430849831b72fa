// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"fmt"
	"strings"
)

// address percent-encodes the bytes that no URI may have.
func address(s string) string {
	var encoded []byte
	done := 0
	for i := range len(s) {
		if c := s[i]; c-'!' > '~'-'!' || notInURIs[c] {
			encoded = fmt.Appendf(append(encoded, s[done:i]...), "%%%02X", c)
			done = i + 1
		}
	}
	if done == 0 {
		return s
	}
	return string(encoded) + s[done:]
}

var notInURIs = [256]bool{'"': true, '<': true, '>': true, '\\': true, '^': true, '`': true, '{': true, '|': true, '}': true}

// locate splits an identifier, which may begin with "DocumentRef-…:", into the
// namespace of its document and the name that it has there.
func (d *document) locate(id string) (namespace, name string) {
	if prefix, name, external := strings.Cut(id, ":"); external {
		for _, r := range d.ExternalDocumentRefs {
			if r.ID == prefix {
				return r.Namespace, name
			}
		}
	}
	return d.Namespace, id
}
