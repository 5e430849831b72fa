// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/notices"
)

// noticesFormat says in which form to write t, if it is a notices file. The plain
// format "notices" goes by the file's name.
func noticesFormat(t target) (format notices.Format, isNotices bool) {
	form, isNotices := strings.CutPrefix(t.format, "notices")
	if form == "" {
		form = formatsByExtension[strings.ToLower(filepath.Ext(t.name))]
	}
	switch strings.TrimPrefix(form, "-") {
	case "markdown":
		format = notices.Markdown
	case "html":
		format = notices.HTML
	}
	return format, isNotices
}

var noticesName = regexp.MustCompile(`(?i)^[^.]*(notices?|attributions?|acknowledge?ments?|licen[cs]es)([-_][^.]*)?(\.(txt|md|html?))?$`)

// noticesHints warns of each output that is named like a notices file, and is
// given no format.
func (s *settings) noticesHints() (warnings []string) {
	for _, output := range s.outputs {
		if prefix, name := cutFormatPrefix(output); prefix == "" && s.format == "" && noticesName.MatchString(filepath.Base(name)) {
			warnings = append(warnings, fmt.Sprintf("%s will not hold third-party notices; for those, write -o notices=%[1]s", name))
		}
	}
	return warnings
}
