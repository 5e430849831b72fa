// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package output writes files so that a name only ever holds a whole document.
//
// Each document goes to a temporary file beside its target and is flushed to
// disk; only when all are whole are they renamed into place. A device or pipe
// cannot be replaced, so it is written to directly.
package output

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Stdout is the name that stands for standard output.
const Stdout = "-"

// maxLinks bounds a chain of symbolic links, as the kernel does.
const maxLinks = 40

// Job is one file to write.
type Job struct {
	Name  string
	Write func(io.Writer) error
}

// Check says, before any work is done, whether name can be written.
func Check(name string) error {
	if name == Stdout {
		return nil
	}
	target, direct, err := resolve(name)
	if err == nil && !direct {
		var temp *tempFile
		if temp, err = createTemp(target); err == nil {
			temp.discard()
		}
	}
	return cannotWrite(name, err)
}

// WriteAll writes the jobs. If one fails or ctx ends, no file is replaced.
func WriteAll(ctx context.Context, stdout io.Writer, jobs ...Job) error {
	type written struct {
		name string
		temp *tempFile
	}
	var whole []written
	defer func() {
		for _, w := range whole {
			w.temp.discard()
		}
	}()
	for _, job := range jobs {
		temp, err := write(ctx, stdout, job)
		if temp != nil {
			whole = append(whole, written{job.Name, temp})
		}
		if err != nil {
			return cannotWrite(job.Name, err)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	for _, w := range whole {
		if err := w.temp.commit(); err != nil {
			return cannotWrite(w.name, err)
		}
	}
	return nil
}

// write runs one job, and returns its temporary file if it has one.
func write(ctx context.Context, stdout io.Writer, job Job) (*tempFile, error) {
	if job.Name == Stdout {
		return nil, job.Write(cancelable{ctx, stdout})
	}
	target, direct, err := resolve(job.Name)
	if err != nil {
		return nil, err
	}
	if direct {
		file, err := os.OpenFile(target, os.O_WRONLY|os.O_APPEND, 0)
		if err != nil {
			return nil, err
		}
		if err := job.Write(cancelable{ctx, file}); err != nil {
			_ = file.Close() // the first error is the cause
			return nil, err
		}
		return nil, file.Close()
	}
	temp, err := createTemp(target)
	if err != nil {
		return nil, err
	}
	if err := job.Write(cancelable{ctx, temp.file}); err != nil {
		return temp, err
	}
	return temp, temp.file.Sync()
}

// resolve follows symbolic links, so that a link stays a link. direct is set
// for what must not be replaced: a device, a pipe, or an open descriptor's name.
func resolve(name string) (target string, direct bool, err error) {
	info, err := os.Stat(name)
	switch {
	case err == nil && info.IsDir():
		return "", false, errors.New("it is a folder")
	case err == nil && !info.Mode().IsRegular():
		return name, true, nil
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return "", false, err
	}
	for range maxLinks {
		if strings.HasPrefix(name, "/dev/fd/") || strings.HasPrefix(name, "/proc/self/fd/") {
			return name, true, nil
		}
		next, _ := os.Readlink(name)
		if next == "" {
			break // no link: this is the file
		}
		if !filepath.IsAbs(next) {
			folder, _ := filepath.Split(name)
			next = folder + next // not cleaned: ".." may follow another link
		}
		name = next
	}
	return name, false, nil
}

// cannotWrite names the user's file, and not the temporary one.
func cannotWrite(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	if name == Stdout {
		name = "standard output"
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

// cancelable stops a long write when its context ends.
type cancelable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancelable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
