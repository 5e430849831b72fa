// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package rpmdb reads RPM's package headers, and the three kinds of database
// that hold them: SQLite, Berkeley DB and NDB.
//
// RPM uses each database only as a list of headers, so the readers here walk
// that one list and need no query engine. The libraries that read these formats
// open a file by its path, while a scan has only the bytes of an archive's
// member, and the SQLite ones would add megabytes to the program.
//
// Every reader checks each offset, and returns no more bytes than it was given.
package rpmdb

import (
	"bytes"
	"errors"
	"fmt"
)

// Read returns the headers in a database of any of the three kinds. wal is the
// write-ahead log of an SQLite database, if it has one. With an error come the
// headers that could be read all the same.
func Read(database, wal []byte) ([]*Header, error) {
	list := &blobs{room: len(database) + len(wal)}
	var err error
	switch {
	case bytes.HasPrefix(database, []byte(sqliteMagic)):
		err = readSQLite(database, wal, list)
	case bytes.HasPrefix(database, []byte(ndbMagic)):
		err = readNDB(database, list)
	case berkeleyByteOrder(database) != nil:
		err = readBerkeley(database, list)
	default:
		err = errors.New("it is no SQLite, Berkeley DB or NDB database")
	}
	var headers []*Header
	for i, blob := range list.all {
		h, headerErr := ParseHeader(blob)
		if headerErr == nil {
			headers = append(headers, h)
			headerErr = h.verify()
		}
		if headerErr != nil && err == nil {
			err = fmt.Errorf("package %d: %w", i+1, headerErr)
		}
	}
	return headers, err
}

// blobs collects the stored headers.
type blobs struct {
	all [][]byte
	// room is what is left of the database's size. Records that overlap exceed it.
	room int
}

// reserve accounts for a record before it is read.
func (b *blobs) reserve(size uint64) error {
	if size > uint64(b.room) {
		return errors.New("its records are larger than the file")
	}
	b.room -= int(size)
	return nil
}

// part returns size bytes at an offset, and whether data holds them.
func part(data []byte, offset, size uint64) ([]byte, bool) {
	if offset > uint64(len(data)) || size > uint64(len(data))-offset {
		return nil, false
	}
	return data[offset : offset+size], true
}

// isPageSize reports a size that SQLite and Berkeley DB allow.
func isPageSize(size uint32) bool { return size >= 512 && size <= 65536 && size&(size-1) == 0 }
