// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/config"
)

// This file has the kinds of value that flags take.

type setter = func(s *settings, value string) error

func boolean(field func(*settings) *bool) setter {
	return func(s *settings, value string) (err error) {
		if *field(s), err = strconv.ParseBool(value); err != nil {
			return fmt.Errorf("%q is neither true nor false", value)
		}
		return nil
	}
}

func integer(least, most int, field func(*settings) *int) setter {
	return func(s *settings, value string) (err error) {
		if *field(s), err = strconv.Atoi(value); err != nil || *field(s) < least || *field(s) > most {
			return fmt.Errorf("%q is not a whole number from %d to %d", value, least, most)
		}
		return nil
	}
}

// commaList lets one value hold several.
func commaList(set setter) setter {
	return func(s *settings, list string) error {
		for value := range strings.SplitSeq(list, ",") {
			if err := set(s, strings.TrimSpace(value)); err != nil {
				return err
			}
		}
		return nil
	}
}

// choice takes one of some words, in any letter case.
func choice(words []string, store func(s *settings, word string)) setter {
	return func(s *settings, value string) error {
		if word := strings.ToLower(value); slices.Contains(words, word) {
			store(s, word)
			return nil
		}
		all := strings.Join(words, ", ")
		if near := config.Suggest(value, words); near != "" {
			return fmt.Errorf("%q is not one of %s; did you mean %s?", value, all, near)
		}
		return fmt.Errorf("%q is not one of %s", value, all)
	}
}

// sizeUnits are powers of 1024, however they are spelled.
const sizeUnits = "KMGT"

// parseSize reads a positive number such as "500000", "64M" or "2GiB".
func parseSize(value string) (int64, error) {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I")
	shift := 0
	if digits != "" {
		if shift = 10 * (1 + strings.IndexByte(sizeUnits, digits[len(digits)-1])); shift > 0 {
			digits = digits[:len(digits)-1]
		}
	}
	n, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
	if err != nil || n < 1 || n > math.MaxInt64>>shift {
		return 0, fmt.Errorf("%q is not a positive number, such as 5000 or 64MiB", value)
	}
	return n << shift, nil
}

// formatSize writes n so that parseSize reads it.
func formatSize(n int64) string {
	unit := ""
	for i := 0; i < len(sizeUnits) && n >= 1024 && n%1024 == 0; i++ {
		n, unit = n/1024, sizeUnits[i:i+1]+"iB"
	}
	return strconv.FormatInt(n, 10) + unit
}
