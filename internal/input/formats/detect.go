// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package formats

import (
	"bytes"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/input/tar"
	"github.com/spdxgen/spdxgen/internal/input/zip"
)

const (
	// shortHead tells all that is not compressed, and most that is.
	shortHead = 64 << 10
	// longHead holds the first block of any compression format.
	longHead = 4 << 20
)

// Detected is what an input turned out to be.
type Detected struct {
	// Format is nil for an input that is no archive.
	Format *archive.Format
	// Compression has the input's compression formats, the outermost first,
	// and Content the start of what they hold.
	Compression []decompress.Format
	Content     []byte
}

// Layers is how much an archive counts for the limit on nesting.
func (d Detected) Layers() int { return len(d.Compression) + d.Format.Layers }

// Detect tells an input by its content. It only peeks at the input.
func Detect(in *stream.Input, env *archive.Env) (d Detected, err error) {
	head, _, err := in.Peek(archive.HeadBytes)
	if err != nil {
		return d, err
	}
	if d.Format = byContent(head); d.Format != nil {
		return d, nil
	}
	if (zipRow.names(in.Name) || hasStartScript(in)) && isZipWithPrefix(in) {
		return Detected{Format: &zip.Format}, nil
	}
	d.Compression, d.Content, err = peel(in, env)
	switch isNamedAsTar := IsNamedAsTar(in.Name); {
	case err != nil:
	case tar.Starts(d.Content), tar.IsEmpty(d.Content) && (in.Name == "" || isNamedAsTar):
		d.Format = &tar.Format
	case len(d.Compression) > 0 && isNamedAsTar && in.At != nil:
		// Damage early in a stream can garble the first header, and show only later.
		err = checkStream(in.Again(), env.Quiet(env.Budget.Apart()))
	}
	return d, err
}

func hasStartScript(in *stream.Input) bool {
	if !zip.StartsAsScript(in.Head()) {
		return false
	}
	head, _, _ := in.Peek(shortHead) // Whoever reads on meets the error.
	return zip.FollowsScript(head)
}

// isZipWithPrefix tells a zip that has something in front, as a jmod or a jar with a start script does.
func isZipWithPrefix(in *stream.Input) bool {
	if in.At != nil {
		return zip.Ends(in.At)
	}
	head, _, _ := in.Peek(shortHead) // Whoever reads on meets the error.
	return decompress.Sniff(head) == 0 && zip.HasMemberIn(head)
}

// checkStream decompresses all of an input.
func checkStream(in *stream.Input, env *archive.Env) error {
	payload, err := archive.OpenPayload(in, env, tar.Starts)
	if err != nil {
		return err
	}
	defer payload.Close()
	return stream.Discard(payload)
}

// peel returns an input's compression formats, the outermost first, and the
// start of what they hold.
func peel(in *stream.Input, env *archive.Env) (formats []decompress.Format, content []byte, err error) {
	for _, size := range []int{shortHead, longHead} {
		var whole bool
		if content, whole, err = in.Peek(size); err != nil {
			break
		}
		if formats, content, err = peelHead(content, env); err == nil || whole || limit.Passed(err) {
			break
		}
	}
	return formats, content, err
}

func peelHead(head []byte, env *archive.Env) (formats []decompress.Format, content []byte, err error) {
	for !tar.Starts(head) && decompress.Sniff(head) != 0 {
		formats = append(formats, decompress.Sniff(head))
		if err := env.Budget.CheckNesting(env.Layers + len(formats)); err != nil {
			return nil, nil, err
		}
		if head, err = decompressHead(head, env); err != nil {
			return nil, nil, err
		}
	}
	return formats, head, nil
}

func decompressHead(head []byte, env *archive.Env) ([]byte, error) {
	r, err := decompress.NewReader(bytes.NewReader(head), decompress.Sniff(head), decompress.Options{WindowBytes: env.Budget.WindowBytes})
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	content := stream.New("", r)
	start, _, err := content.Peek(tar.EmptyBytes + 1)
	if err == nil && decompress.Sniff(start) != 0 {
		_, _, err = content.Peek(longHead)
	}
	if len(content.Head()) >= archive.HeadBytes && !limit.Passed(err) {
		err = nil // There is enough to tell by, and the head may have ended too soon.
	}
	return content.Head(), err
}
