/* What a field holds: a number, a missing value or a word.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_NUMBERS_H
#define COMMAND_NUMBERS_H

#include <stdbool.h>

struct number {
  double real, imaginary;
  bool is_complex;
  char decimal_mark; /* '.', ',' or 0 */
};

/* Reads 1.5, 1,5, 1.5e3, 1.5D+03, nan, inf, 1+2i, (1+2j), 2i or (1,2). */
bool parse_number(const char *field, struct number *number);

/* True for such a number, or a date. */
bool is_measurement(const char *field);

/* True for how programs write a missing value: nothing, NaN, NA, null, ?, #N/A. */
bool is_missing(const char *field);

/* True for what a number turns into when it is mistyped or missing: 1.5.2, $3, n/a. */
bool resembles_number(const char *field);

/* Whether the text begins as #N/A or #DIV/0! do. */
bool is_spreadsheet_error(const char *text);

#endif
