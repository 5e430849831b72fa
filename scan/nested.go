// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// notOpened starts the warning for an archive that could not be opened.
const notOpened = "listed as a plain file, and not opened: "

// Reasons why an archive is closed.
const (
	noArchive      = "in spite of its name, it is no archive of a known format"
	skippedArchive = "only --nested, and check by default, open this kind of archive"
	tooDeep        = "it lies deeper than --nested allows"
	notSearched    = "it is compressed, and only check by default searches such files"
	overflow       = "the input's archives together pass a limit; raise --max-entries, --max-unpacked-bytes or --max-parse-bytes"
)

var errNoArchive = errors.New(noArchive)

func closedAsUnsupported(name string, head []byte) *Closed {
	reason, isCompressed := formats.WhyUnsupported(name, head)
	return &Closed{Reason: reason, Compressed: isCompressed}
}

// isGemPart reports whether a file is one of those that a gem is made of.
func (b *builder) isGemPart(name string) bool {
	isPart := name == gemData || name == "metadata.gz" || name == "checksums.yaml.gz"
	return isPart && strings.HasSuffix(b.tree.Name, ".gem")
}

// gemData holds a gem's files. It is opened whenever a nested gem is.
const gemData = "data.tar.gz"

// opens reports whether the options ask for a file of a class to be opened.
func (b *builder) opens(name string, class formats.Class) bool {
	switch {
	case b.isGemPart(name):
		return b.Nested > 0 || b.Open != NoArchives
	case b.Nested > 0:
		return b.depth > 0
	}
	return b.Open == AllArchives || b.Open == PackageArchives && class == formats.Package
}

// skipped returns why the options leave a file closed.
func (b *builder) skipped(class formats.Class) *Closed {
	switch {
	case class == formats.Compressed:
		return &Closed{Reason: notSearched, Compressed: true, Skipped: true}
	case b.Nested == 0 && b.Open == PackageArchives:
		return &Closed{Reason: skippedArchive, Skipped: true}
	}
	return &Closed{Reason: tooDeep, Skipped: true}
}

// openIfArchive is called after the first chunk. It opens an archive, now if
// that can be read twice and else while it is hashed, or says why it stays closed.
func (r *fileReader) openIfArchive() {
	b, f := r.builder, r.file
	if r.err != nil || r.isPlain {
		return
	}
	switch class := formats.Classify(f.Name, r.pending); {
	case class == formats.Plain || class == formats.Compressed && b.isGemPart(f.Name):
	case class == formats.Unsupported:
		f.Closed = closedAsUnsupported(f.Name, r.pending)
	case !b.opens(f.Name, class):
		f.Closed = b.skipped(class)
	case r.excluded: // Only a hard link can show this.
		f.Closed = &Closed{Reason: "it is a hard link to a file that is left out", Compressed: class == formats.Compressed}
	case r.closed != nil:
		f.Closed = r.closed
	case r.ended:
		r.open(stream.NewAt(base(f.Name), bytes.NewReader(r.pending), int64(len(r.pending))), class)
	case r.at != nil:
		r.open(stream.NewAt(base(f.Name), r.worker.buffer(r.at), r.size), class)
	default:
		r.consumer = func(content io.Reader) { r.open(stream.New(base(f.Name), content), class) }
	}
}

// open reads an archive or a compressed file, and gives the file the outcome.
func (r *fileReader) open(in *stream.Input, class formats.Class) {
	outer, f := r.builder, r.file
	b := r.innerBuilder(in.Name)
	isOutermostOptional := b.tree.Optional && !outer.tree.Optional
	if b.tree.Optional {
		defer b.abort(nil)
	}
	if isOutermostOptional {
		outer.record(f, func(p *problems) { p.ifOverflow = &Closed{Reason: overflow, Compressed: class == formats.Compressed} })
		if b.optional.Overflowed() {
			return
		}
	}
	detected, err := formats.Detect(in, b.env())
	switch {
	case err != nil:
	case detected.Format != nil:
		err = b.readArchive(in, detected)
	case len(detected.Compression) > 0:
		err = r.searchCompressed(b, in, detected)
	default:
		err = errNoArchive
	}
	if b.tree.Optional {
		err = b.outcome(err)
	}
	if isOutermostOptional {
		b.optional.Add(b.budget, err == nil)
	}
	var warnings []string
	switch {
	case outer.budget.Exhausted() != nil:
		outer.fail(outer.budget.Exhausted())
	case limit.Passed(err) && !b.tree.Optional:
		outer.fail(about(outer.prefix+f.Name, err))
	case err != nil:
		f.Closed = &Closed{Reason: err.Error(), Compressed: class == formats.Compressed && detected.Format == nil}
		warnings = []string{notOpened + err.Error()}
	case detected.Format != nil:
		b.finish()
		f.Nested, warnings, b.tree.Warnings = b.tree, b.tree.Warnings, nil
	}
	if len(warnings) > 0 {
		outer.record(f, func(p *problems) { p.warnings = warnings })
	}
}

// innerBuilder returns the builder for the archive that r reads.
func (r *fileReader) innerBuilder(name string) *builder {
	outer, w := r.builder, r.worker
	if w.inner == nil {
		w.inner = &worker{scanner: w.scanner, maxOpen: 4}
	}
	tree := &Tree{Kind: Archive, Name: name, Optional: w.Nested == 0}
	b := &builder{scanner: w.scanner, tree: tree, ctx: outer.ctx, abort: outer.abort, budget: outer.budget}
	switch {
	case tree.Optional:
		b = w.newBuilder(outer.ctx, tree)
		b.budget = outer.budget.Optional(cmp.Or(max(r.size, 0), int64(w.heldBytes)))
	case outer.tree.Kind == Directory:
		b.budget = outer.budget.ForArchive(r.size)
	}
	b.pool, b.prefix, b.depth, b.layers = pool{w.inner}, outer.prefix+r.file.Name+"/", outer.depth, outer.layers
	if !outer.isGemPart(r.file.Name) {
		b.depth--
	}
	return b
}

// closeForOverflow takes back what was found in an optional archive.
func (b *builder) closeForOverflow(f *File, p *problems) {
	f.Nested, f.Closed, p.warnings = nil, p.ifOverflow, nil
	f.Detected = detect.Result{Types: f.Detected.Types}
	b.warn("no archive in the input was opened: %s", overflow)
}
