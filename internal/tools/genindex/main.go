// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command genindex compiles the SPDX License List into the matcher's index.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/find/match/index"
	"github.com/spdxgen/spdxgen/internal/tools/licenselist"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("genindex: ")
	jar := flag.String("jar", "", "the jar that holds the list (default: from the local Maven repository)")
	output := flag.String("o", "index.bin", "the file to write")
	flag.Parse()
	if err := generate(*jar, *output); err != nil {
		log.Fatal(err)
	}
}

func generate(jar, output string) error {
	list, err := licenselist.Load(jar)
	if err != nil {
		return err
	}
	var sources []index.Source
	headers, err := headerPhrases(list.Licenses)
	if err != nil {
		return err
	}
	entries := slices.Concat(list.Licenses, list.Exceptions)
	for i, e := range entries {
		s := index.Source{ID: e.ID, Exception: i >= len(list.Licenses), Text: e.Text}
		if !e.Deprecated {
			s.URLs = e.URLs
		}
		if !e.Deprecated && !sharesText(e, entries) {
			if err := compile(e.Template, &s); err != nil {
				return fmt.Errorf("the template of %s: %w", e.ID, err)
			}
			flagDisclaimers(&s)
			flagNotices(&s, headers)
		}
		sources = append(sources, s)
	}
	block, err := index.Build(sources)
	if err != nil {
		return err
	}
	return os.WriteFile(output, block, 0o644)
}

// sharesText reports whether e only names a way to apply another entry's text,
// as GPL-2.0-or-later and OFL-1.1-RFN do. A text alone cannot show that.
func sharesText(e licenselist.Entry, all []licenselist.Entry) bool {
	if strings.HasSuffix(e.ID, "-or-later") || strings.Contains(e.ID, "-invariants-") {
		return true
	}
	return slices.ContainsFunc(all, func(base licenselist.Entry) bool {
		return !base.Deprecated && strings.HasPrefix(e.ID, base.ID+"-") &&
			slices.Equal(strings.Fields(e.Text), strings.Fields(base.Text))
	})
}
