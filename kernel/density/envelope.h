/* Tight bounds for some points in space. Seen from afar, the upright
 * boxes about a slanted line or a curved sheet stick out so far that a search must open many. */
#ifndef DENSITY_ENVELOPE_H
#define DENSITY_ENVELOPE_H

#include "density/points.h"

/* With u for a point's coordinates from the centre along the principal axes, each has
 * low <= u <= high and u.u >= slope.u + level. The second says that it is outside a fitted ball. */
typedef struct {
  vector3 centre, axis[3];
  double low[3], high[3], slope[3], level;
} envelope;

envelope X(envelope_of)(const vector3 *point, NFFT_INT count);

/* At most the square of the distance from centre + step to any of the points. */
static inline double least_square_distance(const envelope *e, vector3 step)
{
  double to_box = 0, past_ball = e->level;
  for (int t = 0; t < 3; t++) {
    const double w = dot(e->axis[t], step), rate = e->slope[t] - 2 * w;
    const double gap = larger(larger(e->low[t] - w, w - e->high[t]), 0);
    to_box += gap * gap;
    past_ball += w * w - larger(-rate * e->low[t], -rate * e->high[t]);
  }
  return larger(to_box, past_ball);
}

/* At least the product of the direction with any of the points. */
static inline double greatest_product(const envelope *e, vector3 direction)
{
  double most = dot(e->centre, direction);
  for (int t = 0; t < 3; t++) {
    const double rate = dot(e->axis[t], direction);
    most += larger(rate * e->low[t], rate * e->high[t]);
  }
  return most;
}

#endif
