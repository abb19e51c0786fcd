/* One run of Qhull, whose messages go to the last error and not to a stream. */
#ifndef DENSITY_HULL_H
#define DENSITY_HULL_H

#include "density/points.h"

#include <libqhull_r/libqhull_r.h>

nfft_status X(check_cell_count)(NFFT_INT count);

/* Reads what it needs of the hull, which is freed afterwards. */
typedef void hull_reader(qhT *qh, void *context);

/* `options` follow the word "qhull". */
nfft_status X(with_hull)(const char *options, int d, NFFT_INT count, double *points,
                         hull_reader *read, void *context);

#endif
