// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/notices"
	"github.com/spdxgen/spdxgen/spdx"
)

func preferOption() option {
	return option{name: "prefer", kind: repeated, usage: "in the notices, take the first license of `LIST` that a choice offers",
		set: commaList(func(s *settings, license string) error {
			e, err := spdx.ParseExpression(license)
			if err != nil {
				return err
			}
			if e.Op != 0 || e.Exception != "" {
				return fmt.Errorf("%q is not one license, such as MIT", license)
			}
			s.prefer = append(s.prefer, e.License)
			return nil
		})}
}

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
