// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// checkNTIA lists the NTIA minimum elements that are missing. Only suppliers and
// versions can be: every document has names, identifiers, relationships, an author
// and a time.
func checkNTIA(doc *spdx.Document, o *Options) error {
	if !o.RequireNTIA {
		return nil
	}
	var missing []string
	root := doc.Packages[0]
	if root.Supplier.Name == "" {
		missing = append(missing, fmt.Sprintf(`the supplier of %s: give --supplier "Organization: NAME"`, root.Name))
	}
	if root.Version == "" {
		missing = append(missing, fmt.Sprintf("the version of %s: give --package-version VERSION", root.Name))
	}
	ofRoot := len(missing)
	for _, u := range doc.Packages[1:] {
		var keys []string
		match := u.Name
		if u.Supplier.Name == "" {
			keys = append(keys, "supplier")
		}
		if u.Version == "" {
			keys = append(keys, "version")
		} else {
			match += "@" + u.Version
		}
		if keys != nil {
			missing = append(missing, fmt.Sprintf("the %s of %s: set %[1]s in an [[other-package]] of --config with match = %[3]q", listing(keys), u.Name, match))
		}
	}
	if len(missing) == 0 {
		return nil
	}
	message := "--require ntia: these minimum elements are missing:\n  " + strings.Join(distinct(missing), "\n  ")
	if len(missing) > ofRoot {
		message += "\nmatch = \"*\" fills in a key for every package that lacks it, and --flat describes the root package alone"
	}
	return errors.New(message)
}
