/* Dates and times of ISO 8601, as modified Julian dates: days since 1858-11-17.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_DATES_H
#define COMMAND_DATES_H

#include "array.h"

/* Reads 2024-03-01, 2024/03/01 or 2024-03; then perhaps T or a blank and 12:30, 12:30:05 or
 * 12:30:05.25; then perhaps a zone such as Z, UTC, +01 or -03:30, which it takes off. */
bool parse_date(const char *field, double *days, bool *zoned);

/* Whether the blank at `at` lies within such a date that begins at `start`. */
bool continues_date(const char *start, const char *at);

/* 2024-03-01T12:30:05.250, in the years 0 to 9999. */
struct label date_label(double days);

#endif
