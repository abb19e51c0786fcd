/* The two ways to a zonal sum: algorithm 4.2 of Kunis, Nonequispaced FFT: Generalisation and
 * Inversion; or for a kernel that needs too high a degree, fastsum on the chords. */
#ifndef FASTSUMS2_ROUTE_H
#define FASTSUMS2_ROUTE_H

#include "zonal.h"

enum {
  MAX_ZONAL_DEGREE = 32768
};

/* The kernel of its extras is a `zonal`. */
method_maker make_zonal_sums;

#endif
