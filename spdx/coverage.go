// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

// Unread is a part of the input that was not looked into: an archive that stayed
// closed, a file that could not be searched or parsed, or a link that leads out of it.
type Unread struct {
	// Name is the file's name in the document.
	Name string
	// Reason is a phrase for people, such as "it is encrypted".
	Reason string
	// Remedy says what would make it seen, such as "give --nested 2".
	Remedy string
	// Archive tells an archive from another file.
	Archive bool
	// Skipped says that it stayed closed only because the options did not ask to open it.
	Skipped bool
	// Package is the innermost package that contains it.
	Package *Package
}

// Absent is a dependency of whose license nothing is known.
type Absent struct {
	Package *Package
	// Remedy says what would make it seen, such as "run go mod download".
	Remedy string
}
