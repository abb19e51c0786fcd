/* Splitting a kernel into a smooth part and a near field.
 *
 * A level's smooth part is K outside a radius, and inside it the polynomial in r^2 that leaves the
 * least energy beyond a bandwidth. A radial function has its spectrum in a ball if its restriction
 * to a line has it in the interval (Paley and Wiener), so the fit is in one dimension. */
#ifndef FASTSUM_LEVELS_H
#define FASTSUM_LEVELS_H

#include "survey.h"

enum {
  MAX_DEGREE = 28,
  MAX_LEVELS = BINS
};

typedef struct {
  double bandwidth; /* in radians for a unit of length */
  double radius;    /* 0 if K itself is smooth enough */
  double sound;     /* up to this distance, the bandwidth suffices */
  double spot;      /* the size of the smooth part's finest detail */
  double taper;     /* the logarithm of the accuracy that the ends of a period need */
  int degree;
  double power[MAX_DEGREE + 1]; /* of 2 r^2 / radius^2 - 1 */
} level;

/* Level 0 has no smooth part, and the kernel's range for a radius. The others have ever larger
 * bandwidths, until the near field is small everywhere. Counts them, or fails the arena. */
int find_levels(const survey *view, arena *memory, level levels[MAX_LEVELS]);

/* From the kernel's value at a squared distance. */
static inline double smooth_part(const level *split, double s, double value)
{
  if (!(s < split->radius * split->radius))
    return value;
  const double z = 2 * s / (split->radius * split->radius) - 1;
  double sum = split->power[split->degree];
  for (int n = split->degree - 1; n >= 0; n--)
    sum = sum * z + split->power[n];
  return sum;
}

/* The same for slopes. */
static inline double smooth_slope(const level *split, double s, double slope)
{
  if (!(s < split->radius * split->radius))
    return slope;
  const double scale = 2 / (split->radius * split->radius), z = s * scale - 1;
  double sum = 0;
  for (int n = split->degree; n > 0; n--)
    sum = sum * z + n * split->power[n];
  return 2 * scale * sum;
}

#endif
