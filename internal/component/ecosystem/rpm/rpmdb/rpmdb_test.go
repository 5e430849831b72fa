// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package rpmdb

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
)

// databases returns the files that testdata/make.sh made, and the same headers as NDB.
func databases(tb testing.TB) map[string][]byte {
	packed, err := os.ReadFile("testdata/databases.tgz")
	if err != nil {
		tb.Fatal(err)
	}
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		tb.Fatal(err)
	}
	all := map[string][]byte{}
	for members := tar.NewReader(unpacked); ; {
		member, err := members.Next()
		if err != nil {
			break
		}
		all[member.Name], _ = io.ReadAll(members)
	}
	list := &blobs{room: 1 << 30}
	if err := readSQLite(all["sqlite/rpmdb.sqlite"], nil, list); err != nil {
		tb.Fatal(err)
	}
	all["ndb/Packages.db"] = asNDB(list.all)
	return all
}

// asNDB writes what Debian's rpm cannot.
func asNDB(headers [][]byte) []byte {
	put := func(data []byte, magic string, a, b, c int) []byte {
		data = append(data, magic...)
		for _, n := range []int{a, b, c} {
			data = binary.LittleEndian.AppendUint32(data, uint32(n))
		}
		return data
	}
	slots := append(put(nil, ndbMagic, 0, 1, 1), make([]byte, 16)...)
	var stored []byte
	for i, h := range headers {
		slots = put(put(slots, ndbSlotMagic, 0, 0, 0), ndbSlotMagic, i+1, (ndbPageBytes+len(stored))/ndbBlockBytes, len(h)/ndbBlockBytes+2)
		stored = append(put(stored, ndbBlobMagic, i+1, 1, len(h)), h...)
		stored = append(stored, make([]byte, ndbBlockBytes-len(h)%ndbBlockBytes)...)
	}
	for len(slots) < ndbPageBytes {
		slots = put(slots, ndbSlotMagic, 0, 0, 0)
	}
	return append(slots, stored...)
}

func names(headers []*Header) string {
	var all []string
	for _, h := range headers {
		all = append(all, h.Text(Name))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

const allNames = "libpad pad pad-abi1 pad-abi2 pad-data pad-shell"

var wholeDatabases = []string{"sqlite/rpmdb.sqlite", "berkeley/Packages", "ndb/Packages.db"}

func TestEachKindOfDatabase(t *testing.T) {
	all := databases(t)
	for _, name := range wholeDatabases {
		headers, err := Read(all[name], nil)
		if got := names(headers); err != nil || got != allNames {
			t.Fatalf("%s has %s: %v", name, got, err)
		}
		data := headers[slices.IndexFunc(headers, func(h *Header) bool { return h.Text(Name) == "pad-data" })]
		files := data.Texts(BaseNames)
		if len(files) != 101 || files[100] != "table 99" || data.Text(License) != "CC0-1.0" || !slices.Equal(data.Numbers(Epoch), []uint32{2}) {
			t.Errorf("%s: pad-data has %d files, the license %q and the epoch %v", name, len(files), data.Text(License), data.Numbers(Epoch))
		}
	}
}

func TestWriteAheadLog(t *testing.T) {
	all := databases(t)
	wal := all["wal/rpmdb.sqlite-wal"]
	changed := func(at int) []byte {
		c := slices.Clone(wal)
		c[at] ^= 1
		return c
	}
	for name, c := range map[string]struct {
		wal  []byte
		want string
	}{
		"committed":      {wal, strings.Replace(allNames, " pad-abi1", "", 1)},
		"absent":         {nil, allNames},
		"cut short":      {wal[:len(wal)-1], allNames},
		"torn page":      {changed(len(wal) - 1), allNames},
		"an earlier log": {changed(walHeaderBytes + 8), allNames},
	} {
		if headers, err := Read(all["wal/rpmdb.sqlite"], c.wal); err != nil || names(headers) != c.want {
			t.Errorf("%s: got %s: %v", name, names(headers), err)
		}
	}
}

// A database that lacks its end must not pass for one with fewer packages.
func TestCutDatabaseIsAnError(t *testing.T) {
	all := databases(t)
	for _, name := range wholeDatabases {
		for size := 0; size < len(all[name]); size += 1021 {
			if headers, err := Read(all[name][:size], nil); err == nil && names(headers) != allNames {
				t.Errorf("%s cut to %d bytes has %s, and no error", name, size, names(headers))
			}
		}
	}
}

// Whichever page is lost, the database gives all its packages whole, or an error.
func TestLostPageIsAnError(t *testing.T) {
	const pageBytes = 4096
	all := databases(t)
	describe := func(headers []*Header) string {
		text := names(headers)
		for _, h := range headers {
			text += fmt.Sprint(h.Texts(BaseNames), h.Texts(DirNames), h.Text(License))
		}
		return text
	}
	for _, name := range wholeDatabases {
		whole, _ := Read(all[name], nil)
		for start := 0; start+pageBytes <= len(all[name]); start += pageBytes {
			data := slices.Clone(all[name])
			clear(data[start : start+pageBytes])
			if headers, err := Read(data, nil); err == nil && describe(headers) != describe(whole) {
				t.Errorf("%s without its page at %d has %s, and no error", name, start, names(headers))
			}
		}
	}
}

func TestDamagedDatabases(t *testing.T) {
	all := databases(t)
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range wholeDatabases {
		for range 300 {
			data := slices.Clone(all[name])
			for range 20 {
				// The structure of a page is at its start.
				data[random.IntN(len(data)/4096)*4096+random.IntN(48)] = byte(random.Uint32())
			}
			checkRead(t, data, nil)
		}
	}
}

func FuzzRead(f *testing.F) {
	all := databases(f)
	for _, name := range slices.Sorted(maps.Keys(all)) {
		f.Add(all[name], all[name+"-wal"])
	}
	f.Fuzz(checkRead)
}

func checkRead(t *testing.T, data, wal []byte) {
	headers, _ := Read(data, wal)
	size := 0
	for _, h := range headers {
		size += len(h.data)
		for tag := range h.index {
			if n := len(h.Texts(tag)) + 4*len(h.Numbers(tag)); n > len(h.data) {
				t.Errorf("tag %d has more values than its header has bytes", tag)
			}
		}
	}
	if size > len(data)+len(wal) {
		t.Errorf("%d bytes gave headers of %d", len(data)+len(wal), size)
	}
}
