// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"github.com/spdxgen/spdxgen/spdx"
)

// link is a relationship between two elements whose identifiers may still change.
type link struct {
	from, to      *string
	kind, comment string
}

func (b *builder) link(from *string, kind string, to *string) {
	b.links = append(b.links, link{from: from, to: to, kind: kind})
}

// addRelationships writes the relationships of the scan, and the config's
// relationships, annotations and reviews.
func (b *builder) addRelationships() {
	all := []spdx.Relationship{{From: spdx.DocumentID, Type: "DESCRIBES", To: b.draft.Root().ID}}
	for _, u := range b.draft.Packages {
		if u.Parent != nil {
			all = append(all, spdx.Relationship{From: u.Parent.ID, Type: "CONTAINS", To: u.ID})
		}
	}
	for _, l := range b.links {
		if l.from != l.to {
			all = append(all, spdx.Relationship{From: *l.from, Type: l.kind, To: *l.to, Comment: l.comment})
		}
	}
	all = append(all, b.corrections.Relationships()...)
	b.draft.Out.Relationships = withoutRepeats(all)
	for _, review := range b.config.Reviews {
		if review.Date.IsZero() {
			review.Date = b.draft.Out.Created
		}
		b.draft.Out.Reviews = append(b.draft.Out.Reviews, review)
	}
}

// withoutRepeats keeps the first of equal relationships, with the comments of all.
func withoutRepeats(all []spdx.Relationship) []spdx.Relationship {
	var kept []spdx.Relationship
	places := map[[3]string]int{}
	for _, r := range all {
		key := [3]string{r.From, r.Type, r.To}
		if at, known := places[key]; !known {
			places[key], kept = len(kept), append(kept, r)
		} else if kept[at].Comment != r.Comment {
			kept[at].Comment = joinLines(kept[at].Comment, r.Comment)
		}
	}
	return kept
}
