// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve_test

import (
	"path"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem"
	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// withJars returns a Maven project whose jars are opened. web requires json,
// and json does not state its group.
func withJars() *scan.Tree {
	dependency := func(name, more string) string {
		return "<dependency><groupId>g</groupId><artifactId>" + name + "</artifactId>" + more + "</dependency>"
	}
	pom := func(name, dependencies string) string {
		return "<project><groupId>g</groupId><artifactId>" + name + "</artifactId><version>1.0</version><dependencies>" + dependencies + "</dependencies></project>\n"
	}
	jar := func(name, dependencies string) string {
		dir := "-- META-INF/maven/g/" + name
		return dir + "/pom.properties --\ngroupId=g\nartifactId=" + name + "\nversion=1.0\n" + dir + "/pom.xml --\n" + pom(name, dependencies)
	}
	jars := map[string]string{
		"lib/json-1.0.jar":   "-- META-INF/MANIFEST.MF --\nManifest-Version: 1.0\n",
		"lib/tester-1.0.jar": jar("tester", dependency("json", "")),
		"lib/web-1.0.jar":    jar("web", dependency("json", "<version>1.0</version>")),
	}
	text := "-- pom.xml --\n" + pom("app", dependency("web", "")+dependency("tester", "<version>1.0</version><scope>test</scope>"))
	for name := range jars {
		text += "-- " + name + " --\n"
	}
	tree := componenttest.ParseTree(text)
	for _, f := range tree.Files {
		if content, ok := jars[f.Name]; ok {
			f.Nested = componenttest.ParseTree("-- archive --\n" + strings.TrimPrefix(f.Name, "lib/") + "\n" + content)
		}
	}
	return tree
}

func edgesOf(inventory *component.Inventory) (edges []string) {
	for _, c := range inventory.WithNested() {
		for _, d := range c.DependsOn {
			edges = append(edges, c.Name+" needs "+d.PURL)
		}
		for _, d := range c.DevDependsOn {
			edges = append(edges, c.Name+" is tested with "+d.PURL)
		}
	}
	slices.Sort(edges)
	return edges
}

func TestDependencyAndJarAreOne(t *testing.T) {
	tree := withJars()
	inventory := resolve.Read(tree, resolve.Options{})
	want := []string{
		"app is tested with pkg:maven/g/tester@1.0", "app needs pkg:maven/g/web@1.0",
		"tester needs pkg:maven/g/json@1.0", "web needs pkg:maven/g/json@1.0",
	}
	if diff := cmp.Diff(want, edgesOf(inventory)); diff != "" || len(inventory.Components) != 0 {
		t.Errorf("%d packages besides the jars, and the edges -want +got:\n%s", len(inventory.Components), diff)
	}
	rest, count := inventory.LeaveOutDevelopment(tree)
	if count != 1 || !slices.Equal(rest.Exclude, []string{"/lib/tester-1.0.jar"}) || len(edgesOf(inventory)) != 2 {
		t.Errorf("%d packages go, by the patterns %q, and %q stay", count, rest.Exclude, edgesOf(inventory))
	}
}

// The recorded patterns must take out the very files that went, or verify fails.
func TestProductionIsAnExclude(t *testing.T) {
	all := componenttest.AllCases(t)
	all["odd names"] = txtar.Parse([]byte(`-- package.json --
{"devDependencies": {"a*": "1", "[b]": "1"}}
-- node_modules/a*/package.json --
{"name": "a*"}
-- node_modules/[b]/package.json --
{"name": "[b]"}
-- node_modules/ab/package.json --
{"name": "ab"}
-- node_modules/b/package.json --
{"name": "b"}
`))
	gone := 0
	for name, c := range all {
		tree := componenttest.TreeOf(c.Files)
		inventory := resolve.Read(tree, resolve.Options{})
		rest, _ := inventory.LeaveOutDevelopment(tree)
		componenttest.Check(t, rest, inventory)
		patterns, err := ignore.Compile(rest.Exclude...)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range tree.Files {
			if _, covered := patterns.Covers(f.Name); covered == slices.Contains(rest.Files, f) {
				t.Errorf("%s: %s is covered by %q: %v", name, f.Name, rest.Exclude, covered)
			}
		}
		if slices.ContainsFunc(inventory.All(), func(c *component.Component) bool {
			return c.Development || len(c.DevDependsOn) > 0 && c.DevDependsOn[0].Development
		}) {
			t.Errorf("%s: a package for development is left", name)
		}
		gone += len(tree.Files) - len(rest.Files)
	}
	if gone == 0 {
		t.Error("no case loses a file")
	}
}

func TestYarnsCacheGoesWithItsPackage(t *testing.T) {
	tree := componenttest.ParseTree("-- .yarn/cache/lint.zip --\n-- package.json --\n" + `{"devDependencies": {"lint": "1.0.0"}}`)
	tree.Files[0].Nested = componenttest.ParseTree("-- archive --\nlint.zip\n-- node_modules/lint/package.json --\n" + `{"name": "lint", "version": "1.0.0"}`)
	if rest, _ := resolve.Read(tree, resolve.Options{}).LeaveOutDevelopment(tree); !slices.Equal(rest.Exclude, []string{"/.yarn/"}) {
		t.Errorf("the patterns are %q", rest.Exclude)
	}
}

// A copy inside a package that ships is not for development, whoever else asks for it.
func TestBundledCodeShipsWithItsPackage(t *testing.T) {
	inventory := resolve.Read(componenttest.ParseTree(`-- package.json --
{"dependencies": {"web": "1"}, "devDependencies": {"pad": "1.0.0"}}
-- node_modules/web/package.json --
{"name": "web"}
-- node_modules/web/vendor/pad/package.json --
{"name": "pad", "version": "1.0.0"}
`), resolve.Options{})
	if pad := inventory.Root.DevDependsOn[0]; pad.Dir == "" || pad.Development {
		t.Errorf("got %s", componenttest.Describe(inventory))
	}
}

func TestCompleteness(t *testing.T) {
	tree := componenttest.ParseTree(`-- package.json --
{"name": "app", "dependencies": {"a": "1"}}
-- package-lock.json --
{"packages": {"node_modules/a": {"dependencies": {"b": "1"}}, "node_modules/b": {"dependencies": {"lost": "1"}}}}
`)
	for directOnly, want := range map[bool][]spdx.Completeness{
		false: {spdx.Complete, spdx.Complete, spdx.Incomplete},
		true:  {spdx.Complete, spdx.Incomplete},
	} {
		var got []spdx.Completeness
		for _, c := range resolve.Read(tree, resolve.Options{DirectOnly: directOnly}).All() {
			got = append(got, c.Completeness)
		}
		if !slices.Equal(got, want) {
			t.Errorf("with DirectOnly %v: got %v, want %v", directOnly, got, want)
		}
	}
}

// Most formats are valid text wherever they are cut, so a missing entry has to show it.
func TestCutLockFileIsUnread(t *testing.T) {
	for name, c := range componenttest.AllCases(t) {
		if !strings.Contains(name, "lock-") || strings.Contains(name, "gradle") { // its lines are independent
			continue
		}
		tree := componenttest.TreeOf(c.Files)
		var cut string
		for _, f := range tree.Files {
			if _, base := path.Split(f.Name); isLock(base) && cut == "" {
				half := string(f.Content[:len(f.Content)/2])
				f.Content, cut = []byte(half[:strings.LastIndexByte(half, '\n')+1]), f.Name
			}
		}
		if cut != "" && resolve.Read(tree, resolve.Options{}).Unread[cut].Cause == "" {
			t.Errorf("%s: half of %s passes", name, cut)
		}
	}
}

func isLock(base string) bool {
	return slices.ContainsFunc(ecosystem.All, func(e *component.Ecosystem) bool {
		return slices.ContainsFunc(e.Locks, func(format lock.Format) bool { return format.Name == base })
	})
}

// Nothing says what a jar without a POM needs, so it may need what a test's jar does.
func TestJarWithoutPOMKeepsWhatIsInDoubt(t *testing.T) {
	tree := withJars()
	for _, f := range tree.Files {
		if f.Name == "lib/web-1.0.jar" {
			f.Nested.Files = nil
		}
	}
	inventory := resolve.Read(tree, resolve.Options{})
	rest, _ := inventory.LeaveOutDevelopment(tree)
	if !slices.Equal(rest.Exclude, []string{"/lib/tester-1.0.jar"}) || len(inventory.Warnings) != 1 {
		t.Errorf("the patterns are %q, and the warnings %q", rest.Exclude, inventory.Warnings)
	}
}

func TestLinkedPackageGoesWithItsExecutable(t *testing.T) {
	tree := componenttest.ParseTree(`-- node_modules/builder/bin --
-- node_modules/builder/package.json --
{"name": "builder"}
-- package.json --
{"devDependencies": {"builder": "1"}}
-- server --
`)
	both := &debug.Module{Path: "example.com/both", Version: "v1.0.0"}
	tree.Files[0].GoBuild = &debug.BuildInfo{Deps: []*debug.Module{both, {Path: "example.com/tool", Version: "v1.0.0"}}}
	tree.Files[3].GoBuild = &debug.BuildInfo{Deps: []*debug.Module{both}}
	var development []string
	for _, c := range resolve.Read(tree, resolve.Options{}).Components {
		if c.Development {
			development = append(development, c.Name)
		}
	}
	if !slices.Equal(development, []string{"builder", "example.com/tool"}) {
		t.Errorf("for development are %q", development)
	}
}
