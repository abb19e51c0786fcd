/* An axis of a plot, and round numbers along it.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/axis.h"

#include "picture/text.h"

#include <float.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

struct axis axis_around(const double *values, size_t count, size_t stride, double margin)
{
  double low = 0, high = 0;
  gsl_stats_minmax(&low, &high, values, stride, count);
  /* A range that is all rounding error would need ticks of 16 digits. */
  const double size = fmax(fabs(low), fabs(high)), half = high / 2 - low / 2;
  double pad = 2 * margin * half;
  if (size < 1e-290)
    pad = 1;
  else if (half <= 1e-10 * size)
    pad = size / 10;
  return (struct axis){.low = fmax(low - pad, -DBL_MAX), .high = fmin(high + pad, DBL_MAX)};
}

/* Here and below, halves keep the difference of two large numbers finite. */
double axis_fraction(const struct axis *axis, double value)
{
  return (value / 2 - axis->low / 2) / (axis->high / 2 - axis->low / 2);
}

void format_rounded(char *text, size_t room, double value)
{
  (void)snprintf(text, room, "%s%.3g", value < 0 ? TEXT_MINUS : "", fabs(value));
}

/* The multiples of digit * 10^exponent, written in units of 10^unit. */
static struct ticks multiples(const struct axis *axis, int digit, int exponent, int unit)
{
  struct ticks ticks = {0};
  const double step = digit * pow(10, exponent), slack = 1e-9;
  const double first = ceil(axis->low / step - slack), last = floor(axis->high / step + slack);
  for (; ticks.count < MAX_TICKS && first + ticks.count <= last; ticks.count++) {
    const double multiple = first + ticks.count;
    ticks.value[ticks.count] = multiple * step;
    (void)snprintf(ticks.text[ticks.count], sizeof *ticks.text, "%s%.*f",
                   multiple < 0 ? TEXT_MINUS : "", unit > exponent ? unit - exponent : 0,
                   fabs(multiple) * digit * pow(10, exponent - unit));
  }
  if (unit)
    (void)snprintf(ticks.label, sizeof ticks.label, "%s / 10^{%s%d}", axis->label,
                   unit < 0 ? TEXT_MINUS : "", abs(unit));
  else
    (void)snprintf(ticks.label, sizeof ticks.label, "%s", axis->label);
  return ticks;
}

struct ticks axis_ticks(const struct axis *axis, double length, double size, bool horizontal)
{
  static const int digits[] = {1, 2, 5};
  const double half = axis->high / 2 - axis->low / 2;
  const int magnitude = (int)floor(log10(fmax(fabs(axis->low), fabs(axis->high))));
  const int unit = magnitude < -2 || magnitude > 4 ? magnitude : 0;
  int exponent = (int)floor(log10(half / 5));
  if (axis->whole && exponent < 0)
    exponent = 0;
  for (;; exponent++)
    for (int i = 0; i < 3; i++) {
      const double spacing = digits[i] * pow(10, exponent) / 2 / half * length;
      const struct ticks ticks = multiples(axis, digits[i], exponent, unit);
      double needed = 2.2 * size;
      for (int tick = 0; horizontal && tick < ticks.count; tick++)
        needed = fmax(needed, text_width(ticks.text[tick], size) + 1.5 * size);
      if (ticks.count <= 1 || (ticks.count <= 10 && spacing >= needed))
        return ticks;
    }
}
