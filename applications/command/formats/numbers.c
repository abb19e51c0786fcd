/* What a field holds: a number, a missing value or a word.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/numbers.h"

#include "formats/characters.h"
#include "formats/dates.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
  MAX_NUMBER_LENGTH = 1200 /* %f prints any double exactly in fewer */
};

bool is_spreadsheet_error(const char *text)
{
  if (*text++ != '#')
    return false;
  const size_t word = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  return !strncmp(text, "N/A", 3) || (word >= 3 && (text[word] == '!' || text[word] == '?'));
}

static const char *scan_special(const char *at, double *value)
{
  static const char *const names[] = {"infinity", "inf", "nan"};
  for (size_t i = 0; i < sizeof names / sizeof *names; i++)
    if (!strncasecmp(at, names[i], strlen(names[i]))) {
      *value = *names[i] == 'n' ? NAN : INFINITY;
      return at + strlen(names[i]);
    }
  return NULL;
}

static const char *skip_sign(const char *at)
{
  return at + (*at == '+' || *at == '-');
}

/* Reads a real number whose decimal mark may be a `comma`, and returns its end or NULL. */
static const char *scan_real(const char *start, bool comma, double *value, char *mark)
{
  const char *at = skip_sign(start);
  size_t digits = strspn(at, DIGITS);
  at += digits;
  /* A comma with no digit on one side is a separator beside an empty cell. */
  if (*at == '.' || (*at == ',' && comma && digits > 0 && isdigit((unsigned char)at[1]))) {
    *mark = *at++;
    const size_t decimals = strspn(at, DIGITS);
    digits += decimals;
    at += decimals;
  }
  if (digits == 0)
    return scan_special(skip_sign(start), value);
  if (*at && strchr("eEdD", *at) && isdigit((unsigned char)*skip_sign(at + 1))) {
    at = skip_sign(at + 1);
    at += strspn(at, DIGITS);
  }

  char plain[MAX_NUMBER_LENGTH + 1];
  size_t length = 0;
  if (at - start > MAX_NUMBER_LENGTH)
    return NULL;
  for (; start < at; start++, length++) {
    plain[length] = *start;
    if (*start == ',')
      plain[length] = '.';
    else if (*start == 'd' || *start == 'D')
      plain[length] = 'e';
  }
  plain[length] = '\0';
  *value = strtod(plain, NULL);
  return at;
}

static bool is_imaginary_unit(char c)
{
  return c == 'i' || c == 'j' || c == 'I' || c == 'J';
}

/* Reads what follows the first real number of a complex one. */
static const char *scan_imaginary(const char *at, bool enclosed, struct number *number)
{
  if (is_imaginary_unit(*at)) {
    number->imaginary = number->real;
    number->real = 0;
    return at + 1;
  }
  at += strspn(at, BLANKS);
  const char link = *at++;
  if (link != '+' && link != '-' && !(link == ',' && enclosed))
    return NULL;
  /* An old numpy.savetxt writes 1+-2j. */
  at = scan_real(at + strspn(at, BLANKS), !enclosed, &number->imaginary, &number->decimal_mark);
  if (link == '-')
    number->imaginary = -number->imaginary;
  if (!at || link == ',')
    return at;
  return is_imaginary_unit(*at) ? at + 1 : NULL;
}

bool parse_number(const char *field, struct number *number)
{
  *number = (struct number){0};
  const bool enclosed = *field == '(';
  const char *at = enclosed ? field + 1 + strspn(field + 1, BLANKS) : field;
  at = scan_real(at, !enclosed, &number->real, &number->decimal_mark);
  if (!at)
    return false;
  if (!*at)
    return !enclosed;
  number->is_complex = true;
  at = scan_imaginary(at, enclosed, number);
  return at && !strcmp(at + strspn(at, BLANKS), enclosed ? ")" : "");
}

bool is_measurement(const char *field)
{
  struct number number;
  bool zoned = false;
  return parse_number(field, &number) || parse_date(field, &number.real, &zoned);
}

bool is_missing(const char *field)
{
  static const char *const missing[] = {"",   "-",   "--",  "?",    "-nan", "<na>",
                                        "na", "n/a", "nan", "none", "null"};
  for (size_t i = 0; i < sizeof missing / sizeof *missing; i++)
    if (!strcasecmp(field, missing[i]))
      return true;
  return is_spreadsheet_error(field);
}

bool resembles_number(const char *field)
{
  if (*field && is_missing(field))
    return true;
  while (*field && !isalnum((unsigned char)*field))
    field++;
  return isdigit((unsigned char)*field);
}
