/* The fields of a table's line, and the numbers in them.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/fields.h"

#include "allocate.h"
#include "formats/dates.h"
#include "formats/lines.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

enum {
  MAX_NUMBER_LENGTH = 1200 /* %f prints any double exactly in fewer */
};

/* A spreadsheet's errors start like a comment, and must not drop their row unseen. */
static bool is_spreadsheet_error(const char *text)
{
  if (*text++ != '#')
    return false;
  const size_t word = strspn(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  return !strncmp(text, "N/A", 3) || (word >= 3 && (text[word] == '!' || text[word] == '?'));
}

const char *cut_comment(char *line)
{
  char *start = line + strspn(line, BLANKS);
  if (*start == '%' || *start == '!' || !strncmp(start, "//", 2)) {
    *start = '\0';
    return start + 1;
  }
  bool quoted = false;
  for (char *mark = start; (mark = strpbrk(mark, "#\"")); mark++)
    /* Inside a field it is no comment: Windows prints infinity as 1.#INF. */
    if (*mark == '"')
      quoted = !quoted;
    else if (!quoted && (mark == start || strchr(BLANKS ",;|", mark[-1])) &&
             !is_spreadsheet_error(mark)) {
      *mark = '\0';
      return mark + 1;
    }
  return NULL;
}

static bool is_blank(char c)
{
  return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

static char *field_end(char *at, char separator)
{
  bool quoted = false, enclosed = false;
  for (const char *start = at; *at; at++) {
    if (*at == '"')
      quoted = !quoted;
    else if (*at == '(' || *at == ')')
      enclosed = *at == '(';
    else if (!quoted && !enclosed &&
             (separator == ' ' ? is_blank(*at) && !continues_date(start, at) : *at == separator))
      break;
  }
  return at;
}

static char *trim(char *start, char *end)
{
  for (;;) {
    while (start < end && is_blank(*start))
      start++;
    while (start < end && is_blank(end[-1]))
      end--;
    if (end - start < 2 || *start != end[-1] || (*start != '"' && *start != '\''))
      break;
    start++;
    end--;
  }
  *end = '\0';
  return start;
}

void fields_split(struct fields *fields, const char *line, char separator)
{
  static const char purpose[] = "a line of a table";
  const size_t bytes = strlen(line) + 1;
  fields->storage = reserve(fields->storage, &fields->storage_capacity, bytes, 1, purpose);
  char *at = memcpy(fields->storage, line, bytes);
  fields->count = 0;
  for (bool more = true; more;) {
    at += strspn(at, separator == '\t' ? " " : BLANKS);
    char *end = field_end(at, separator);
    more = *end != '\0';
    fields->text =
        reserve(fields->text, &fields->capacity, fields->count + 1, sizeof(char *), purpose);
    fields->text[fields->count++] = trim(at, end);
    at = end + 1;
  }
  while (fields->count > 0 && !*fields->text[fields->count - 1])
    fields->count--;
}

void fields_free(struct fields *fields)
{
  free(fields->text);
  free(fields->storage);
  *fields = (struct fields){0};
}

size_t empty_at_end(const char *line, char separator)
{
  size_t count = 0;
  for (const char *at = line + strlen(line);
       at > line && (at[-1] == separator || strchr(BLANKS, at[-1])); at--)
    count += at[-1] == (separator == ' ' ? '\t' : separator);
  return count;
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
