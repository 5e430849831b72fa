// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"errors"
	"path"
	"strconv"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

var (
	gemAttribute  = value.Pattern(`^\s*s\.(\w+) = (.*)`)
	gemDependency = value.Pattern(`^\s*s\.add_runtime_dependency\(%q<([^>]+)>`)
	rubyString    = value.Pattern(`"(?:[^"\\]|\\.)*"`)
)

// readInstalledGem reads specifications/NAME-VERSION.gemspec, which describes
// the folder of that name in gems/. Unlike a project's own gemspec it is no
// program: RubyGems writes it, with one literal value on each line.
func readInstalledGem(r *component.Reader, name string) ([]*component.Package, error) {
	specifications, base := path.Split(name)
	// The gems that come with Ruby are in default/. Their code is among Ruby's own.
	home, _ := component.SplitDir(strings.TrimSuffix(specifications, "default/"))
	dir := home + "gems/" + strings.TrimSuffix(base, ".gemspec") + "/"
	pkg := r.Parse(name, parseInstalledGem)
	if pkg == nil {
		return nil, nil
	}
	pkg.Installation = home
	pkg.Files = []string{name}
	if len(r.Under(dir)) > 0 { // a gem that only requires others has no folder
		pkg.Dir = dir
	}
	return component.One(pkg), nil
}

func parseInstalledGem(_ *component.Reader, _ string, text []byte) (*component.Package, error) {
	f := control.Fields{}
	var needs []component.Requirement
	for line := range strings.Lines(string(text)) {
		if m := gemDependency().FindStringSubmatch(line); m != nil {
			needs = append(needs, component.Require(packageurl.TypeGem, m[1], "", false))
		} else if m := gemAttribute().FindStringSubmatch(line); m != nil {
			for _, quoted := range rubyString().FindAllString(m[2], -1) {
				if s, err := strconv.Unquote(strings.ReplaceAll(quoted, `\#`, "#")); err == nil {
					f[m[1]] = append(f[m[1]], s)
				}
			}
		}
	}
	if f.Get("name") == "" {
		return nil, errors.New("it has no name")
	}
	pkg := &component.Package{Type: packageurl.TypeGem, Requires: needs, StatesNeeds: true}
	pkg.Name = f.Get("name")
	pkg.Version = f.Get("version")
	pkg.Summary = f.Get("summary")
	pkg.HomePage = f.Get("homepage")
	pkg.Supplier = component.NamedAgent(f.Get("authors"), f.Get("email"))
	if platform := f.Get("platform"); platform != "ruby" {
		pkg.Qualifiers = map[string]string{"platform": platform}
	}
	pkg.Declare(spdx.And, f["licenses"]...) // RubyGems does not say how they combine
	return pkg, nil
}
