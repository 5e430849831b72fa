// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import "github.com/spdxgen/spdxgen/spdx"

// successors has the deprecated ids, other than GNU's, whose terms the list now
// has under another name.
var successors = []struct{ id, license, exception string }{
	{"BSD-2-Clause-FreeBSD", "BSD-2-Clause-Views", ""},
	{"BSD-2-Clause-NetBSD", "BSD-2-Clause", ""},
	{"bzip2-1.0.5", "bzip2-1.0.6", ""},
	{"eCos-2.0", "GPL-2.0-or-later", "eCos-exception-2.0"},
	{"Nunit", "zlib-acknowledgement", ""},
	{"StandardML-NJ", "SMLNJ", ""},
	{"wxWindows", "LGPL-2.0-or-later", "WxWindows-exception-3.1"},
}

// withSuccessors returns e with current ids, so that a tag and the same
// license's text give one id. It also returns the ids that it replaced.
func withSuccessors(e *spdx.Expression) (current *spdx.Expression, replaced []string) {
	if e.Op == 0 {
		for _, row := range successors {
			if row.id == e.License && e.Exception == "" && !e.OrLater {
				return &spdx.Expression{License: row.license, Exception: row.exception}, []string{row.id}
			}
		}
		return e, nil
	}
	operands := make([]*spdx.Expression, len(e.Operands))
	for i, operand := range e.Operands {
		var ids []string
		operands[i], ids = withSuccessors(operand)
		replaced = append(replaced, ids...)
	}
	return spdx.Join(e.Op, operands...), replaced
}
