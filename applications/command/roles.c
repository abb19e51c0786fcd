/* Finding a table's columns by their names, in any case and order.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "roles.h"

#include "report.h"

#include <string.h>
#include <strings.h>

bool is_text(const struct table *table, size_t i)
{
  return i < MAX_NAMED_COLUMNS && *table->kind[i].flaw && !table->kind[i].has_numbers;
}

static size_t count_with_role(const struct table *table, enum role role, bool dates, size_t *first)
{
  size_t count = 0;
  for (size_t i = MAX_NAMED_COLUMNS; i > 0; i--)
    if (dates ? table->kind[i - 1].unit >= UNIT_DATE : role_of(table->names[i - 1]) == role)
      count++, *first = i;
  return count;
}

size_t column_with_role(const struct table *table, enum role role)
{
  size_t first = 0, count = role == ROLE_TIME ? count_with_role(table, role, true, &first) : 0;
  if (!count)
    count = count_with_role(table, role, false, &first);
  if (!count && role == ROLE_TIME)
    count = count_with_role(table, ROLE_T, false, &first);
  if (!count && (role == ROLE_LATITUDE || role == ROLE_LONGITUDE)) {
    size_t ends[2] = {0};
    count = count_with_role(table, ROLE_ENDS_IN_LATITUDE, false, ends) *
            count_with_role(table, ROLE_ENDS_IN_LONGITUDE, false, ends + 1);
    first = ends[role == ROLE_LONGITUDE];
  }
  return count == 1 ? first : 0;
}

static bool is_candidate(const struct table *table, size_t i)
{
  return i >= MAX_NAMED_COLUMNS || (table->kind[i].has_numbers && !is_index(table, i));
}

size_t other_columns(const struct table *table, size_t *number, size_t count)
{
  size_t found = 0;
  for (size_t i = table->cells.shape.length[1]; i > 0; i--) {
    bool other = is_candidate(table, i - 1);
    for (size_t u = 0; u < count; u++)
      other &= number[u] != i;
    if (other)
      found++, number[count] = i;
  }
  return found;
}

void require_place(const struct table *table, size_t number, size_t place)
{
  size_t before = 0;
  for (size_t i = 0; i + 1 < number; i++)
    before += is_candidate(table, i);
  if (number && before != place)
    fail("%s: column %zu ('%s') is not in its place, and the header does not tell all the others; "
         "see %s",
         table->cells.name, number, table->names[number - 1], table->picker);
}

void require_first(const struct table *table, const size_t *number, size_t count)
{
  for (size_t u = 0; u < count; u++)
    require_place(table, number[u], u);
}

size_t coordinate_columns(const struct table *table, size_t most, size_t *number)
{
  size_t count = 0;
  /* Beside a time, x is the value. Of t and x, either may be. */
  if (most == 1 && (number[0] = column_with_role(table, ROLE_TIME)))
    return role_of(table->names[number[0] - 1]) != ROLE_T || !column_with_role(table, ROLE_X);
  while (count < most && count < 3 &&
         (number[count] = column_with_role(table, (enum role)(ROLE_X + count))))
    count++;
  if (count || most == 1)
    return count;
  number[0] = column_with_role(table, ROLE_LONGITUDE),
  number[1] = column_with_role(table, ROLE_LATITUDE);
  return number[0] && number[1] ? 2 : 0;
}

size_t column_among(const struct table *table, const char *names)
{
  size_t number = 0;
  for (size_t length; !number && *names; names += length + (names[length] == ' '))
    number = named_column(table, names, length = strcspn(names, " "));
  return number;
}

size_t named_column(const struct table *table, const char *name, size_t length)
{
  size_t first = 0, second = 0;
  for (int exact = 1; exact >= 0 && !first && length > 0; exact--)
    for (size_t i = 0; i < MAX_NAMED_COLUMNS && !second; i++)
      if (strlen(table->names[i]) == length &&
          !(exact ? strncmp : strncasecmp)(table->names[i], name, length))
        *(first ? &second : &first) = i + 1;
  if (second)
    fail("%s: columns %zu and %zu are both named '%.*s'; give a number to %s", table->cells.name,
         first, second, (int)length, name, table->picker);
  return first;
}
