#include "plans.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
  double number;
  any_plan plan;
} entry;

static entry *entries; /* by rising number */
static size_t count, room;

/* A million for each second since 1970, plus a count. A double holds that exactly. */
double new_number(void)
{
  static double last;
  const double now = 1e6 * (double)time(NULL);
  last = now > last ? now : last + 1;
  return last;
}

void reserve_plan(void)
{
  if (count < room)
    return;
  entry *more = realloc(entries, (2 * room + 16) * sizeof *more);
  if (!more)
    refuse("memory", "no memory for another plan");
  entries = more, room = 2 * room + 16;
}

double keep_plan(any_plan plan)
{
  entries[count] = (entry){new_number(), plan};
  return entries[count++].number;
}

static int compare(const void *number, const void *candidate)
{
  const double a = *(const double *)number, b = ((const entry *)candidate)->number;
  return a == b ? 0 : a < b ? -1 : 1;
}

static entry *entry_of(double number)
{
  return count ? bsearch(&number, entries, count, sizeof *entries, compare) : NULL;
}

any_plan find_plan(double number)
{
  const entry *found = entry_of(number);
  if (!found)
    refuse("freed", "the plan has been freed");
  return found->plan;
}

void free_plan(double number)
{
  entry *found = entry_of(number);
  if (!found)
    return;
  found->plan.destroy(found->plan.own);
  mxFree(found->plan.nodes);
  memmove(found, found + 1, (size_t)(entries + --count - found) * sizeof *found);
}

void free_all_plans(void)
{
  while (count)
    free_plan(entries[count - 1].number);
  free(entries);
  entries = NULL, room = 0;
}

size_t live_plans(void)
{
  return count;
}
