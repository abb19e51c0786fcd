/* The fields of a table's line.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/fields.h"

#include "allocate.h"
#include "formats/dates.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Inside a field it is no comment: Windows prints infinity as 1.#INF. Nor in "run #2,7"; and a
 * spreadsheet's error must not drop its row unseen. */
static bool begins_comment(const char *start, const char *mark)
{
  if (mark > start + 1 && isalpha((unsigned char)mark[-2]) && mark[-1] == ' ') {
    const char *after = mark + 1 + strspn(mark + 1, DIGITS);
    if (*after && strchr(after > mark + 1 ? SEPARATORS "\t" : SEPARATORS, *after) &&
        after[1] != ' ')
      return false;
  }
  return (mark == start || strchr(BLANKS SEPARATORS, mark[-1])) && !is_spreadsheet_error(mark);
}

const char *cut_comment(char *line)
{
  char *start = line + strspn(line, BLANKS), *mark = start;
  const char *last_quote = strrchr(start, '"');
  if (*start != '%' && *start != '!' && strncmp(start, "//", 2) != 0) {
    for (bool quoted = false; (mark = strpbrk(mark, "#\"")); mark++)
      if (*mark == '"')
        quoted = !quoted && mark < last_quote;
      else if (!quoted && begins_comment(start, mark))
        break;
  }
  if (!mark)
    return NULL;
  const char *text = mark + strspn(mark, (char[]){*mark, '\0'});
  *mark = '\0';
  return text;
}

bool ends_in_quotes(const char *line)
{
  const char *opening = NULL;
  for (const char *at = line; (at = strchr(at, '"')); at++)
    if (!opening)
      opening = at;
    else if (at[1] == '"')
      at++;
    else
      opening = NULL;
  return opening && opening > line && strchr(SEPARATORS "\t", opening[-1]) &&
         isalnum((unsigned char)opening[1]) && !strspn(line, "%!/") &&
         !memchr(line, '#', (size_t)(opening - line));
}

/* As BLANKS, without a call: a table's every character comes here. */
static bool is_blank(char c)
{
  return c == ' ' || c == '\t' || c == '\f' || c == '\v';
}

/* A quote or a parenthesis opens only if one can close it: a note may be 6" or :( */
static char *field_end(char *at, char separator, const char *last_quote, const char *last_closing)
{
  bool quoted = false, enclosed = false;
  for (const char *start = at; *at; at++) {
    if (*at == '"')
      quoted = !quoted && at < last_quote && (*start == '"' || separator == ' ');
    else if (*at == '(' || *at == ')')
      enclosed = *at == '(' && last_closing && at < last_closing;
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
  const char *last_quote = strrchr(at, '"'), *last_closing = strrchr(at, ')');
  fields->count = 0;
  for (bool more = true; more;) {
    at += strspn(at, separator == '\t' ? " " : BLANKS);
    char *end = field_end(at, separator, last_quote, last_closing);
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
  for (const char *at = line + strlen(line); at > line && (at[-1] == separator || is_blank(at[-1]));
       at--)
    count += at[-1] == (separator == ' ' ? '\t' : separator);
  return count;
}
