// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !amd64 || purego || nokernels

package lanes

func kernels() []kernel { return nil }
