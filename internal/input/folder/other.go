// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !linux

package folder

// Open opens a directory. A path that is itself a link is followed.
func Open(path string) (Root, error) { return OpenPortable(path) }

// DiskReads is always 0 here, where no file is prefetched.
func DiskReads() int64 { return 0 }
