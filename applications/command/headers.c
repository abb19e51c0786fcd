/* Finding a table's columns by their names, in any case and order.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "headers.h"

#include "report.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

bool is_text(const struct table *table, size_t i)
{
  return i < MAX_NAMED_COLUMNS && *table->kind[i].flaw && !table->kind[i].has_numbers;
}

/* By its first word, in any case: "Lat", "latitude (deg)" and "lat_dd" are alike. */
static enum role role_of(const char *name)
{
  static const char *const words[] = {[ROLE_TIME] =
                                          " t time date datetime timestamp jd mjd hjd bjd ",
                                      [ROLE_LATITUDE] = " lat latitude ",
                                      [ROLE_LONGITUDE] = " lon long lng longitude "};
  char lower[MAX_NAME_LENGTH + 1] = "", word[MAX_NAME_LENGTH + 3];
  for (size_t i = 0; name[i]; i++)
    lower[i] = (char)tolower((unsigned char)name[i]);
  const size_t end = strlen(lower) < 3 ? 0 : strlen(lower) - 3;
  if (!strcmp(lower + end, "err") || strstr(lower, "error") || !strncmp(lower, "sigma", 5) ||
      !strncmp(lower, "e_", 2))
    return ROLE_ERROR;
  (void)snprintf(word, sizeof word, " %.*s ",
                 (int)strspn(lower, "abcdefghijklmnopqrstuvwxyz0123456789"), lower);
  enum role role = ROLE_TIME;
  while (role < ROLE_VALUE && !(words[role] && strstr(words[role], word)))
    role++;
  return role;
}

static size_t next_with_role(const struct table *table, enum role role, size_t after)
{
  for (size_t i = after; i < MAX_NAMED_COLUMNS; i++)
    if (*table->names[i] && role_of(table->names[i]) == role &&
        !(role == ROLE_VALUE && is_text(table, i)))
      return i + 1;
  return 0;
}

size_t column_with_role(const struct table *table, enum role role)
{
  return next_with_role(table, role, 0);
}

size_t value_column(const struct table *table)
{
  const size_t first = column_with_role(table, ROLE_VALUE);
  if (first && next_with_role(table, ROLE_VALUE, first))
    warning("%s: column %zu ('%s') is taken for the values; see --columns", table->cells.name,
            first, table->names[first - 1]);
  return first;
}

size_t only_other_column(const struct table *table, const size_t *number, size_t count)
{
  size_t found = 0;
  for (size_t i = 0; i < table->cells.shape.length[1]; i++) {
    bool other = i >= MAX_NAMED_COLUMNS || table->kind[i].has_numbers;
    for (size_t u = 0; u < count; u++)
      other &= number[u] != i + 1;
    if (other && found)
      return 0;
    found = other ? i + 1 : found;
  }
  return found;
}

/* "x", "X (m)" and "x_km" are alike. */
static size_t column_of_letter(const struct table *table, char letter)
{
  size_t found = 0;
  for (size_t i = 0; i < MAX_NAMED_COLUMNS; i++) {
    const char *name = table->names[i];
    if (tolower((unsigned char)*name) != letter || isalnum((unsigned char)name[1]))
      continue;
    if (found)
      return 0;
    found = i + 1;
  }
  return found;
}

size_t coordinate_columns(const struct table *table, size_t most, size_t *number)
{
  size_t count = 0;
  while (count < most && count < 3 && (number[count] = column_of_letter(table, "xyz"[count])))
    count++;
  if (count)
    return count;
  if (most == 1)
    return (number[0] = column_with_role(table, ROLE_TIME)) != 0;
  number[0] = column_with_role(table, ROLE_LONGITUDE),
  number[1] = column_with_role(table, ROLE_LATITUDE);
  return number[0] && number[1] ? 2 : 0;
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
    fail("--columns: in %s, columns %zu and %zu are both named '%.*s'; give a number",
         table->cells.name, first, second, (int)length, name);
  return first;
}
