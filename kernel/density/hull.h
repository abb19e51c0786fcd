/* One run of Qhull, whose messages go to the last error and not to a stream. */
#ifndef DENSITY_HULL_H
#define DENSITY_HULL_H

#include "density/points.h"

#include <libqhull_r/libqhull_r.h>
#include <libqhull_r/poly_r.h>

/* Reads what it needs of the hull, which is freed afterwards. */
typedef void hull_reader(qhT *qh, void *context);

/* `options` follow the word "qhull". */
nfft_status X(with_hull)(const char *options, int d, NFFT_INT count, double *points,
                         hull_reader *read, void *context);

/* With the options Qc Qi: for each point that is no vertex, because it repeats one to within
 * rounding, sets nearest[point] to that vertex. Leaves the others. */
void X(find_nearest_vertices)(qhT *qh, int *nearest);

#endif
