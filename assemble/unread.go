// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"maps"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/scan"
)

// listUnread records what a tree holds that the scan did not look into: closed
// archives, files whose search broke off, malformed lock files and databases, and
// what could not be read at all.
func (b *builder) listUnread(t *draft.Tree, inventory *manifest.Inventory) {
	for i := range t.Entries {
		switch f := &t.Entries[i]; {
		case f.Closed != nil:
			b.draft.AddUnread(t, f.Name, f.Closed.Reason, !f.Closed.Compressed)
		case f.Failure() != "":
			b.draft.AddUnread(t, f.Name, "its search for licenses failed", false)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(inventory.Unread)) {
		b.draft.AddUnread(t, name, inventory.Unread[name], false)
	}
	for _, o := range t.Scanned.Omitted {
		if o.Reason == scan.Unreadable {
			b.draft.AddUnread(t, o.Name, strings.Join(strings.Fields(o.Detail), " "), o.Name == "")
		}
	}
}
