/* Finding a table's columns by their names, in any case and order.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_HEADERS_H
#define COMMAND_HEADERS_H

#include "formats/table.h"

/* What a header's name suggests. Any other column may be the values. */
enum role {
  ROLE_TIME,
  ROLE_ERROR,
  ROLE_LATITUDE,
  ROLE_LONGITUDE,
  ROLE_VALUE
};

/* The number of the first column with this role, or 0. */
size_t column_with_role(const struct table *table, enum role role);

/* The same for the values, with a warning if there is a choice. */
size_t value_column(const struct table *table);

/* Whether column i, from 0, holds words and nothing like a number. */
bool is_text(const struct table *table, size_t i);

/* The one column of numbers that is none of the `count` numbered ones; or 0. */
size_t only_other_column(const struct table *table, const size_t *number, size_t count);

/* Sets the numbers of the columns x, y and z, as far as `most` and the header go; or of the
 * longitude and the latitude; or of the time. Gives their count. */
size_t coordinate_columns(const struct table *table, size_t most, size_t *number);

/* The column with this name, in the same case if there is one; or 0. */
size_t named_column(const struct table *table, const char *name, size_t length);

#endif
