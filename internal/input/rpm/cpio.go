// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpm

import (
	"bytes"
	"errors"
	"math"
	"strconv"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
)

// The marks of a cpio header.
const (
	newMark    = "070701"
	newCRCMark = "070702"
	// A short header has only the file's place in the package's header. RPM
	// writes those for a package that has a file of 4 GiB or more.
	shortMark = "07070X"
)

// The file types in a mode.
const (
	typeMask    = 0o170000
	typeRegular = 0o100000
	typeFolder  = 0o040000
	typeSymlink = 0o120000
)

func startsCPIO(head []byte) bool { return bytes.HasPrefix(head, []byte("07070")) }

// entry is what a cpio header says. Of the names of one file, only the last has a size.
type entry struct {
	name  string
	mode  uint64
	size  int64
	inode inode
	links uint64
}

type inode struct{ device, number uint64 }

// cpioReader reads the headers of a payload.
type cpioReader struct {
	payload *archive.Payload
	env     *archive.Env
	header  header
	files   *fileTable // is made for the first short header
}

// next returns the next entry, whose content follows, or nil at the trailer.
func (c *cpioReader) next() (*entry, error) {
	if err := c.align(); err != nil {
		return nil, err
	}
	mark, err := stream.Next(c.payload, int64(len(newMark)))
	var e *entry
	switch {
	case err != nil:
	case string(mark) == newMark || string(mark) == newCRCMark:
		e, err = c.readFull()
	case string(mark) == shortMark:
		e, err = c.readShort()
	default:
		err = errors.New("its payload is no cpio archive, or has a header that is not valid")
	}
	if err != nil || e.name == "TRAILER!!!" {
		return nil, err
	}
	return e, c.align()
}

func (c *cpioReader) align() error {
	_, err := stream.Next(c.payload, -c.payload.Offset&3)
	return err
}

// readFields reads numbers of eight hex digits.
func (c *cpioReader) readFields(count int64) ([]uint64, error) {
	const digits = 8
	text, err := stream.Next(c.payload, digits*count)
	if err != nil {
		return nil, err
	}
	fields := make([]uint64, count)
	for i := range fields {
		if fields[i], err = strconv.ParseUint(string(text[i*digits:][:digits]), 16, 32); err != nil {
			return nil, archive.ErrHeader
		}
	}
	return fields, nil
}

func (c *cpioReader) readFull() (*entry, error) {
	const number, mode, links, size, major, minor, nameSize, count = 0, 1, 4, 6, 7, 8, 11, 13
	f, err := c.readFields(count)
	if err != nil {
		return nil, err
	}
	if int64(f[nameSize])-1 > max(c.env.Budget.NameBytes, int64(len("TRAILER!!!"))) {
		return nil, c.env.Budget.NameTooLong()
	}
	name, err := stream.Next(c.payload, int64(f[nameSize]))
	name, _, _ = bytes.Cut(name, []byte{0})
	return &entry{string(name), f[mode], int64(f[size]), inode{f[major]<<32 | f[minor], f[number]}, f[links]}, err
}

func (c *cpioReader) readShort() (*entry, error) {
	f, err := c.readFields(1)
	if err == nil && c.files == nil {
		c.files, err = newFileTable(c.header, c.env.Budget.Limits)
	}
	if err != nil {
		return nil, err
	}
	return c.files.entry(f[0])
}

// fileTable is the list of files in a package's header.
type fileTable struct {
	names, folders                           []string
	folderOf, modes, sizes, devices, numbers []uint64
	// links counts the names of each regular file, and seen those that have come.
	links, seen map[inode]uint64
}

func newFileTable(h header, limits *limit.Limits) (*fileTable, error) {
	t := &fileTable{
		folderOf: h.numbers(tagDirIndexes, 4), modes: h.numbers(tagFileModes, 2), sizes: h.numbers(tagLongFileSizes, 8),
		devices: h.numbers(tagFileDevices, 4), numbers: h.numbers(tagFileInodes, 4),
		links: map[inode]uint64{}, seen: map[inode]uint64{},
	}
	n := len(t.folderOf)
	if int64(n) > limits.Entries {
		return nil, limits.TooManyEntries()
	}
	t.names, t.folders = h.texts(tagBaseNames, n), h.texts(tagDirNames, n)
	if len(t.sizes) == 0 {
		t.sizes = h.numbers(tagFileSizes, 4)
	}
	if len(t.devices) == 0 {
		t.devices = make([]uint64, n)
	}
	flags := h.numbers(tagFileFlags, 4)
	if min(len(t.names), len(t.modes), len(t.sizes), len(t.devices), len(t.numbers), len(flags)) < n {
		return nil, archive.ErrHeader
	}
	const ghost = 1 << 6 // a file that the package owns and does not hold
	for i := range n {
		if t.modes[i]&typeMask == typeRegular && flags[i]&ghost == 0 {
			t.links[inode{t.devices[i], t.numbers[i]}]++
		}
	}
	return t, nil
}

func (t *fileTable) entry(i uint64) (*entry, error) {
	if i >= uint64(len(t.folderOf)) || t.folderOf[i] >= uint64(len(t.folders)) || t.sizes[i] > math.MaxInt64 {
		return nil, archive.ErrHeader
	}
	e := &entry{name: t.folders[t.folderOf[i]] + t.names[i], mode: t.modes[i], inode: inode{t.devices[i], t.numbers[i]}}
	switch e.mode & typeMask {
	case typeRegular:
		e.links = t.links[e.inode]
		if t.seen[e.inode]++; t.seen[e.inode] >= e.links {
			e.size = int64(t.sizes[i])
		}
	case typeSymlink:
		e.size = int64(t.sizes[i])
	}
	return e, nil
}
