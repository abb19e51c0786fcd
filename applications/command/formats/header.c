/* Which of the lines above a table's rows names its columns.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/header.h"

#include "allocate.h"
#include "formats/names.h"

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

static size_t rate_as_split(struct fields *names, const char *line, struct header_form form)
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

size_t rate_header(struct fields *names, const char *line, struct header_form form)
{
  size_t rating = rate_as_split(names, line, form);
  /* Known names may have a separator of their own. */
  for (const char *other = SEPARATORS " "; !rating && *other && form.most > 1; other++) {
    rating = rate_as_split(names, line, (struct header_form){*other, form.most, form.most});
    rating = rating > 1 ? rating : 0;
  }
  return rating;
}

static bool is_bracketed(const char *line)
{
  return strspn(line + strspn(line, BLANKS), "([") > 0;
}

bool find_header(const struct titles *titles, size_t count, struct header_form form,
                 struct fields *names)
{
  const struct title *best = NULL;
  size_t most = 0;
  for (size_t i = count > HEADER_LINES ? count - HEADER_LINES : 0; i < count; i++) {
    const struct title *title = titles->title + i;
    const size_t rating = rate_header(names, title->text, form);
    /* Units follow their header. But a title above it may have as many words. */
    const bool after_words = best && (form.separator == ' ' || !strchr(best->text, form.separator));
    if (rating > most || (rating == most && after_words && !is_bracketed(title->text)))
      best = title, most = rating;
  }
  /* The last comment that fits. Between blanks, a remark may fit too. */
  for (const struct title *comment = titles->comment;
       comment < titles->comment + HEADER_LINES && comment->text; comment++) {
    const size_t rating = is_bracketed(comment->text) ? 0 : rate_header(names, comment->text, form);
    if (rating > most && rating > (form.separator == ' ') && (!best || comment->line > best->line))
      best = comment;
    if (rating)
      break;
  }
  return best && rate_header(names, best->text, form);
}
