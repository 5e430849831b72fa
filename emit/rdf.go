// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import "errors"

func writeRDF(out *buffer, _ *document) { out.fail(errors.New("RDF/XML is not written yet")) }

func writeJSONLD(e *jsonEncoder, _ *document) { e.out.fail(errors.New("JSON-LD is not written yet")) }
