// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package archive has what all archive formats share: how a format hands over
// its members, and what unpacking those would leave.
//
// A format knows nothing of hashing or detection. It checks each header against
// the budget, and gives the caller the member with a reader of its content.
package archive

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spdxgen/spdxgen/internal/input/folder"
	"github.com/spdxgen/spdxgen/internal/input/limit"
	"github.com/spdxgen/spdxgen/internal/input/stream"
	"github.com/spdxgen/spdxgen/internal/text/display"
)

// Format is one kind of archive. It has either Walk or List.
type Format struct {
	Name string
	// Starts reports whether content that starts with head is of this format.
	Starts func(head []byte) bool
	// Layers is how much an archive counts for the limit on nesting.
	Layers int
	// RandomAccess says that the input must have its At set.
	RandomAccess bool
	// Walk calls visit for each member, in order.
	Walk func(in *stream.Input, env *Env, visit Visit) error
	// List returns the members of an archive that can be read in any order.
	// open takes a member's Place, and may be called concurrently.
	List func(in *stream.Input, env *Env) (members []Member, open Open, err error)
}

// Visit is given a member, and the content of a regular one. It may leave
// content unread, and need not report an error in it: the walk meets that again.
type Visit func(m *Member, content io.Reader) error

// Open returns the content of a member.
type Open func(place int) (Content, error)

// Content is that of a member. Close checks it, once its size has been read.
type Content interface {
	io.ReadCloser
	// IsLight says that it holds little memory while it is open.
	IsLight() bool
}

// Env is what a format needs of the scan.
type Env struct {
	Context context.Context
	Budget  *limit.Budget
	// Jobs is the number of cores that decompression may use.
	Jobs int
	// Layers counts the archives and compression layers around the archive.
	Layers      int
	IsNested    bool
	ZipEncoding string
	Warn        func(format string, args ...any)
	// Header is set by a format whose metadata is no member.
	Header []byte
}

// Quiet returns a copy that gives no warnings and spends another budget.
func (e *Env) Quiet(b *limit.Budget) *Env {
	quiet := *e
	quiet.Budget, quiet.Warn = b, func(string, ...any) {}
	return &quiet
}

// Count charges the budget for an entry, by the name and target in its header.
func (e *Env) Count(name, target string) error {
	err := e.Budget.Entry(name, target, e.IsNested)
	if int64(max(len(name), len(target))) > e.Budget.NameBytes {
		return About(name, err)
	}
	return err
}

// Declare charges the budget for the size of a member.
func (e *Env) Declare(name string, size int64) error {
	if err := e.Budget.Declare(size); err != nil {
		return About(name, err)
	}
	return nil
}

// Total adds up the sizes of an archive's members.
type Total struct {
	sum, largest uint64
	name         string // of the largest
}

// Add takes the size that a header states.
func (t *Total) Add(name string, size uint64) {
	const most = math.MaxInt64 / 2
	if t.sum = min(t.sum+min(size, most), most); size > t.largest {
		t.largest, t.name = size, name
	}
}

// DeclareTotal charges the budget for all members at once, so that a bomb
// spends nothing. An error names the largest member.
func (e *Env) DeclareTotal(t Total) error { return e.Declare(t.name, int64(t.sum)) }

// ErrEncrypted is the error for a member or an archive that needs a password.
var ErrEncrypted = errors.New("it is encrypted; unpack the archive with its password, and scan the folder")

// ErrHeader is the cause for a header that cannot be parsed.
var ErrHeader = errors.New("a header is not valid")

// About puts a name before an error.
func About(name string, err error) error {
	return fmt.Errorf("%s: %w", Show(name), err)
}

// Show returns a name as it stands in a message.
func Show(name string) string {
	const half = 512
	if len(name) > 2*half {
		name = name[:half] + "..." + name[len(name)-half:]
	}
	return display.Printable(name)
}

// Damaged says where an archive's stream went wrong.
func Damaged(lastMember string, err error) error {
	if err == nil || limit.Passed(err) {
		return err
	}
	if err = folder.Cause(err); err == io.ErrUnexpectedEOF || stream.IsEnd(err) { //nolint:errorlint // A decoder's own words stay.
		err = stream.ErrCut
	}
	if lastMember == "" {
		return fmt.Errorf("damaged archive: %w", err)
	}
	return fmt.Errorf("damaged archive, in or after the member %s: %w", Show(lastMember), err)
}
