// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// An SQLite table is a tree of pages, whose leaves hold the rows. The table at
// page 1 lists the others. RPM's table Packages has a number and a header in
// each row. The format is that of https://www.sqlite.org/fileformat2.html.
const (
	sqliteMagic       = "SQLite format 3\x00"
	sqliteHeaderBytes = 100

	sqliteInteriorPage = 5
	sqliteLeafPage     = 13
)

var errDamagedRow = errors.New("a row is damaged")

type sqlite struct {
	data []byte
	// logged holds the pages that the write-ahead log replaces or adds.
	logged map[uint32][]byte
	// usable is the part of a page that no extension reserves.
	pageSize, usable uint64
	// visited ends a walk that meets a loop.
	visited map[uint32]bool
	list    *blobs
}

func readSQLite(data, wal []byte, list *blobs) error {
	if len(data) < sqliteHeaderBytes {
		return errors.New("it is cut short")
	}
	pageSize := uint32(binary.BigEndian.Uint16(data[16:]))
	if pageSize == 1 {
		pageSize = 65536
	}
	if !isPageSize(pageSize) {
		return fmt.Errorf("%d is no page size", pageSize)
	}
	db := &sqlite{
		data: data, logged: committedPages(wal, pageSize), visited: map[uint32]bool{}, list: list,
		pageSize: uint64(pageSize), usable: uint64(pageSize) - uint64(data[20]),
	}
	var packages uint32
	err := db.walk(1, func(columns [][]byte) {
		// The columns are type, name, tbl_name, rootpage and sql.
		if len(columns) >= 4 && string(columns[0]) == "table" && string(columns[1]) == "Packages" {
			for _, b := range columns[3] {
				packages = packages<<8 | uint32(b)
			}
		}
	})
	if err != nil {
		return err
	}
	if packages == 0 {
		return errors.New("it has no table Packages")
	}
	return db.walk(packages, func(columns [][]byte) { list.all = append(list.all, columns[len(columns)-1]) })
}

// page returns a page by its number, which counts from 1. No page has two uses.
func (db *sqlite) page(n uint32) ([]byte, error) {
	if n == 0 || db.visited[n] {
		return nil, fmt.Errorf("a link to page %d is wrong", n)
	}
	db.visited[n] = true
	page, ok := db.logged[n]
	if !ok {
		page, ok = part(db.data, uint64(n-1)*db.pageSize, db.pageSize)
		if !ok {
			return nil, fmt.Errorf("it ends before page %d", n)
		}
	}
	return page[:db.usable], nil
}

// walk calls row for each row of the table at a page, with at least one column.
func (db *sqlite) walk(root uint32, row func(columns [][]byte)) error {
	be := binary.BigEndian
	// All leaves are equally deep, so a queue meets them in their order.
	for queue := []uint32{root}; len(queue) > 0; queue = queue[1:] {
		page, err := db.page(queue[0])
		if err != nil {
			return err
		}
		header := page
		if queue[0] == 1 {
			header = page[sqliteHeaderBytes:]
		}
		kind := header[0]
		headerBytes := uint64(8)
		if kind == sqliteInteriorPage {
			headerBytes += 4
		}
		offsets, ok := part(header, headerBytes, 2*uint64(be.Uint16(header[3:])))
		if !ok || (kind != sqliteInteriorPage && kind != sqliteLeafPage) {
			return fmt.Errorf("page %d is no part of a table", queue[0])
		}
		for ; len(offsets) > 0; offsets = offsets[2:] {
			cell := page[min(int(be.Uint16(offsets)), len(page)):]
			if len(cell) < 4 {
				return fmt.Errorf("page %d: %w", queue[0], errDamagedRow)
			}
			if kind == sqliteInteriorPage {
				queue = append(queue, be.Uint32(cell))
				continue
			}
			columns, err := db.row(cell)
			if err != nil {
				return fmt.Errorf("page %d: %w", queue[0], err)
			}
			row(columns)
		}
		if kind == sqliteInteriorPage {
			queue = append(queue, be.Uint32(header[8:]))
		}
	}
	return nil
}

// row reads a leaf's cell: a size, a row number, the start of the record, and
// the first of a chain of pages with the rest.
func (db *sqlite) row(cell []byte) ([][]byte, error) {
	size, cell := varint(cell)
	_, cell = varint(cell)
	if err := db.list.reserve(size); err != nil {
		return nil, err
	}
	local := db.localBytes(size)
	start, ok := part(cell, 0, local)
	if !ok {
		return nil, errDamagedRow
	}
	record := append(make([]byte, 0, size), start...)
	for link := cell[local:]; uint64(len(record)) < size; {
		if len(link) < 4 {
			return nil, errDamagedRow
		}
		page, err := db.page(binary.BigEndian.Uint32(link))
		if err != nil {
			return nil, err
		}
		link = page[:4]
		page = page[4:]
		record = append(record, page[:min(uint64(len(page)), size-uint64(len(record)))]...)
	}
	return columnsOf(record)
}

// localBytes returns how much of a record is stored in its leaf, by the
// formula in the format's section on B-tree pages.
func (db *sqlite) localBytes(size uint64) uint64 {
	most := db.usable - 35
	least := (db.usable-12)*32/255 - 23
	if size <= most {
		return size
	}
	if local := least + (size-least)%(db.usable-4); local <= most {
		return local
	}
	return least
}

// fixedColumnBytes has the size of each type of column that is no text or blob.
var fixedColumnBytes = [12]uint64{0, 1, 2, 3, 4, 6, 8, 8}

// columnsOf splits a record: the size of its header, each column's type, then the values.
func columnsOf(record []byte) ([][]byte, error) {
	headerBytes, _ := varint(record)
	header, ok := part(record, 0, headerBytes)
	if !ok || headerBytes < 2 {
		return nil, errDamagedRow
	}
	var columns [][]byte
	values := record[headerBytes:]
	for _, types := varint(header); len(types) > 0; {
		var kind uint64
		kind, types = varint(types)
		size := (kind - 12) / 2
		if kind < 12 {
			size = fixedColumnBytes[kind]
		}
		value, ok := part(values, 0, size)
		if !ok {
			return nil, errDamagedRow
		}
		columns = append(columns, value)
		values = values[size:]
	}
	if columns == nil {
		return nil, errDamagedRow
	}
	return columns, nil
}

// varint reads a number of up to nine bytes, the high bits first.
func varint(data []byte) (n uint64, rest []byte) {
	for i, b := range data {
		if i == 8 {
			return n<<8 | uint64(b), data[9:]
		}
		n = n<<7 | uint64(b&0x7f)
		if b < 0x80 {
			return n, data[i+1:]
		}
	}
	return n, nil
}
