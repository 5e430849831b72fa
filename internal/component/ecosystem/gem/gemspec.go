// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

var (
	// licenseSetting is the assignment of a list in brackets, of a list of words, or of one value.
	licenseSetting = value.Pattern(`(?m)^\s*\w+\.licenses?\s*(?:=|<<|\+=)\s*(?:%[wW][\[({]([^\])}]*)|(\[[^\]]*|.*))`)
	quotedText     = value.Pattern(`"([^"#\n]*)"|'([^'\n]*)'|%[qQ][{(<]([^})>\n]*)`)
)

// parseGemspec reads the licenses in a project's own gemspec. That is a program,
// whose name, version and dependencies are most often computed.
func parseGemspec(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	var code strings.Builder
	for line := range strings.Lines(blockComment().ReplaceAllString(string(text), "")) {
		code.WriteString(strings.TrimSuffix(withoutComment(line), "\n") + "\n")
	}
	var licenses []string
	for _, setting := range licenseSetting().FindAllStringSubmatch(code.String(), -1) {
		licenses = append(licenses, strings.Fields(setting[1])...)
		if isComputed(setting[2]) {
			continue
		}
		for _, quoted := range quotedText().FindAllStringSubmatch(setting[2], -1) {
			licenses = append(licenses, cmp.Or(quoted[1], quoted[2], quoted[3]))
		}
	}
	pkg := &component.Package{Type: packageurl.TypeGem, MayNeedMore: true}
	pkg.Declare(spdx.And, licenses...) // RubyGems does not say how they combine
	return pkg, nil
}

// isComputed tells a value such as metadata["license"], whose string is no license.
func isComputed(setting string) bool {
	return !strings.ContainsAny(setting[:min(len(setting), 1)], `["'%`)
}
