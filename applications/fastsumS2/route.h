/* The two ways to a zonal sum: algorithm 4.2 of Kunis, Nonequispaced FFT: Generalisation and
 * Inversion; or for a kernel that needs too high a degree, fastsum on the chords. */
#ifndef FASTSUMS2_ROUTE_H
#define FASTSUMS2_ROUTE_H

#include "../fastsum/request.h"
#include "base/memory.h"
#include "zonal.h"

enum {
  MAX_ZONAL_DEGREE = 32768
};

typedef struct {
  arena memory;
  NFFT_INT N;
  double *w;
  nfsft_plan *from, *to; /* may be one */
  fastsum_plan *sums;
  double factor; /* of its results */
} zonal_route;

/* Starts as {0}. release_zonal_route must follow, also after an error. */
nfft_status plan_zonal_route(zonal_route *route, zonal *kernel, const sum_request *request,
                             const double *x, const double *y);
void release_zonal_route(const zonal_route *route);

nfft_status run_zonal_route(const zonal_route *route, const sum_request *request,
                            const sum_arrays *arrays);

#endif
