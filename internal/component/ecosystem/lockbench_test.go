// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem_test

import (
	"runtime"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
)

// largeLocks are lock files in the notation of hostile. Each package needs the
// first one and another of its own.
var largeLocks = map[string]string{
	"npm": `-- package-lock.json --
{"packages": {«"node_modules/a№": {"version": "1.0.0", "license": "MIT", "dependencies": {"a0": "1", "b№": "1"}}, "node_modules/b№": {"version": "1.0.0"},» "": {}}}`,
	"yarn-1":     "-- yarn.lock --\n«a№@1:\n  version \"1.0.0\"\n  dependencies:\n    a0 \"1\"\n    b№ \"1\"\nb№@1:\n  version \"1.0.0\"\n»",
	"yarn-berry": "-- yarn.lock --\n__metadata:\n  version: 8\n«\"a№@npm:1\":\n  version: 1.0.0\n  dependencies: {a0: 1, b№: 1}\n\"b№@npm:1\":\n  version: 1.0.0\n»",
	"pnpm":       "-- pnpm-lock.yaml --\nlockfileVersion: '9.0'\npackages:\n«  a№@1.0.0: {}\n  b№@1.0.0: {}\n»snapshots:\n«  a№@1.0.0:\n    dependencies: {a0: 1.0.0, b№: 1.0.0}\n»",
	"cargo":      "-- Cargo.lock --\n«[[package]]\nname = 'a№'\nversion = '1.0.0'\nsource = 'r'\ndependencies = ['a0', 'b№']\n[[package]]\nname = 'b№'\nversion = '1.0.0'\nsource = 'r'\n»",
	"uv":         "-- uv.lock --\n«[[package]]\nname = 'a№'\nversion = '1'\ndependencies = [{name = 'a0'}, {name = 'b№'}]\n[[package]]\nname = 'b№'\nversion = '1'\n»",
	"poetry":     "-- poetry.lock --\n«[[package]]\nname = 'a№'\nversion = '1'\n[package.dependencies]\na0 = '*'\nb№ = '*'\n[[package]]\nname = 'b№'\nversion = '1'\n»",
	"pipenv":     "-- Pipfile.lock --\n" + `{"default": {«"a№": {"version": "==1"}, "b№": {"version": "==1"},» "a0": {"version": "==1"}}}`,
	"composer":   "-- composer.lock --\n" + `{"packages": [«{"name": "v/a№", "require": {"v/a0": "1", "v/b№": "1"}}, {"name": "v/b№"},» {"name": "v/a0"}]}`,
	"bundler":    "-- Gemfile.lock --\nGEM\n  specs:\n«    a№ (1.0)\n      a0\n      b№\n    b№ (1.0)\n»DEPENDENCIES\n",
	"gradle":     "-- gradle.lockfile --\n«g:a№:1=runtimeClasspath\ng:b№:1=testRuntimeClasspath\n»",
	"nuget":      "-- packages.lock.json --\n" + `{"dependencies": {"net8.0": {«"a№": {"resolved": "1", "dependencies": {"a0": "1", "b№": "1"}}, "b№": {"resolved": "1"},» "a0": {"resolved": "1"}}}}`,
	"go":         "-- go.mod --\n«require example.com/a№ v1.0.0\nrequire example.com/b№ v1.0.0 // indirect\n»",
}

// BenchmarkLockFile reports how much more time and memory 20,000 packages take than 2,000.
func BenchmarkLockFile(b *testing.B) {
	for name, template := range largeLocks {
		b.Run(name, func(b *testing.B) {
			var elapsed, allocated [2]float64
			for b.Loop() {
				for i, pairs := range []int{1_000, 10_000} {
					tree := componenttest.TreeOf(txtar.Parse(repeat(template, pairs)).Files)
					var before, after runtime.MemStats
					runtime.GC()
					runtime.ReadMemStats(&before)
					start := time.Now()
					inventory := resolve.Read(tree, resolve.Options{})
					elapsed[i] += float64(time.Since(start))
					runtime.ReadMemStats(&after)
					allocated[i] += float64(after.TotalAlloc - before.TotalAlloc)
					if len(inventory.Components) != 2*pairs || inventory.Warnings != nil {
						b.Fatalf("%d packages, and the warnings %q", len(inventory.Components), inventory.Warnings)
					}
				}
			}
			b.ReportMetric(elapsed[1]/elapsed[0], "x-time")
			b.ReportMetric(allocated[1]/allocated[0], "x-memory")
		})
	}
}
