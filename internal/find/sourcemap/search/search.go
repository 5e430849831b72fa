// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package search runs a detector on the sources in a source map.
package search

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/find/sourcemap"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Sources searches each source in a map as a file of its own, and returns the
// packages that they are from. What they say takes the place of plain, which is
// what the map said as one text with all its line ends escaped.
func Sources(m sourcemap.Map, plain detect.Result, search func(name string, text []byte) detect.Result) (detect.Result, []sourcemap.Module) {
	all := sources{result: detect.Result{Types: plain.Types, Searched: true}, seen: map[string]bool{}}
	var modules []sourcemap.Module
	index := map[[2]string]int{}
	hasText := false
	for _, source := range m.Sources {
		name, _, _ := strings.Cut(source.Name, "?")
		found := search(name, source.Text)
		all.add(source, found)
		hasText = hasText || source.Text != nil

		module := source.Module()
		if module.Name == "" {
			continue
		}
		key := [2]string{module.Name, module.Version}
		if _, ok := index[key]; !ok {
			index[key] = len(modules)
			modules = append(modules, module)
		}
		if len(source.Text) == 0 {
			modules[index[key]].LacksText = true
		}
		licenses := &modules[index[key]].Licenses
		for _, finding := range found.Licenses {
			if finding.Role == spdx.RoleGrant && !finding.Quoted && !slices.Contains(*licenses, finding.License) {
				*licenses = append(*licenses, finding.License)
			}
		}
	}
	if !hasText {
		return plain, modules
	}
	return all.result, modules
}

// sources gathers what the sources of one map say.
type sources struct {
	result detect.Result
	// seen has the copyright statements and notices so far.
	seen  map[string]bool
	works int32
}

func (all *sources) add(source sourcemap.Source, found detect.Result) {
	line := int32(source.Line)
	// Each source is a work, or several, and says nothing of another's license.
	works := map[int32]int32{}
	for _, finding := range found.Licenses {
		if works[finding.Work] == 0 {
			all.works++
			works[finding.Work] = all.works
		}
		finding.Work = works[finding.Work]
		where := fmt.Sprintf("In the source %.200s, line %d.", display.Printable(source.Name), finding.StartLine)
		finding.Comment = strings.TrimSpace(where + " " + finding.Comment)
		finding.StartLine = line
		finding.EndLine = line
		all.result.Licenses = append(all.result.Licenses, finding)
	}
	for _, statement := range found.Copyrights {
		if all.isNew(statement.Text) {
			all.result.Copyrights = append(all.result.Copyrights, detect.Copyright{Text: statement.Text, Line: line})
		}
	}
	if found.Extra == nil {
		return
	}
	if all.result.Extra == nil {
		all.result.Extra = new(detect.Extra)
	}
	// A source's pointers lead to files of its own package, which the tree does not have there.
	extra := all.result.Extra
	extra.Failure = cmp.Or(extra.Failure, found.Extra.Failure)
	if all.isNew(found.Extra.Notice) {
		extra.Notice = strings.TrimSpace(extra.Notice + "\n\n" + found.Extra.Notice)
	}
	for _, text := range found.Extra.Attributions {
		if all.isNew(text) {
			extra.Attributions = append(extra.Attributions, text)
		}
	}
}

func (all *sources) isNew(text string) bool {
	isNew := text != "" && !all.seen[text]
	all.seen[text] = true
	return isNew
}
