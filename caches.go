// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen

import (
	"context"
	"errors"

	"github.com/spdxgen/spdxgen/scan"
)

// scanCachesAlike has the copies in caches scanned as the input is.
func scanCachesAlike(ctx context.Context, o *Options) {
	if o.Assemble.Caches == nil || o.Assemble.Caches.Scan != nil {
		return
	}
	// What chooses among the input's files does not apply.
	series := scan.NewSeries(ctx, scan.Options{
		Checksums: o.Scan.Checksums,
		HashOnly:  o.Scan.HashOnly, CustomLicenses: o.Scan.CustomLicenses, Nested: o.Scan.Nested, Open: o.Scan.Open,
		ZipEncoding: o.Scan.ZipEncoding, Limits: o.Scan.Limits, Keep: o.Scan.Keep,
	})
	caches := *o.Assemble.Caches
	caches.Jobs = o.Scan.Jobs
	caches.Scan = func(path string, exclude []string) (*scan.Tree, error) {
		tree, err := series.Path(path, exclude)
		if cause := errors.Unwrap(err); cause != nil {
			return nil, cause // without the path
		}
		return tree, err
	}
	o.Assemble.Caches = &caches
}
