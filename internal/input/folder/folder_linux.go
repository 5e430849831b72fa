// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package folder

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	folderFlags = unix.O_RDONLY | unix.O_CLOEXEC | unix.O_DIRECTORY
	fileFlags   = unix.O_RDONLY | unix.O_CLOEXEC | unix.O_NOFOLLOW | unix.O_NONBLOCK | unix.O_NOCTTY | unix.O_LARGEFILE
)

// Open opens a directory. A path that is itself a link is followed.
func Open(path string) (Root, error) {
	fd, err := retry(func() (int, error) { return unix.Open(path, folderFlags, 0) })
	if err != nil {
		return nil, err
	}
	return &rawRoot{fd: fd}, nil
}

// retry repeats a call that a signal interrupts, as it may on FUSE and NFS.
func retry(call func() (int, error)) (int, error) {
	for {
		if n, err := call(); err != unix.EINTR { //nolint:errorlint // A system call's error is not wrapped.
			return n, err
		}
	}
}

type rawRoot struct {
	fd int
	// stepwise is set once openat2 has proved missing, as before Linux 5.6
	// and in some sandboxes.
	stepwise atomic.Bool
}

func (r *rawRoot) Cursor() Cursor { return &rawCursor{root: r, fd: -1} }
func (r *rawRoot) Close() error   { return unix.Close(r.fd) }

// step opens as much of a folder's name as one call can without following a
// link, and returns the rest.
func (r *rawRoot) step(from int, name string) (fd int, rest string, err error) {
	first, rest, _ := strings.Cut(name, "/")
	if rest != "" && !r.stepwise.Load() {
		end := strings.LastIndexByte(name[:min(len(name), unix.PathMax)], '/')
		how := unix.OpenHow{Flags: folderFlags, Resolve: unix.RESOLVE_NO_SYMLINKS}
		fd, err = retry(func() (int, error) { return unix.Openat2(from, name[:max(end, 0)], &how) })
		if err != unix.ENOSYS && err != unix.EPERM && err != unix.EINVAL { //nolint:errorlint // As above.
			return fd, name[end+1:], err
		}
		r.stepwise.Store(true)
	}
	fd, err = retry(func() (int, error) { return unix.Openat(from, first, folderFlags|unix.O_NOFOLLOW, 0) })
	return fd, rest, err
}

type rawCursor struct {
	root    *rawRoot
	fd      int
	name    string
	entries []byte
	cString []byte
}

func (c *rawCursor) Enter(name string) error {
	from, rest := c.root.fd, name
	switch {
	case c.fd >= 0 && strings.HasPrefix(name, c.name):
		from, rest = c.fd, name[len(c.name):]
	case name == "":
		rest = "./"
	}
	for rest != "" {
		var err error
		from, rest, err = c.root.step(from, rest)
		c.Leave()
		if err != nil {
			return changed(err)
		}
		c.fd = from
	}
	c.name = name
	return nil
}

func changed(err error) error {
	if err == unix.ELOOP || err == unix.ENOTDIR || err == unix.ENXIO { //nolint:errorlint // As above.
		return ErrChanged
	}
	return err
}

func (c *rawCursor) List(visit func(name []byte, kind Kind) error) error {
	const lengthAt, typeAt, nameAt = 16, 18, 19 // in struct linux_dirent64
	if c.entries == nil {
		c.entries = make([]byte, 64<<10)
	}
	for {
		n, err := retry(func() (int, error) { return unix.Getdents(c.fd, c.entries) })
		if err != nil || n == 0 {
			return err
		}
		for rest := c.entries[:n]; len(rest) > 0; {
			record := rest[:binary.NativeEndian.Uint16(rest[lengthAt:])]
			rest = rest[len(record):]
			name := record[nameAt : nameAt+bytes.IndexByte(record[nameAt:], 0)]
			if string(name) == "." || string(name) == ".." {
				continue
			}
			if err := visit(name, c.kind(name, record[typeAt])); err != nil {
				return err
			}
		}
	}
}

func (c *rawCursor) kind(name []byte, entryType byte) Kind {
	if entryType == unix.DT_UNKNOWN {
		var stat unix.Stat_t
		if unix.Fstatat(c.fd, string(name), &stat, unix.AT_SYMLINK_NOFOLLOW) != nil {
			return Regular // so that Open reports the cause
		}
		entryType = byte(stat.Mode & unix.S_IFMT >> 12)
	}
	switch entryType {
	case unix.DT_REG:
		return Regular
	case unix.DT_DIR:
		return Folder
	case unix.DT_LNK:
		return Symlink
	}
	return Special
}

func (c *rawCursor) Open(name string) (File, int64, error) {
	c.cString = append(append(c.cString[:0], name...), 0)
	fd, err := retry(func() (int, error) {
		fd, _, errno := unix.Syscall(unix.SYS_OPENAT, uintptr(c.fd), uintptr(unsafe.Pointer(&c.cString[0])), fileFlags)
		if errno != 0 {
			return -1, errno
		}
		return int(fd), nil
	})
	if err != nil {
		return nil, 0, changed(err)
	}
	var stat unix.Stat_t
	_, err = retry(func() (int, error) { return 0, unix.Fstat(fd, &stat) })
	if err == nil && stat.Mode&unix.S_IFMT != unix.S_IFREG {
		err = ErrChanged
	}
	if err != nil {
		_ = unix.Close(fd)
		return nil, 0, err
	}
	return rawFile(fd), stat.Size, nil
}

func (c *rawCursor) Prefetch(name string) {
	const most = 1 << 20 // The kernel's own read-ahead serves a larger file.
	if file, size, err := c.Open(name); err == nil {
		_ = unix.Fadvise(int(file.(rawFile)), 0, min(size, most), unix.FADV_WILLNEED)
		_ = file.Close()
	}
}

// DiskReads returns a count that grows whenever this process reads from a disk,
// and not from the page cache.
func DiskReads() int64 {
	var usage unix.Rusage
	_ = unix.Getrusage(unix.RUSAGE_SELF, &usage)
	return int64(usage.Inblock) //nolint:unconvert // It has 32 bits on some machines.
}

func (c *rawCursor) Readlink(name string) (string, error) {
	var target [unix.PathMax]byte
	n, err := retry(func() (int, error) { return unix.Readlinkat(c.fd, name, target[:]) })
	if err != nil {
		return "", err
	}
	return string(target[:n]), nil
}

func (c *rawCursor) IsKernel() bool {
	var stat unix.Statfs_t
	return unix.Fstatfs(c.fd, &stat) == nil && (stat.Type == unix.PROC_SUPER_MAGIC || stat.Type == unix.SYSFS_MAGIC)
}

func (c *rawCursor) Leave() {
	if c.fd >= 0 {
		_ = unix.Close(c.fd)
		c.fd = -1
	}
}

type rawFile int

func (f rawFile) ReadAt(p []byte, offset int64) (int, error) {
	done := 0
	for done < len(p) {
		n, err := retry(func() (int, error) { return unix.Pread(int(f), p[done:], offset+int64(done)) })
		if err != nil {
			return done, err
		}
		if n == 0 {
			return done, io.EOF
		}
		done += n
	}
	return done, nil
}

func (f rawFile) Close() error { return unix.Close(int(f)) }
