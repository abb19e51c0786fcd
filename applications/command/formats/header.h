/* Which of the lines above a table's rows names its columns.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_HEADER_H
#define COMMAND_HEADER_H

#include "formats/titles.h"

/* A header has from `least` to `most` names. */
struct header_form {
  char separator; /* of the rows */
  size_t least, most;
};

/* How many of the names are known to role_of(). */
size_t known_names(const struct fields *names);

/* Splits the line into names. Gives 0 if it is no header, and else 1 more than its known names. */
size_t rate_header(struct fields *names, const char *line, struct header_form form);

/* Either may be NULL. */
struct header {
  const struct title *line;
  const struct title *passed_over; /* a comment that would put the columns in another order */
};

/* Finds the names in the last of the first `count` titles, or in the last comments. */
struct header find_header(const struct titles *titles, size_t count, struct header_form form,
                          struct fields *names);

/* Whether the fields from `first` on are 0, 1, ..., as pandas names columns by default. */
bool counts_from_zero(const struct fields *fields, size_t first);

#endif
