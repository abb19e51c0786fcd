/* The evidence on what a table's commas mean.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/commas.h"

#include "formats/characters.h"
#include "report.h"

#include <string.h>

/* Whether the comma of 1,234 could separate thousands. */
static bool could_be_thousands(const char *field)
{
  field += *field == '-' || *field == '+';
  const size_t before = strcspn(field, ",");
  return *field != '0' && before >= 1 && before <= 3 && strlen(field + before) == 4 &&
         strspn(field + before + 1, DIGITS) == 3;
}

void note_decimal_mark(struct commas *commas, size_t at, const char *field, char mark)
{
  size_t *first = mark == '.' ? &commas->point_line : &commas->comma_line;
  const size_t other = mark == '.' ? commas->comma_line : commas->point_line;
  if (other)
    fail("%s:%zu: '%.40s' has a decimal %s, but line %zu has a decimal %s", commas->file, at, field,
         mark == '.' ? "point" : "comma", other, mark == '.' ? "comma" : "point");
  if (!*first)
    *first = at;
  if (mark == ',' && !could_be_thousands(field))
    commas->comma_is_decimal = true;
}

void note_split_row(struct commas *commas, size_t at, const char *line)
{
  const char *whole = line + strspn(line, BLANKS "+-"), *comma = whole + strspn(whole, DIGITS);
  if (*comma != ',' || !strspn(comma + 1, DIGITS))
    return;
  const char *end = comma + 1 + strspn(comma + 1, DIGITS);
  const bool as_in_spreadsheets = *end == 'E' && (end[1] == '+' || end[1] == '-');
  if (*end && strchr("eEdD", *end))
    end += 1 + strspn(end + 1, "+-" DIGITS);
  if (end[strspn(end, BLANKS)])
    return;
  commas->split_rows++;
  const size_t length = (size_t)(end - comma);
  if (as_in_spreadsheets || (comma[1] == '0' && length > 2) ||
      (strstr(line, "-0,") && strncmp(comma, ",0", length) != 0))
    commas->padded_line = at;
}

void check_commas(const struct commas *commas, size_t rows, bool names_two_columns)
{
  if (commas->comma_line && !commas->comma_is_decimal)
    fail("%s:%zu: a comma as in 1,234 may mark decimals or thousands: write 1.234 or 1234",
         commas->file, commas->comma_line);
  if (commas->split_rows < rows || names_two_columns)
    return;
  if (commas->padded_line)
    fail("%s:%zu: the comma may mark decimals or separate two columns: use a decimal point, or a "
         "blank between columns",
         commas->file, commas->padded_line);
  warning("%s: read as two columns of whole numbers; if its commas mark decimals, use points",
          commas->file);
}
