// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"io"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/formats"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/input/tar"
)

// readArchive makes the tree of an archive of any format.
func (b *builder) readArchive(in *stream.Input, detected formats.Detected) error {
	format, env := detected.Format, b.env()
	b.tree.Format = format.Name
	b.layers += detected.Layers()
	if err := b.limits.CheckNesting(b.layers); err != nil {
		return err
	}
	// The progress of a stream is that of its bytes.
	reportsMembers := in.At != nil && !b.isNested()
	if format.RandomAccess && in.At == nil {
		spool, err := stream.NewSpool(in, b.heldBytes, b.limits.UnpackedBytes)
		if err != nil {
			return err
		}
		defer spool.Close()
		in = stream.NewAt(in.Name, spool, spool.Size())
		if !b.isNested() {
			b.budget.IsStream = false // All of it has come.
		}
	}
	if format.List != nil {
		return b.readInAnyOrder(format, in, env, reportsMembers)
	}
	return b.readInOrder(format, in, env)
}

// readInAnyOrder has each worker unpack its own members.
func (b *builder) readInAnyOrder(format *archive.Format, in *stream.Input, env *archive.Env, reportsMembers bool) error {
	members, open, err := format.List(in, env)
	if err != nil {
		return err
	}
	files := make([]File, len(members))
	b.pool.each(b.ctx, len(members), func(w *worker, i int) {
		m, f := &members[i], &files[i]
		if m.Facts = f; m.Kind == folder.Regular && !b.excludes(m.Name) {
			f.Name = m.Name
			if content, err := open(m.Place); err != nil {
				b.failFile(f, err)
			} else {
				w.read(job{builder: b, file: f, size: m.Size, r: content, closer: content, parks: content.IsLight()})
			}
		}
		if reportsMembers {
			b.progress(1, int64(len(members)))
		}
	})
	return b.listMembers(members)
}

// readInOrder unpacks the members on one goroutine, and hands them to the workers.
func (b *builder) readInOrder(format *archive.Format, in *stream.Input, env *archive.Env) error {
	index, d := archive.NewIndex(env, 0), b.newDispatcher()
	links := b.newLinkReader(in.At != nil)
	var saved *savedImage
	if format == &tar.Format && !b.isNested() {
		saved = b.newSavedImage(d, links)
	}
	place := 0
	err := format.Walk(in, env, func(m *archive.Member, content io.Reader) error {
		m.Place, place = place, place+1
		mayBeImage := saved != nil && saved.Note(m)
		switch {
		case m.Kind != folder.Regular:
		case mayBeImage:
			saved.add(m, b.jobFor(m, archive.SafeName(m.Name), content))
		default:
			d.add(links.hold(b.jobFor(m, archive.SafeName(m.Name), content)))
		}
		index.Add(*m)
		return nil
	})
	d.close()
	b.tree.Header = env.Header
	again := func(visit archive.Visit) error {
		return walkAgain(format, in, env, visit)
	}
	if err != nil {
		if err := b.unreadable("", err); err != nil {
			return err
		}
		links.canReread = false
	} else if saved != nil {
		if isImage, err := saved.read(again); isImage {
			return err
		}
	}
	members := index.Members()
	if err := links.read(members, !b.HashOnly, again); err != nil {
		return err
	}
	return b.listMembers(members)
}

// walkAgain reads an archive a second time. Its warnings were given, and its cost counted.
func walkAgain(format *archive.Format, in *stream.Input, env *archive.Env, visit archive.Visit) error {
	place := 0
	return format.Walk(in.Again(), env.Quiet(env.Budget.Apart()), func(m *archive.Member, content io.Reader) error {
		m.Place, place = place, place+1
		return visit(m, content)
	})
}

// jobFor gives a regular member its file, and returns the job that reads it.
func (b *builder) jobFor(m *archive.Member, name string, content io.Reader) job {
	f := &File{Name: name}
	m.Facts = f
	return job{builder: b, file: f, size: m.Size, r: content, excluded: b.excludes(name)}
}
