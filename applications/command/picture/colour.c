/* The colour map: a path through CIELAB, in polar form, that stays inside sRGB.
 * SPDX-License-Identifier: GPL-3.0-or-later */
#include "picture/colour.h"

#include <math.h>
#include <stdbool.h>

enum {
  LEVELS = 256
};

/* The inverse of CIELAB's cube root, which is linear near black. */
static double expand(double f)
{
  const double delta = 6.0 / 29;
  return f > delta ? f * f * f : 3 * delta * delta * (f - 4.0 / 29);
}

/* sRGB's transfer function (IEC 61966-2-1). */
static unsigned char encode(double linear)
{
  linear = fmin(fmax(linear, 0), 1);
  const double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
  return (unsigned char)lround(255 * value);
}

static struct colour from_lab(double lightness, double a, double b)
{
  /* XYZ under the white point D65, then the matrix of IEC 61966-2-1. */
  const double f = (lightness + 16) / 116;
  const double X = 0.9505 * expand(f + a / 500), Y = expand(f), Z = 1.0890 * expand(f - b / 200);
  return (struct colour){encode(3.2406 * X - 1.5372 * Y - 0.4986 * Z),
                         encode(-0.9689 * X + 1.8758 * Y + 0.0415 * Z),
                         encode(0.0557 * X - 0.2040 * Y + 1.0570 * Z)};
}

static struct colour on_path(double t)
{
  /* sRGB is narrowest at cyan, so the chroma dips where the hue passes it. */
  const double hue = (300 - 200 * t * t * (3 - 2 * t)) * M_PI / 180;
  const double chroma =
      8 + 46 * pow(sin(M_PI * 0.975 * t), 0.6) - 30 * exp(-pow((t - 0.4) / 0.25, 2));
  return from_lab(4 + 93 * t, chroma * cos(hue), chroma * sin(hue));
}

struct colour colour_map(double fraction)
{
  static struct colour table[LEVELS];
  static bool ready;
  for (int level = 0; !ready && level < LEVELS; level++)
    table[level] = on_path(level / (LEVELS - 1.0));
  ready = true;
  return table[lround(fmin(fmax(fraction, 0), 1) * (LEVELS - 1))];
}
