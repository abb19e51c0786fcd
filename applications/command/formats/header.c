/* Which of the lines above a table's rows names its columns.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/header.h"

#include "allocate.h"
#include "formats/names.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Names may hold blanks: between tabs, between wider gaps, or before a unit in brackets. */
static void split_names(struct fields *fields, const char *line, char separator, size_t columns)
{
  fields_split(fields, line, separator == ' ' ? '\t' : separator);
  if (separator != ' ' || fields->count == columns)
    return;
  fields_split(fields, line, ' ');
  for (int way = 0; way < 2 && fields->count > columns; way++) {
    char *text = join(line, strlen(line), "");
    for (char *at = text + strspn(text, BLANKS); *at; at++)
      if (strchr(BLANKS, *at) && at[1] && !strchr(BLANKS, at[1]) &&
          (way ? !strchr("([", at[1]) : strchr(BLANKS, at[-1]) != NULL))
        *at = '\t';
    fields_split(fields, text, '\t');
    free(text);
    if (fields->count != columns)
      fields_split(fields, line, ' ');
  }
}

size_t known_names(const struct fields *names)
{
  size_t known = 0;
  for (size_t i = 0; i < names->count; i++)
    known += role_of(names->text[i]) != ROLE_NONE;
  return known;
}

size_t rate_header(struct fields *names, const char *line, struct header_form form)
{
  split_names(names, line, form.separator, form.most);
  bool has_letters = false;
  for (size_t i = 0; i < names->count; i++) {
    if (is_measurement(names->text[i]))
      return 0;
    has_letters |= names->text[i][strspn(names->text[i], "-=_+: ")] != '\0';
  }
  const bool fits = has_letters && names->count >= form.least && names->count <= form.most;
  return fits ? 1 + known_names(names) : 0;
}

static bool is_bracketed(const char *line)
{
  return strspn(line + strspn(line, BLANKS), "([") > 0;
}

/* The best of the titles and the comments that have at least this rating. */
static struct header best_header(const struct titles *titles, size_t count, struct header_form form,
                                 size_t least, struct fields *names)
{
  struct header found = {0};
  size_t most = 0;
  for (size_t i = count > HEADER_LINES ? count - HEADER_LINES : 0; i < count; i++) {
    const struct title *title = titles->title + i;
    const size_t rating = rate_header(names, title->text, form);
    /* Units follow their header. But between blanks, a title above it may have as many words. */
    if (rating >= least &&
        (rating > most || (rating == most && form.separator == ' ' && !is_bracketed(title->text))))
      found.line = title, most = rating;
  }
  /* The last comment that fits. "# local time" does too, so one known name does not outweigh a
   * header or a later remark. */
  bool is_alone = !found.line;
  for (const struct title *comment = titles->comment;
       comment < titles->comment + HEADER_LINES && comment->text; comment++) {
    if (is_bracketed(comment->text))
      continue;
    const size_t rating = rate_header(names, comment->text, form);
    if (rating >= least && rating > most && (!found.line || comment->line > found.line->line)) {
      if (rating > (is_alone ? form.separator == ' ' : 2U))
        found.line = comment;
      else if (rating > 1 && role_of(names->text[0]) == ROLE_NONE)
        found.passed_over = comment;
    }
    if (rating)
      break;
    is_alone = false;
  }
  if (found.line)
    (void)rate_header(names, found.line->text, form);
  return found;
}

struct header find_header(const struct titles *titles, size_t count, struct header_form form,
                          struct fields *names)
{
  const struct header found = best_header(titles, count, form, 1, names);
  /* Known names may have a separator of their own. Between blanks, one could be prose. */
  for (const char *other = SEPARATORS " "; !found.line && *other && form.most > 1; other++) {
    const struct header foreign =
        best_header(titles, count, (struct header_form){*other, form.most, form.most},
                    2U + (*other == ' '), names);
    if (foreign.line)
      return foreign;
  }
  return found;
}

bool counts_from_zero(const struct fields *fields, size_t first)
{
  for (size_t i = first; i < fields->count; i++) {
    char expected[24];
    (void)snprintf(expected, sizeof expected, "%zu", i - first);
    if (strcmp(fields->text[i], expected) != 0)
      return false;
  }
  return fields->count > 1;
}
