// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

// cachesExperiment scans the project of the input cargoVendor without its vendor
// folder, so that the same crates come from Cargo's cache.
func (b *bench) cachesExperiment() experiment {
	checkout := b.scratchFile("checkout")
	return experiment{
		name: "caches", inputs: []string{cargoVendor},
		prepare: func() error {
			if err := b.make(cargoVendor); err != nil {
				return err
			}
			const script = `mkdir -p "$2"; cp -r "$1"/Cargo.toml "$1"/Cargo.lock "$1"/src "$2"; cd "$2"; cargo fetch --quiet --locked`
			_, err := shell(script, b.input(cargoVendor), checkout).run(nil)
			return err
		},
		baseline: "the same crates vendored", against: b.scan(cargoVendor, "out.spdx"),
		subjects: []subject{{
			"Crates with `--caches`", command{b.binary, "--caches", "-o", b.scratchFile("out.spdx"), checkout}, []target{timeRatio(1.3)},
		}},
	}
}
