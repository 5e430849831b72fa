// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package hash_test

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"slices"
	"testing"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/spdx"
)

// The digests of "abc"; all but BLAKE3 were taken from coreutils and rhash.
var abc = map[spdx.Algorithm]string{
	spdx.SHA1:       "a9993e364706816aba3e25717850c26c9cd0d89d",
	spdx.SHA224:     "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7",
	spdx.SHA256:     "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
	spdx.SHA384:     "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7",
	spdx.SHA512:     "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f",
	spdx.SHA3x256:   "3a985da74fe225b2045c172d6bd390bd855f086e3e9d525b46bfe24511431532",
	spdx.SHA3x384:   "ec01498288516fc926459f58e2c6ad8df9b473cb0fc08c2596da7cf0e49be4b298d88cea927ac7f539f1edf228376d25",
	spdx.SHA3x512:   "b751850b1a57168a5693cd924b6b096e08f621827444f70d884f5d0240d2712e10e116e9192af3c91a7ec57647e3934057340b4cf408d5a56592f8274eec53f0",
	spdx.BLAKE2b256: "bddd813c634239723171ef3fee98579b94964e3bb1cb3e427262c8c068d52319",
	spdx.BLAKE2b384: "6f56a82c8e7ef526dfe182eb5212f7db9df1317e57815dbda46083fc30f54ee6c66ba83be64b302d7cba6ce15bb556f4",
	spdx.BLAKE2b512: "ba80a53f981c4d0d6a2797b69f12f6e94c212f14685ac4b74b12bb6fdbffa2d17d87c5392aab792dc252d5de4533cc9518d38aa8dbf1925ab92386edd4009923",
	spdx.MD5:        "900150983cd24fb0d6963f7d28e17f72",
	spdx.BLAKE3:     "6437b3ac38465133ffb63b75273a8db548c558465d79db03fd359c6cd5bd9d85",
}

func sum(h *hash.Hasher, parts ...string) spdx.Checksums {
	h.Reset()
	for _, part := range parts {
		_, _ = io.WriteString(h, part)
	}
	return h.Sum()
}

func TestEveryAlgorithm(t *testing.T) {
	h := hash.New(append(slices.Collect(maps.Keys(abc)), spdx.SHA1))
	sum(h, "an earlier file")
	got := sum(h, "a", "", "bc")
	for a := spdx.SHA1; a.Size() > 0; a++ {
		if got.Hex(a) != abc[a] || abc[a] == "" {
			t.Errorf("%s: got %s, want %s", a, got.Hex(a), abc[a])
		}
	}
}

func TestParallelChangesNothing(t *testing.T) {
	algs, large := slices.Collect(maps.Keys(abc)), string(bytes.Repeat([]byte("0123456789"), 30_001))
	if sum(hash.NewParallel(algs), "a", large, "b", large) != sum(hash.New(algs), "a"+large+"b"+large) {
		t.Error("the digests differ")
	}
}

func TestVerificationCode(t *testing.T) {
	h := hash.New([]spdx.Algorithm{spdx.SHA1})
	files := []spdx.Checksums{sum(h, "b"), sum(h, "a"), sum(h, ""), sum(h, "a")}
	// sha1sum FILES | cut -c1-40 | sort | tr -d '\n' | sha1sum
	if got, want := hash.VerificationCode(slices.Values(files)), "2fdfb3254115673a9440d90b3fabff5b254363ff"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if got := hash.VerificationCode(slices.Values(append(files, spdx.Checksums{}))); got != "" {
		t.Errorf("with a file that has no SHA1: got %s", got)
	}
}

func ExampleNew() {
	h := hash.New([]spdx.Algorithm{spdx.SHA1, spdx.MD5})
	_, _ = io.WriteString(h, "abc")
	fmt.Println(h.Sum().Hex(spdx.MD5))
	// Output: 900150983cd24fb0d6963f7d28e17f72
}

func TestVerificationCodeOfManyAlikeDigests(t *testing.T) {
	var files []spdx.Checksums
	var digests []string
	for i := range 1000 {
		digest := fmt.Sprintf("%02x%030x%08x", i%3*100, 0, uint32(i)*2654435761)
		file, err := spdx.Checksums{}.With(spdx.SHA1, digest)
		if err != nil {
			t.Fatal(err)
		}
		files, digests = append(files, file), append(digests, digest)
	}
	slices.Sort(digests)
	if got, want := hash.VerificationCode(slices.Values(files)), sum(hash.New([]spdx.Algorithm{spdx.SHA1}), digests...).Hex(spdx.SHA1); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
