// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package report writes the HTML report.
//
// The report is one page that holds its style, its script and its data. The
// data is a block of JSON that the browser never parses as markup, and the
// script builds the page from it with text nodes alone. A content security
// policy backs that up: it admits the one script and the one style by their
// hashes, no request of any kind, and no string assigned as HTML.
package report

import (
	"bufio"
	"crypto/sha256"
	_ "embed" // for the page's parts
	"encoding/base64"
	"encoding/json"
	"html"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/text/display"
)

var (
	//go:embed page/page.html
	pageTemplate string
	//go:embed page/page.css
	pageStyle string
	// The scripts share one scope, and main.js starts the others.
	//go:embed page/model.js
	modelScript string
	//go:embed page/widgets.js
	widgetsScript string
	//go:embed page/address.js
	addressScript string
	//go:embed page/attention.js
	attentionScript string
	//go:embed page/overview.js
	overviewScript string
	//go:embed page/files.js
	filesScript string
	//go:embed page/main.js
	mainScript string
)

// HTML writes the report of a document and of what a policy found in it.
func HTML(w io.Writer, result *policy.Result) error {
	script := inline(modelScript, widgetsScript, addressScript, attentionScript, overviewScript, filesScript, mainScript)
	style := inline(pageStyle)
	fill := strings.NewReplacer(
		"{{policy}}", "default-src 'none'; script-src "+hashSource(script)+"; style-src "+hashSource(style)+
			"; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'",
		"{{title}}", html.EscapeString(display.Line(result.Document.Name)),
		"{{style}}", style,
		"{{script}}", script,
	)
	before, after, _ := strings.Cut(inline(pageTemplate), "{{data}}")

	out := bufio.NewWriterSize(w, 128<<10) // which keeps its first error for Flush
	_, _ = out.WriteString(fill.Replace(before))
	if err := writeData(out, result); err != nil {
		return err
	}
	_, _ = out.WriteString(fill.Replace(after))
	return out.Flush()
}

// inline joins source files as they stand in the page. They get the line ends
// that a browser hashes, whichever a checkout gave them, and lose their two
// lines of SPDX tags, which a scan would take for the report's license.
func inline(sources ...string) string {
	var joined strings.Builder
	for _, source := range sources {
		joined.WriteString(strings.SplitN(strings.ReplaceAll(source, "\r\n", "\n"), "\n", 3)[2])
	}
	return joined.String()
}

func hashSource(content string) string {
	sum := sha256.Sum256([]byte(content))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// writeJSON writes a value with <, > and & escaped, so it cannot end its block.
func writeJSON(out *bufio.Writer, prefix string, value any) error {
	encoded, err := json.Marshal(value)
	if err != nil {
		return err
	}
	_, _ = out.WriteString(prefix) // An error stays, and the next write returns it.
	_, err = out.Write(encoded)
	return err
}
