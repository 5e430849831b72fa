// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// Up to RHEL 8, the file Packages is a hash table of Berkeley DB, from a
// package's number to its header. Each page says what kind it is, so the pages
// are read in their order and the hash function is not needed.
const (
	berkeleyHashMagic = 0x061561

	// A page starts with these fields, and goes on with the offsets of its items.
	berkeleyNextPageAt = 16
	berkeleyItemsAt    = 20
	berkeleyUsedAt     = 22
	berkeleyKindAt     = 25
	berkeleyPageHeader = 26

	// The kinds of page.
	berkeleyUnsortedHashPage = 2
	berkeleyOverflowPage     = 7
	berkeleyHashPage         = 13

	// The kinds of item, by their first byte.
	berkeleyInlineItem   = 1
	berkeleyOverflowItem = 3
)

// berkeleyByteOrder returns that of the machine that wrote a hash table, or nil
// if data is none.
func berkeleyByteOrder(data []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		if len(data) >= 512 && order.Uint32(data[12:]) == berkeleyHashMagic {
			return order
		}
	}
	return nil
}

type berkeley struct {
	binary.ByteOrder
	data     []byte
	pageSize uint64
	list     *blobs
	// unreached counts the overflow pages that are part of no header so far.
	unreached int
}

func readBerkeley(data []byte, list *blobs) error {
	db := berkeley{ByteOrder: berkeleyByteOrder(data), data: data, list: list}
	pageSize := db.Uint32(data[20:])
	lastPage := db.Uint32(data[32:])
	if !isPageSize(pageSize) {
		return fmt.Errorf("%d is no page size", pageSize)
	}
	if encryption, flags := data[24], data[26]; encryption != 0 || flags&1 != 0 {
		return errors.New("its pages are encrypted or have checksums, which RPM's do not")
	}
	db.pageSize = uint64(pageSize)
	for n := range lastPage {
		page, err := db.page(n + 1)
		if err != nil {
			return err
		}
		switch page[berkeleyKindAt] {
		case berkeleyOverflowPage:
			db.unreached++
		case berkeleyHashPage, berkeleyUnsortedHashPage:
			if err := db.readHashPage(page); err != nil {
				return fmt.Errorf("page %d: %w", n+1, err)
			}
		}
	}
	// A page of zeros looks like a free one, but the headers that it named are still there.
	if db.unreached > 0 {
		return errors.New("a page is lost: it holds headers to which nothing leads")
	}
	return nil
}

func (db *berkeley) page(n uint32) ([]byte, error) {
	page, ok := part(db.data, uint64(n)*db.pageSize, db.pageSize)
	if !ok {
		return nil, fmt.Errorf("it ends before page %d", n)
	}
	return page, nil
}

// readHashPage reads pairs of a key and a value, which fill the page from its end.
func (db *berkeley) readHashPage(page []byte) error {
	offsets, ok := part(page, berkeleyPageHeader, 2*uint64(db.Uint16(page[berkeleyItemsAt:])))
	if !ok {
		return errors.New("it has too many items")
	}
	for end := len(page); len(offsets) >= 4; offsets = offsets[4:] {
		keyAt := int(db.Uint16(offsets))
		valueAt := int(db.Uint16(offsets[2:]))
		if valueAt >= keyAt || keyAt >= end {
			return errors.New("its items overlap")
		}
		key := page[keyAt+1 : end]
		value := page[valueAt:keyAt]
		end = valueAt
		// Under the number 0, RPM keeps the highest number in use.
		if string(key) == "\x00\x00\x00\x00" {
			continue
		}
		blob, err := db.value(value)
		if err != nil {
			return err
		}
		db.list.all = append(db.list.all, blob)
	}
	return nil
}

// value returns what an item holds, or what the chain of pages that it names holds.
func (db *berkeley) value(item []byte) ([]byte, error) {
	if item[0] == berkeleyInlineItem {
		return item[1:], nil
	}
	if item[0] != berkeleyOverflowItem || len(item) < 12 {
		return nil, errors.New("an item is of an unknown kind")
	}
	next := db.Uint32(item[4:])
	size := db.Uint32(item[8:])
	if err := db.list.reserve(uint64(size)); err != nil {
		return nil, err
	}
	blob := make([]byte, 0, size)
	for len(blob) < int(size) {
		page, err := db.page(next)
		if err != nil {
			return nil, err
		}
		used, ok := part(page, berkeleyPageHeader, uint64(db.Uint16(page[berkeleyUsedAt:])))
		if !ok || len(used) == 0 || page[berkeleyKindAt] != berkeleyOverflowPage {
			return nil, fmt.Errorf("a header breaks off at page %d", next)
		}
		db.unreached--
		blob = append(blob, used...)
		next = db.Uint32(page[berkeleyNextPageAt:])
	}
	return blob, nil
}
