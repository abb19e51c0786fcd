/* Finding a table's columns by their names, in any case and order.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef COMMAND_ROLES_H
#define COMMAND_ROLES_H

#include "formats/table.h"

/* The number of the one column with this role, or 0. For ROLE_TIME, dates count first and t last.
 */
size_t column_with_role(const struct table *table, enum role role);

/* Whether column i, from 0, holds words and nothing like a number. */
bool is_text(const struct table *table, size_t i);

/* The columns of numbers that are none of the `count` numbered ones. Gives how many, and appends
 * the first one's number. */
size_t other_columns(const struct table *table, size_t *number, size_t count);

/* For a table that is read in its own order, though its header names some columns. The first
 * fails unless this one has that place, from 0, among the columns of numbers; a number of 0 passes.
 * The second fails unless these come first. */
void require_place(const struct table *table, size_t number, size_t place);
void require_first(const struct table *table, const size_t *number, size_t count);

/* Sets the numbers of the columns x, y and z, as far as `most` and the header go; or of the
 * longitude and the latitude; or of the time. Gives their count. */
size_t coordinate_columns(const struct table *table, size_t most, size_t *number);

/* The column with this name, in the same case if there is one; or 0. */
size_t named_column(const struct table *table, const char *name, size_t length);

/* The same for the first of these names, between blanks, that the table has. */
size_t column_among(const struct table *table, const char *names);

#endif
