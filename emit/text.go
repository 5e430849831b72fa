// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Every string passes through one of these two before any format spells it.
func text(s string) string { return display.Text(s) }
func line(s string) string { return display.Line(s) }

// paragraphs joins the texts that are not empty, a blank line between them.
func paragraphs(texts ...string) string {
	joined := ""
	for _, s := range texts {
		if joined != "" && s != "" {
			joined += "\n\n"
		}
		joined += s
	}
	return joined
}

// agent spells an agent as SPDX 2 does. Parsers take the last parentheses for
// the address, so a name that ends in some is followed by an empty pair.
func agent(a spdx.Agent) string {
	if a.Kind == "" && a.Name == spdx.NoAssertion {
		return a.Name
	}
	a.Name, a.Email = line(a.Name), line(a.Email)
	if a.Email == "" && a.Kind != spdx.Tool && strings.HasSuffix(a.Name, ")") {
		return a.String() + " ()"
	}
	return a.String()
}

// camelCase turns "DEPENDS_ON" or "PACKAGE-MANAGER" into the spelling of RDF
// and of SPDX 3: "dependsOn", "packageManager".
func camelCase(name string) string {
	name = strings.ToLower(line(name))
	for {
		i := strings.IndexAny(name, "_-")
		if i < 0 || i+1 == len(name) {
			return name
		}
		name = name[:i] + strings.ToUpper(name[i+1:i+2]) + name[i+2:]
	}
}
