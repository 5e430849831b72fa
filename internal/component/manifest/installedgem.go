// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"errors"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/spdx"
)

var (
	gemAttribute  = pattern(`^\s*s\.(\w+) = (.*)`)
	gemDependency = pattern(`^\s*s\.add_runtime_dependency\(%q<([^>]+)>`)
	rubyString    = pattern(`"(?:[^"\\]|\\.)*"`)
)

// readInstalledGem reads specifications/NAME-VERSION.gemspec, which describes
// the folder of that name in gems/. Unlike a project's own gemspec it is no
// program: RubyGems writes it, with one literal value on each line.
func readInstalledGem(r *reader, name string) {
	specifications, base := split(name)
	home, _ := splitDir(specifications)
	dir := home + "gems/" + strings.TrimSuffix(base, ".gemspec") + "/"
	e := r.parse(name, parseInstalledGem)
	if e == nil {
		return
	}
	e.site, e.Files = home, []string{name}
	if len(r.under(dir)) == 0 {
		r.add(e) // a gem that only requires others
		return
	}
	r.addFolder(dir, e)
}

func parseInstalledGem(_ *reader, _ string, text []byte) (*entry, error) {
	f := fields{}
	var needs []requirement
	for line := range strings.Lines(string(text)) {
		if m := gemDependency().FindStringSubmatch(line); m != nil {
			needs = append(needs, require(packageurl.TypeGem, m[1], "", false))
		} else if m := gemAttribute().FindStringSubmatch(line); m != nil {
			for _, quoted := range rubyString().FindAllString(m[2], -1) {
				if s, err := strconv.Unquote(strings.ReplaceAll(quoted, `\#`, "#")); err == nil {
					f[m[1]] = append(f[m[1]], s)
				}
			}
		}
	}
	if f.get("name") == "" {
		return nil, errors.New("it has no name")
	}
	e := &entry{ecosystem: packageurl.TypeGem, requires: func() []requirement { return needs }}
	e.Name, e.Version, e.Summary, e.HomePage = f.get("name"), f.get("version"), f.get("summary"), f.get("homepage")
	e.Supplier = namedAgent(f.get("authors"), f.get("email"))
	if platform := f.get("platform"); platform != "ruby" {
		e.qualifiers = map[string]string{"platform": platform}
	}
	e.declare(spdx.And, f["licenses"]...) // RubyGems does not say how they combine
	return e, nil
}
