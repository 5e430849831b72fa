// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

const apkDatabase = "lib/apk/db/installed"

// readAPK reads Alpine's database. Each line is a letter, a colon and a value,
// and an empty line ends a package. Letter case matters, and so does order:
// R names a file in the folder of the last F.
func readAPK(r *reader, name string) {
	root := strings.TrimSuffix(name, apkDatabase)
	if parent, base := splitDir(root); base == "usr" {
		root = parent
	}
	s := r.system(root)
	text, _ := r.text(name)
	for record := range strings.SplitSeq(string(text), "\n\n") {
		if strings.TrimSpace(record) == "" {
			continue
		}
		e := &entry{ecosystem: packageurl.TypeApk, namespace: cmp.Or(s.id, "alpine")}
		f := map[string]string{}
		for line := range strings.SplitSeq(record, "\n") {
			key, value, _ := strings.Cut(line, ":")
			if f[key] = value; key == "R" && len(f["F"]) <= maxPathBytes {
				if file := r.file(s.locate(f["F"] + "/" + value)); file != nil {
					e.Files = append(e.Files, file.Name)
				}
			}
		}
		e.Source, e.Name, e.Version, e.Summary, e.HomePage = name, f["P"], f["V"], f["T"], f["U"]
		e.Supplier = parseAgent(f["m"])
		e.qualifiers = map[string]string{"arch": f["A"], "distro": s.release}
		if f["o"] != f["P"] {
			e.qualifiers["upstream"] = f["o"]
		}
		e.declare(spdx.And, apkLicenses(f["L"])...)
		r.add(e)
	}
}

// apkLicenses splits the field, which is an expression or, in older packages,
// names with spaces between them.
func apkLicenses(field string) []string {
	if _, err := spdx.ParseExpression(field); err == nil || strings.Contains(field, "(") {
		return []string{field}
	}
	names := strings.Fields(field)
	var all []string
	known := false
	for _, name := range names[:min(len(names), maxLicenses+1)] {
		switch strings.ToUpper(name) {
		case "OR", "WITH":
			return []string{field}
		case "AND":
		default:
			all = append(all, name)
			known = known || resolve(name) != nil
		}
	}
	if !known || len(names) > maxLicenses {
		return []string{field} // such as "Public Domain"
	}
	return all
}
