// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect

import (
	"cmp"
	"fmt"
	"path"
	"runtime"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// recoverFailure turns a panic into the failure of the current file, and sets
// *r to its result unless r is nil. It must be deferred.
func (d *Detector) recoverFailure(r *Result) {
	cause := recover()
	if cause == nil {
		return
	}
	// The file counts as not text from here on, so further writes are ignored.
	failed := file{sniffed: true, types: d.file.types, failure: fmt.Sprintf("internal error%s: %v", panicPlace(), cause)}
	// The readers' buffers and caches may be half updated, so none is kept.
	d.init(d.options)
	if d.file = failed; r != nil {
		*r = failed.failedResult()
	}
}

func (f *file) failedResult() Result {
	return Result{Types: cmp.Or(f.types, spdx.TypeOther), Extra: &Extra{Failure: f.failure}}
}

// panicPlace names the function that panicked, for a bug report. Unlike a stack
// trace, that is the same on every machine.
func panicPlace() string {
	var callers [16]uintptr
	const skip = 3 // runtime.Callers, this function and recoverFailure
	frames := runtime.CallersFrames(callers[:runtime.Callers(skip, callers[:])])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.Contains(frame.Function, "/spdxgen/") {
			return " in " + path.Base(frame.Function)
		}
	}
	return ""
}
