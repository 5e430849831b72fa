// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package ecosystem is the one table of ecosystems. To add one, give it a folder
// here with a [component.Ecosystem] and its test data, and a row in [All].
package ecosystem

import (
	"cmp"
	"slices"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/bundled"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/apk"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/buildfile"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/cargo"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/cocoapods"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/composer"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/conan"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/conda"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/cpan"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/deb"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/gem"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/golang"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/hex"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/maven"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/npm"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/nuget"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/program"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/pub"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/pypi"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/rpm"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/swift"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/vcpkg"
)

// All are in the order of precedence: of the manifests in one folder, of the
// readers of one archive, and of the layouts that claim one folder. npm comes
// late, since projects in other languages keep a package.json for their tools.
var All = slices.Concat([]*component.Ecosystem{
	rpm.Ecosystem,
	deb.Ecosystem,
	apk.Ecosystem,
	bundled.Descriptions,
	pypi.Ecosystem,
	cargo.Ecosystem,
	golang.Ecosystem,
	gem.Ecosystem,
	maven.Ecosystem,
	composer.Ecosystem,
	pub.Ecosystem,
	cpan.Ecosystem,
	npm.Ecosystem,
	nuget.Ecosystem,
	swift.Ecosystem,
	cocoapods.Ecosystem,
	hex.Ecosystem,
	conan.Ecosystem,
	buildfile.Ecosystem,
	vcpkg.Ecosystem,
	conda.Ecosystem,
	program.Ecosystem,
}, withoutReader)

var byType = sync.OnceValue(func() map[string]*component.Ecosystem {
	index := map[string]*component.Ecosystem{}
	for _, e := range All {
		if e.Type != "" && index[e.Type] == nil {
			index[e.Type] = e
		}
	}
	return index
})

var plain = &component.Ecosystem{}

// Of returns the first row of a purl type. For a type without a row, it returns one with no rules.
func Of(purlType string) *component.Ecosystem { return cmp.Or(byType()[purlType], plain) }
