// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// NDB is RPM's own format, which SUSE uses. The file starts with pages of slots.
// Each slot names a package's number and the block at which its header is stored.
const (
	ndbMagic     = "RpmP"
	ndbSlotMagic = "Slot"
	ndbBlobMagic = "BlbS"

	ndbHeaderBytes = 32
	ndbPageBytes   = 4096
	// ndbBlockBytes is also the size of a slot, and of what precedes a header.
	ndbBlockBytes = 16
)

func readNDB(data []byte, list *blobs) error {
	le := binary.LittleEndian
	if len(data) < ndbHeaderBytes {
		return errors.New("it is cut short")
	}
	if version := le.Uint32(data[4:]); version != 0 {
		return fmt.Errorf("NDB version %d is not known", version)
	}
	slots, ok := part(data, 0, uint64(le.Uint32(data[12:]))*ndbPageBytes)
	if !ok || len(slots) == 0 {
		return errors.New("its list of packages is cut short")
	}
	for slots = slots[ndbHeaderBytes:]; len(slots) > 0; slots = slots[ndbBlockBytes:] {
		if string(slots[:4]) != ndbSlotMagic {
			return errors.New("its list of packages is damaged")
		}
		number := le.Uint32(slots[4:])
		offset := uint64(le.Uint32(slots[8:])) * ndbBlockBytes
		if offset == 0 {
			continue // a free slot
		}
		head, ok := part(data, offset, ndbBlockBytes)
		if !ok || string(head[:4]) != ndbBlobMagic || le.Uint32(head[4:]) != number {
			return fmt.Errorf("package %d is missing", number)
		}
		blob, ok := part(data, offset+ndbBlockBytes, uint64(le.Uint32(head[12:])))
		if !ok {
			return fmt.Errorf("package %d is cut short", number)
		}
		if err := list.reserve(uint64(len(blob))); err != nil {
			return err
		}
		list.all = append(list.all, blob)
	}
	return nil
}
