/* Dates and times of ISO 8601, as modified Julian dates: days since 1858-11-17.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/dates.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum {
  DAY_SECONDS = 86400,
  UNIX_EPOCH = 40587 /* 1970-01-01 */
};

/* The end of this pattern in the text, where 9 stands for a digit; or NULL. */
static const char *after(const char *at, const char *pattern)
{
  for (; *pattern; at++, pattern++)
    if (*pattern == '9' ? !isdigit((unsigned char)*at) : *at != *pattern)
      return NULL;
  return at;
}

static int pair_at(const char *at)
{
  return 10 * (at[0] - '0') + (at[1] - '0');
}

static const char *after_day(const char *at)
{
  return after(at, "9999-99-99") ? after(at, "9999-99-99") : after(at, "9999/99/99");
}

static bool ends_field(const char *at)
{
  return at && (!*at || isblank((unsigned char)*at));
}

bool continues_date(const char *start, const char *at)
{
  start += *start == '"';
  if (!after_day(start))
    return false;
  if (after_day(start) == at)
    return after(at, " 99:99");
  /* -1200 may be a value, but nobody writes one as -0500 or +1000. */
  return after(at, " UTC") || after(at, " +99:99") || after(at, " -99:99") ||
         ends_field(after(at, " Z")) || ends_field(after(at, " +0999")) ||
         ends_field(after(at, " -0999")) || ends_field(after(at, " +1900"));
}

/* The 24th hour and the 60th second exist: at a day's end, and in a leap second. */
static const char *scan_time(const char *at, double *seconds)
{
  if (!after(at, "99:99") || pair_at(at + 3) > 59)
    return NULL;
  *seconds = 3600 * pair_at(at) + 60 * pair_at(at + 3);
  at += 5;
  if (after(at, ":99") && pair_at(at + 1) <= 60) {
    *seconds += pair_at(at + 1), at += 3;
    double unit = 1;
    if (after(at, ".9") || after(at, ",9"))
      while (isdigit((unsigned char)*++at))
        *seconds += (*at - '0') * (unit /= 10);
  }
  return *seconds <= DAY_SECONDS + 1 ? at : NULL;
}

/* The text must end with it. */
static bool scan_zone(const char *at, double *seconds)
{
  at += *at == ' ';
  if (!strcmp(at, "Z") || !strcmp(at, "UTC"))
    return true;
  if ((*at != '+' && *at != '-') || !after(at + 1, "99"))
    return false;
  const char *minutes = at + 3 + (at[3] == ':');
  if (pair_at(at + 1) > 23 ||
      (at[3] && (!after(minutes, "99") || minutes[2] || pair_at(minutes) > 59)))
    return false;
  *seconds += (*at == '+' ? -60 : 60) * (60 * pair_at(at + 1) + (at[3] ? pair_at(minutes) : 0));
  return true;
}

bool parse_date(const char *field, double *days, bool *zoned)
{
  const char *at = after_day(field);
  if (!at && !(after(field, "9999-99") && !field[7]))
    return false;
  const int month = pair_at(field + 5) - 1;
  struct tm date = {.tm_year = 100 * pair_at(field) + pair_at(field + 2) - 1900,
                    .tm_mon = month,
                    .tm_mday = at ? pair_at(field + 8) : 1};
  double seconds = 0;
  /* timegm turns 30 February into a day in March. */
  *days = (double)timegm(&date) / DAY_SECONDS + UNIX_EPOCH, *zoned = false;
  if (date.tm_mon != month)
    return false;
  if (at && *at) {
    at = *at == 'T' || *at == ' ' ? scan_time(at + 1, &seconds) : NULL;
    *zoned = at && *at;
    if (!at || (*zoned && !scan_zone(at, &seconds)))
      return false;
  }
  *days += seconds / DAY_SECONDS;
  return true;
}

struct label date_label(double days)
{
  struct label label = {"beyond the calendar"};
  const double milliseconds = rint((days - UNIX_EPOCH) * DAY_SECONDS * 1000);
  const double whole = floor(milliseconds / 1000);
  struct tm date;
  if (fabs(days) < 1e7 && gmtime_r(&(time_t){(time_t)whole}, &date))
    (void)snprintf(label.text, sizeof label.text, "%04d-%02d-%02dT%02d:%02d:%02d.%03.0f",
                   date.tm_year + 1900, date.tm_mon + 1, date.tm_mday, date.tm_hour, date.tm_min,
                   date.tm_sec, milliseconds - 1000 * whole);
  return label;
}
