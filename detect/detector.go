// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"cmp"
	"slices"

	"github.com/spdxgen/spdxgen/internal/find/binarytext"
	"github.com/spdxgen/spdxgen/internal/find/copyright"
	"github.com/spdxgen/spdxgen/internal/find/custom"
	"github.com/spdxgen/spdxgen/internal/find/filetype"
	"github.com/spdxgen/spdxgen/internal/find/license"
	"github.com/spdxgen/spdxgen/internal/find/script"
	"github.com/spdxgen/spdxgen/internal/find/trigger"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/spdx"
)

// A Detector reads one file after another, and reuses its memory between them.
// It is not safe for concurrent use: give each worker its own.
//
// It does not panic. Should the search of a file fail, the result says so in
// [Extra.Failure], and the Detector is ready for the next file.
type Detector struct {
	options    Options
	licenses   *license.Finder
	custom     *custom.Finder // nil without Options.CustomLicenses
	copyrights copyright.Finder
	script     script.Reader
	tagValues  map[string]*tagValue
	shared     interner
	file       file

	// These are buffers, whose content belongs to the current file.
	head        []byte
	extracted   []byte
	decoded     []byte
	broken      []byte
	decoder     textenc.Decoder
	hits        []trigger.Hit
	licenseHits []int32
	claims      []license.Claim
	statements  []copyright.Statement
	found       collector
}

// file is the state of the search in one file. Its offsets are in the decoded text.
type file struct {
	name    string
	size    int64 // of the input so far
	sniffed bool
	isText  bool
	types   spdx.FileTypes
	failure string // why the search broke off, if it did
	// binary is set for a binary file whose text is searched.
	binary binarytext.Extractor

	text []byte // what is at hand of the text
	base int64  // the offset of text[0]
	next int64  // where the next window's core starts

	hitsBase, hitsEnd int64 // the range that Detector.hits covers and counts from

	cursor, cursorLine int64 // a place whose line is known, counted from 0

	tagEnd, statementEnd int64 // hits before these are spent
	scriptKnown          bool  // whether Detector.script was reset for this file
	quoting              quoting
	ignored              []span // the last may be open
	snippets             snippets
}

// New returns a Detector. It is cheap: all tables are shared.
func New(o Options) *Detector {
	o.MaxFieldBytes = cmp.Or(max(o.MaxFieldBytes, 0), limit.FieldBytes)
	o.MaxExpressionDepth = cmp.Or(max(o.MaxExpressionDepth, 0), limit.ExpressionDepth)
	d := new(Detector)
	d.init(o)
	return d
}

func (d *Detector) init(o Options) {
	*d = Detector{options: o, licenses: license.NewFinder(o.MaxFieldBytes)}
	if o.CustomLicenses != nil && o.CustomLicenses.set != nil {
		d.custom = o.CustomLicenses.set.NewFinder()
	}
	d.decoder.MapLines = true
	d.Begin("")
}

// Detect returns what the file with the given slash-separated name and content
// says. It does not keep data.
func (d *Detector) Detect(name string, data []byte) (r Result) {
	defer d.recoverFailure(&r)
	d.Begin(name)
	encoding := d.sniff(data[:min(len(data), textenc.HeadBytes)])
	d.file.size = int64(len(data))
	if encoding == textenc.UTF8 && textenc.Plain(data) {
		d.search(data, true)
		return d.result()
	}
	d.decode(data)
	return d.End()
}

// Begin starts a file that is given in parts: call [Detector.Write] for each
// and then [Detector.End]. That takes constant memory, and gives the result of
// [Detector.Detect] however the parts are cut.
func (d *Detector) Begin(name string) {
	d.file = file{name: name, ignored: d.file.ignored[:0]}
	d.head, d.decoded, d.hits = d.head[:0], d.decoded[:0], d.hits[:0]
	d.found.reset(d.options.MaxFieldBytes)
}

// Write takes the next part of the file. It never fails, and does not keep p.
func (d *Detector) Write(p []byte) (n int, _ error) {
	defer d.recoverFailure(nil)
	n = len(p)
	d.file.size += int64(n)
	if !d.file.sniffed {
		missing := min(textenc.HeadBytes-len(d.head), n)
		d.head, p = append(d.head, p[:missing]...), p[missing:]
		if len(d.head) < textenc.HeadBytes {
			return n, nil
		}
		d.sniff(d.head)
		d.decode(d.head)
	}
	d.decode(p)
	return n, nil
}

// End returns what the file that was written says.
func (d *Detector) End() (r Result) {
	defer d.recoverFailure(&r)
	if d.file.failure != "" {
		return d.file.failedResult()
	}
	if !d.file.sniffed {
		d.sniff(d.head)
		d.decode(d.head)
	}
	if d.file.binary != nil {
		return d.endBinary()
	}
	return d.endText()
}

func (d *Detector) endText() Result {
	if d.file.isText {
		d.decoded = d.decoder.Flush(d.decoded)
		d.search(d.decoded, true)
	}
	return d.result()
}

func (d *Detector) sniff(head []byte) textenc.Encoding {
	var encoding textenc.Encoding
	d.file.types, encoding = filetype.Of(d.file.name, head)
	d.file.sniffed, d.file.isText = true, encoding != textenc.Binary
	d.decoder.Reset(encoding)
	if !d.file.isText && d.options.Binaries {
		d.beginBinary(head)
	}
	return encoding
}

// decode adds input to the text at hand, and searches each window that fills.
func (d *Detector) decode(input []byte) {
	if d.file.binary != nil {
		d.extracted = d.file.binary.Append(d.extracted[:0], input)
		input = d.extracted
	}
	d.decodeText(input)
}

func (d *Detector) decodeText(input []byte) {
	const step = 32 << 10
	for d.file.isText && len(input) > 0 {
		n := min(len(input), step)
		if len(d.decoded) > 2*step {
			// One allocation instead of a series of them.
			d.decoded = slices.Grow(d.decoded, max(0, coreBytes+2*marginBytes+step-len(d.decoded)))
		}
		d.decoded, input = d.decoder.Append(d.decoded, input[:n]), input[n:]
		if spent := d.search(d.decoded, false); spent > 0 {
			d.decoded = slices.Delete(d.decoded, 0, spent)
			d.decoder.Forget(d.file.base)
		}
	}
}

func (d *Detector) result() Result {
	d.endIgnored()
	d.endSnippets()
	d.file.text = nil
	r := d.found.result()
	r.Types, r.Searched = d.file.types, d.file.isText
	r.Licenses = d.shared.findings.intern(r.Licenses)
	r.Copyrights = d.shared.copyrights.intern(r.Copyrights)
	return r
}
